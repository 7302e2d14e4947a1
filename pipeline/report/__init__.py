"""Errors, warnings and their shared phrases. Imports nothing of ours."""
