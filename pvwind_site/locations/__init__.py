"""From a postcode or a position to a UK site's wind speed, distance to the sea and altitude, with no network."""

from pathlib import Path

DATA = Path(__file__).parent / "data"
