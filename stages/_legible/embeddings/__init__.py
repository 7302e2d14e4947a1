"""Choosing an embedding that needs few slopes and can be drawn with a good clearance."""
