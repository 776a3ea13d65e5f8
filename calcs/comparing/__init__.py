"""One method beside another, and one result beside another."""
