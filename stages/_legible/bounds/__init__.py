"""Proofs of how many slopes are needed. Imports no other folder of the search."""
