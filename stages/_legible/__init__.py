"""Legible drawings: a search in floats for few slopes, made exact at the end."""
