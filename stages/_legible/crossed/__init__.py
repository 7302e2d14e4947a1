"""Straight-line drawings in which edges cross."""
