"""The module, its clamps, and one fixing with its screws."""
