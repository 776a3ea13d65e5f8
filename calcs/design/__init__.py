"""The design file, format 1: the single home of ranges and cross-field rules."""

from calcs.design.design import Design, Setting
from calcs.design.errors import DesignError, FieldError
from calcs.design.reading import parse_design, read_json

__all__ = ["Design", "DesignError", "FieldError", "Setting", "parse_design", "read_json"]
