"""Combinatorics of plane graphs: planarity, reductions, families, embeddings."""
