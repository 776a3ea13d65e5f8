"""What every other app shares: forms, SVG, downloads, rate limits and error pages."""
