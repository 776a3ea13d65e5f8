"""The questions of each step."""

from pvwind_site.projects.wizard.steps import array, building, fixings, job, roof, site
from pvwind_site.projects.wizard.steps.situation import Situation

STEPS = {
    "job": job.sections,
    "site": site.sections,
    "building": building.sections,
    "roof": roof.sections,
    "array": array.sections,
    "fixings": fixings.sections,
}

__all__ = ["STEPS", "Situation"]
