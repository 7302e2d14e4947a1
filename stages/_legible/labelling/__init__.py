"""Layouts that leave space for the labels. The unit is the em."""
