"""The drawings that pages and PDFs share. They scale what the result says, and calculate nothing."""
