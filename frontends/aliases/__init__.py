"""This folder is on the package's `__path__`, so a module here is imported as `fewslopes.NAME`."""
