"""What stages, formats and front ends build on. Imports none of them. Internal."""
