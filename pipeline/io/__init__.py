"""From files to graphs and back. Imports report, exact, ir, checks and plugins."""
