"""Writing PDF, and recovering a graph from the marks on a page."""

ATTACHMENT = "fewslopes-drawing.json"
"""The name under which a PDF of ours carries its exact drawing."""
