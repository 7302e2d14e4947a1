"""Turns the edges onto a few directions. Imports bounds, relaxation and recovery."""
