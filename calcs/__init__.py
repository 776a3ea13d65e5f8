"""The engineering: `calcs.calculate.calculate(design, tables)` turns a design into a result."""

__version__ = "1.3.0"
