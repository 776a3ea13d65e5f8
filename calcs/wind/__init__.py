"""The site's peak velocity pressure, one module for each method."""
