"""Rails as continuous beams, and the choice of their hooks."""
