"""Finding the symmetries that a planar graph can show, and drawings that show them."""
