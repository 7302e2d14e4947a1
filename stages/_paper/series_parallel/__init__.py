"""Plane partial 2-trees, drawn from their series-parallel decomposition."""
