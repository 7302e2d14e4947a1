"""What style rules and options speak of. Imports report, exact, ir and io."""
