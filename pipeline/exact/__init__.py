"""Exact geometry: predicates, the sweep and measures. Imports report."""
