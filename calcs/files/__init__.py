"""Reading files and typing as they come, and writing spreadsheets safely."""
