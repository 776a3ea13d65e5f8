"""From a postcode or a position to a UK site's nation, wind speed, distance to the sea and altitude, offline."""

from pathlib import Path

DATA = Path(__file__).parent / "data"
