"""Figures kept on disk, for the command line and every document tool. A hit imports no stage."""
