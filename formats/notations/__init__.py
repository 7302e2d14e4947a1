"""The ways of writing a graph as lines of text. Each module is a format, as in `formats`."""
