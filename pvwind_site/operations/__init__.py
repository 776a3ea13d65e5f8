"""Running an installation: serving, backup and restore, a company's export, and demonstration data."""
