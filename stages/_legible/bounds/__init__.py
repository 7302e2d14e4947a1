"""Lower bounds on the slopes, with their certificates. The upper ones are in `_paper`."""
