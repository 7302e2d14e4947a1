"""Legible drawings: a search in floats for few slopes, made exact at the end.

In order of work: `embeddings` and `bounds`, `relaxation`, `snapping`, `lattice`, `recovery`.
The numbers that were tuned for a job are in the `tuning` module of its folder.
"""
