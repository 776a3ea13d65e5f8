"""What goes when a person, a project or a company does. It reaches into every app, so it is above them all."""
