"""Recipes, read without running code and then checked. Imports report, ir, plugins and io."""
