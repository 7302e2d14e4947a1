"""What the writers of the picture formats share."""
