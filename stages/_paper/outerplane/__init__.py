"""Outerplane graphs with Δ − 1 slopes."""
