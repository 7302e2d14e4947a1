"""Giving a sketch or a map few slopes, while it stays recognisable."""
