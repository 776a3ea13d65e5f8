from calcs.design.site import Job
from pvwind_site.questions.asking import Ask, Section
from pvwind_site.questions.steps.situation import Situation


def sections(_situation: Situation) -> list[Section]:
    asks = [
        Ask(Job, "job.name", hint="Whatever will help you find it again.", required=True),
        Ask(Job, "job.address", hint="It is printed on the report, and needed before one can be issued."),
        Ask(Job, "job.client"),
        Ask(Job, "job.reference"),
    ]
    return [Section("", asks)]
