"""From the modules' forces to line loads on each length of rail, and on to the hooks."""

from itertools import groupby

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.loads import Load
from calcs.result import HookLine, RailRow
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.rails import beam
from calcs.structure.rails.designer import RunLayout
from calcs.structure.rails.run import Run
from calcs.terms import Term, metres

CLAUSE = "Three-moment equation"


def rail_positions(array: AboveRoof) -> list[float]:
    """Up the module from its low edge."""
    rails, height = array.rails or Rails(), array.module.height_mm
    inset = height / (2 * rails.per_row) if rails.inset_mm is None else rails.inset_mm
    return [inset + number * (height - 2 * inset) / (rails.per_row - 1) for number in range(rails.per_row)]


def rail_share(case: Case[AboveRoof]) -> Term:
    height, positions = case.array.module.height_mm, rail_positions(case.array)
    share = max(beam.Beam(((0, height, 1 / height),)).solve(positions).reactions)
    how = f"the module as a uniformly loaded beam on {len(positions)} rails"
    return case.work.solved("r", "Share of a module on its most loaded rail", how, share, "", CLAUSE)


def runs_by_row(case: Case[AboveRoof], forces: ModuleForces) -> dict[int, list[Run]]:
    work, layout, of_cell = case.work, case.placement.layout, forces.loads.of_cell
    share, width = rail_share(case), metres(layout.module_width_mm, "w")

    def per_mm(force: Term, meaning: str) -> float:
        symbol = "q_" + force.symbol.replace("_", ",")
        return (
            work.step(symbol, f"Design line load on a rail, {meaning}", force * share / width, "N/m", "Statics").value
            / 1000
        )

    intensities: dict[Load, list[float]] = {
        load: [
            per_mm(forces.uplift(load.uplift), f"uplift, zone {load.zone.label}"),
            *(per_mm(force, f"downward, zone {load.zone.label}") for force in forces.downward(load.down)),
        ]
        for load in forces.loads.groups
    }
    along = per_mm(forces.down_slope, "down the slope")
    known: dict[tuple[int, tuple[Load, ...]], Run] = {}

    def run(first: int, loads: tuple[Load, ...]) -> Run:
        if (first, loads) not in known:
            starts = [(first - 1 + number) * layout.column_step_mm for number in range(len(loads))]
            by_case = zip(*([*intensities[load], along] for load in loads), strict=True)
            up, *downs, slope = (
                tuple((x, x + layout.module_width_mm, w) for x, w in zip(starts, values, strict=True))
                for values in by_case
            )
            known[first, loads] = Run(up, downs, slope)
        return known[first, loads]

    rows: dict[int, list[Run]] = {}
    # Along a row, column minus position stays the same until a module is left out.
    for (row, _), members in groupby(enumerate(case.placement.cells), lambda item: (item[1][0], item[1][1] - item[0])):
        cells = [cell for _, cell in members]
        rows.setdefault(row, []).append(run(cells[0][1], tuple(of_cell[cell] for cell in cells)))
    return rows


def rail_row(number: int, runs: list[Run], layouts: dict[Run, RunLayout]) -> RailRow:
    def joined(lines: list[HookLine]) -> HookLine:
        return HookLine(
            [x for line in lines for x in line.hooks_at_mm],
            [force for line in lines for force in line.uplift_n],
            [force for line in lines for force in line.down_n],
            [force for line in lines for force in line.shear_n],
            max(line.moment_nm for line in lines),
        )

    odd = joined([run.forces(layouts[run].odd_rails) for run in runs])
    even = joined([run.forces(layouts[run].even_rails) for run in runs])
    extents = [(run.start, run.end) for run in runs]
    staggered = None if even.hooks_at_mm == odd.hooks_at_mm else even
    return RailRow(odd.hooks_at_mm, odd.uplift_n, odd.down_n, odd.shear_n, odd.moment_nm, number, extents, staggered)
