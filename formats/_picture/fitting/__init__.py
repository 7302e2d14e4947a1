"""Where everything stands on the page, and at what scale."""
