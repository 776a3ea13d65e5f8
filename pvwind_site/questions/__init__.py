"""What a question is, and the questions of each step. The wizard and the catalogue both ask them."""
