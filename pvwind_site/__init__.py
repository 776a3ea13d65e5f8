"""The web application: one small Django app for each subject."""
