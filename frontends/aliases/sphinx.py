"""`fewslopes.sphinx`, the name of the Sphinx extension."""

from importlib import import_module

# A relative import would count from here for a type checker, and from the root when it runs.
setup = import_module("fewslopes.frontends.documents.sphinx").setup
