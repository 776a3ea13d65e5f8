"""A roof's faces, where modules lie on them, and the zones that they are cut into."""
