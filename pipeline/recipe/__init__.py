"""Recipes: read (`loading`) without running any code, then checked whole (`checking`)."""
