"""From the zones and their coefficients to the wind on each module."""
