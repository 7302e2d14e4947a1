"""The intermediate representation, exact geometry, recipes and their runner. Internal."""
