"""A company's saved modules, hooks, rails, screws and blocks."""
