"""Planar straight-line drawings with few slopes, exactly verified."""

__version__ = "0.1.0"
