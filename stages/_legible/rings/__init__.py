"""Highly symmetric graphs with crossings, drawn on concentric regular polygons."""
