"""The UK annex's map of basic wind speed, traced on the National Grid."""

import csv
from functools import cache
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from pvwind_site.locations import DATA

_GRID_STEP_M = 10_000
# Against an independent list of 2,726 districts the tracing reads up to 0.47 m/s low.
MARGIN_MS = 0.5
CHANNEL_ISLANDS_MS = 24.0


@cache
def _grid() -> NDArray[np.float64]:
    return np.loadtxt(DATA / "uk-wind-map-grid.csv", delimiter=",", skiprows=1)[:, 1:]


def map_speed_ms(easting: float, northing: float) -> float | None:
    """Bilinear, with the margin. None beyond the map."""
    grid, x, y = _grid(), easting / _GRID_STEP_M, northing / _GRID_STEP_M
    if not (0 <= x < grid.shape[1] - 1 and 0 <= y < grid.shape[0] - 1):
        return None
    (south_west, south_east), (north_west, north_east) = grid[int(y) : int(y) + 2, int(x) : int(x) + 2].tolist()
    south, north = south_west + (south_east - south_west) * (x % 1), north_west + (north_east - north_west) * (x % 1)
    return float(south + (north - south) * (y % 1) + MARGIN_MS)


@cache
def contours() -> dict[str, list[tuple[float, float]]]:
    with (DATA / "uk-wind-map-contours.csv").open(newline="") as file:
        rows = list(csv.reader(file))[1:]
    return {
        speed: [(float(x) * 1000, float(y) * 1000) for _, x, y in points]
        for speed, points in groupby(rows, lambda row: row[0])
    }
