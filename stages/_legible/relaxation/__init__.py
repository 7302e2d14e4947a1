"""Spreads a float drawing and keeps it planar. Imports no other folder of the search."""
