"""Draws dense components on a lattice. Imports bounds, relaxation, recovery and snapping."""
