"""Zones and their pressure coefficients, one module for each PV class or code."""
