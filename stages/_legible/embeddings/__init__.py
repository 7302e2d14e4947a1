"""Chooses the embeddings that are worth drawing. Imports bounds."""
