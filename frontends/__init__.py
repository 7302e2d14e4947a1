"""The command line and the document plug-ins. Internal."""
