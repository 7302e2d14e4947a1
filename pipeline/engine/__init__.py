"""Runs a recipe, and watches its stages. Imports report, exact, ir, checks, plugins, io, recipe."""
