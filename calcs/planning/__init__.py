"""Help with laying an array out. Everything here is tried through the engine, never estimated."""
