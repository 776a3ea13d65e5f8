"""A sheet roof's purlins: what each carries, whether it can, and what is left to an engineer."""
