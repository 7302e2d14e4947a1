"""Recovers a graph from the marks of a vector figure, be it PDF, SVG or Ipe's."""
