"""Figures that build with their documents: Sphinx, pandoc and Python-Markdown."""
