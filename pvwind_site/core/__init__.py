"""What every other app shares: forms, SVG, mail, downloads, rate limits and error pages."""
