"""From the options by which an author steers a layout to the constraints that stages share."""
