"""Writing PDF, and reading the marks on its pages."""

ATTACHMENT = "fewslopes-drawing.json"
"""The name under which a PDF of ours carries its exact drawing."""
