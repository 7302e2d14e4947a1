"""The built-in formats, one to a module; what they share is in the private ones. Internal."""
