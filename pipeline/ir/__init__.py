"""The immutable values that pass between stages. Imports report and exact."""
