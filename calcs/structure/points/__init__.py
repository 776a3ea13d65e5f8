"""Short rails and seam clamps: each module clamp has its own fixing to a roof sheet."""
