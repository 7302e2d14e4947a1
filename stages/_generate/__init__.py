"""Seeded random members of each family, with their embedding, in linear time."""
