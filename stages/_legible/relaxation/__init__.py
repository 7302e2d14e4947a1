"""relaxation."""
