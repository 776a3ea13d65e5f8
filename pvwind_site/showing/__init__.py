"""Showing a result: drawings, the PDF report, the fitter's sheet and the quantities."""
