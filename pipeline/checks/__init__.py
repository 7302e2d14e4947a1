"""Whether a value is what it claims to be. Imports report, exact and ir."""
