"""Room for labels: edges keep their directions and change their lengths. The unit is the em."""
