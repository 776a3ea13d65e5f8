"""From the modules' forces to line loads on each length of rail."""

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.loads.on_modules import Load
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.rails import beam
from calcs.structure.rails.course import course_of
from calcs.structure.rails.run import Run
from calcs.terms import Term, metres

CLAUSE = "Three-moment equation"


def rail_positions(array: AboveRoof) -> list[float]:
    """Up the module from its low edge, or across it from its left side."""
    rails, height = array.rails or Rails(), array.across_the_rails_mm
    inset = height / (2 * rails.per_row) if rails.inset_mm is None else rails.inset_mm
    return [inset + number * (height - 2 * inset) / (rails.per_row - 1) for number in range(rails.per_row)]


def rail_share(case: Case[AboveRoof]) -> Term:
    height, positions = case.array.across_the_rails_mm, rail_positions(case.array)
    share = max(beam.Beam(((0, height, 1 / height),)).solve(positions).reactions)
    how = f"the module as a uniformly loaded beam on {len(positions)} rails"
    return case.work.solved("r", "Share of a module on its most loaded rail", how, share, "", CLAUSE)


def _line_loads(case: Case[AboveRoof], forces: ModuleForces, share: Term) -> dict[Load, list[float]]:
    """In N/mm, under each kind of module: uplift, each downward combination, and last the load down the slope."""
    along_mm = course_of(case).placement.layout.module_width_mm
    width = metres(along_mm, "h" if case.array.rails_run_up else "w")

    def per_mm(force: Term, meaning: str) -> float:
        symbol = "q_" + force.symbol.replace("_", ",")
        meaning = f"{case.factors.levels.combined} line load on a rail, {meaning}"
        return case.work.step(symbol, meaning, force * share / width, "N/m", "Statics").value / 1000

    square_to_the_roof = {
        load: [
            per_mm(forces.uplift(load.uplift), f"uplift, zone {load.zone.label}"),
            *(per_mm(force, f"downward, zone {load.zone.label}") for force in forces.downward(load.down)),
        ]
        for load in forces.loads.groups
    }
    along = per_mm(forces.down_slope, "down the slope")
    return {load: [*values, along] for load, values in square_to_the_roof.items()}


def runs_by_row(case: Case[AboveRoof], forces: ModuleForces) -> dict[int, list[Run]]:
    course = course_of(case)
    layout, of_cell, share = course.placement.layout, forces.loads.of_cell, rail_share(case)
    intensities = _line_loads(case, forces, share)
    area = share.value * case.array.across_the_rails_mm / 1e6
    known: dict[tuple[int, tuple[Load, ...]], Run] = {}

    def run(first: int, loads: tuple[Load, ...]) -> Run:
        if (first, loads) not in known:
            starts = [(first - 1 + number) * layout.column_step_mm for number in range(len(loads))]
            by_case = zip(*(intensities[load] for load in loads), strict=True)
            up, *downs, slope = (
                tuple((x, x + layout.module_width_mm, w) for x, w in zip(starts, values, strict=True))
                for values in by_case
            )
            known[first, loads] = Run(up, downs, slope, area, course.spacing_mm, runs_up=course.runs_up)
        return known[first, loads]

    return {
        row: [run(columns[0], tuple(of_cell[course.cell(row, column)] for column in columns)) for columns in runs]
        for row, runs in course.placement.runs.items()
    }
