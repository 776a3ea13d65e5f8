"""The wizards. A step is a list of questions, each bound to a path in the design file."""
