"""Symmetric graphs with crossings, drawn on concentric polygons or as projections of boxes."""
