"""Calmer pictures on the same slopes: symmetries that cost nothing, and straight pendant paths."""
