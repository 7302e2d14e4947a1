"""Drawings in which edges point one way, or a root comes first."""
