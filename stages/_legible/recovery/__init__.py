"""From floats to short, exact, verified coordinates. Imports relaxation."""
