"""Trees of any size, laid out directly on as few slopes as they can have."""
