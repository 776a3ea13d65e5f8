"""Every write to a project goes through here.

A change is calculated with no lock held, and is written only if the project is still as it was read.
"""

import copy
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from django.db import transaction
from django.utils import timezone

from calcs import __version__
from calcs.design import Design
from calcs.design.paths import put, value_at
from calcs.design.sheets import SHEETS
from calcs.editions.store import current_tables
from calcs.planning.refinements import LOW_SNOW, USUAL, WIND_MODEL
from pvwind_site.accounts.models import User
from pvwind_site.core.http import search_text
from pvwind_site.countries import COUNTRIES, country_of
from pvwind_site.locations.nations import fill_in_the_nation
from pvwind_site.projects import plan_files
from pvwind_site.projects.corrections import catch_up
from pvwind_site.projects.coverings import suit
from pvwind_site.projects.drafts import Assessment, assess
from pvwind_site.projects.measured import forget_the_own_part, forget_the_rafters
from pvwind_site.projects.models import Photo, PlanFile, Project
from pvwind_site.projects.mountings import (
    LAYOUT,
    array_from,
    covering_of,
    forget_a_nameless_fixing,
    new_array,
    only,
    settles_the_fixings,
)
from pvwind_site.projects.naming import COPY_OF, name_from
from pvwind_site.questions.asking import html_name
from pvwind_site.questions.resistances import resistances_in
from pvwind_site.questions.steps import every_step, step_id
from pvwind_site.questions.steps.covering import ON_SHEETS

_COPIED = ("draft", "array_keys", "steps_done", "typed", "site_address", "site_reopened", "site_confirmed")
_NOT_OF_THE_SITE = ("building", "partial_factors", "arrays")
_SHARED_BY_ALL_CLASSES = ("module", "mounting_mass_kg")
_MAKERS_PLAN = "ballast.makers_plan"
# Archiving makes no new version, so a save must not put back what it read.
_SAVED = [field.name for field in Project._meta.fields if field.name not in ("id", "archived")]

Arguments = ParamSpec("Arguments")
ResultT = TypeVar("ResultT")


class OvertakenError(Exception):
    """The project was saved or deleted after it was read. Nothing is written."""


def retried(change: Callable[Arguments, ResultT]) -> Callable[Arguments, ResultT]:
    """For a function that reads a project and saves it: if another save gets in between, it starts again."""

    @wraps(change)
    def until_saved(*args: Arguments.args, **kwargs: Arguments.kwargs) -> ResultT:
        while True:
            with suppress(OvertakenError):
                return change(*args, **kwargs)

    return until_saved


def save(
    project: Project, user: User, assessment: Assessment | None = None, *, also: Callable[[], object] | None = None
) -> None:
    """Never call it in a transaction: `also` is for writes that must go with it. Raises `OvertakenError`.

    An assessment that still holds spares the calculation.
    """
    if project.pk:
        catch_up([project])
    while True:
        if assessment is None or not assessment.holds_for(project.draft, current_tables()):
            assessment = assess(project.draft, current_tables(), project.units)
        with transaction.atomic():
            if assessment.edition != current_tables().edition:
                continue
            if project.pk:
                project.version = _next_version(project)
            _write(project, user, assessment)
            if also:
                also()
            return


def _next_version(project: Project) -> int:
    """Takes the project's lock. The version passes the key of any array removed, so that no key is used twice."""
    stored = Project.objects.select_for_update().filter(pk=project.pk, version=project.version)
    if (keys := stored.values_list("array_keys", flat=True).first()) is None:
        raise OvertakenError
    return int(max({project.version} | set(keys) - set(project.array_keys))) + 1


def _write(project: Project, user: User, assessment: Assessment) -> None:
    result, edition, job = assessment.outcome.result, int(assessment.edition), project.draft.get("job", {})
    if not project.verdict:  # With no earlier result, none can have moved.
        project.edition = edition
    project.verdict = result.verdict if result else ""
    project.product_version, project.verdict_edition = __version__, edition
    project.name, project.address = job.get("name") or "Untitled job", job.get("address", "")
    project.updated_at, project.updated_by = timezone.now(), user
    if not project.pk:
        project.save()
    place = project.draft.get("site", {}).get("location", {}).get("place", "")
    names = (project.name, project.address, job.get("reference", ""), job.get("client", ""))
    project.search_text = search_text(*names, place, place.replace(" ", ""), project.reference)
    project.save(update_fields=_SAVED)


def _new_job(company_id: int | None, country: str, parts: dict[str, Any], *, allowable: bool) -> Project:
    """`allowable` is the kind of any resistances in the parts."""
    wind = COUNTRIES[country].wind_for(allowable=allowable or not any(resistances_in(parts)))
    draft: dict[str, Any] = {"format": 1, "wind": wind} | parts
    keys = list(range(1, len(draft["arrays"]) + 1))
    project = Project(company_id=company_id, country=country, draft=draft, array_keys=keys)
    if snow := COUNTRIES[country].snow_table:
        draft["snow"] = {"ground_kpa": current_tables()[snow]["ground_kpa"]}
    if COUNTRIES[country].method.uk:
        draft[WIND_MODEL] = USUAL[WIND_MODEL]
        # Snow with no zone is invalid, so this choice waits with the answers that are not needed yet.
        project.typed = {"site": {html_name(LOW_SNOW): {"text": USUAL[LOW_SNOW], "value": None}}}
    return project


def start(
    user: User,
    country: str,
    kind: str,
    kit: dict[str, Any] | None = None,
    job: dict[str, str] | None = None,
    *,
    allowable: bool = False,
) -> Project:
    """`kit` holds a kit's values, of the class `kind`. A job with an address or a name has finished its first step.

    `allowable` says that the kit's resistances are allowable values.
    """
    building = {"building": {"roof": "flat"}} if kind == "flat-stand" else {}
    parts = {"arrays": [array_from(kit) if kit else new_array(kind)], **building}
    project = _new_job(user.company_id, country, parts, allowable=allowable)
    if job:
        name = job.get("name") or name_from(job.get("address", ""))
        project.draft["job"] = job | ({"name": name} if name else {})
        project.steps_done += [step_id("job", None)] if name else []
    if kit and settles_the_fixings(kit):
        project.steps_done.append(step_id("fixings", project.array_keys[0]))
    save(project, user)
    return project


def from_design(user: User, design: Design, company_id: int | None = None) -> Project:
    """In the user's company, unless another is named, as an API key's is."""
    draft = _without_nulls(design.to_json())
    fill_in_the_nation(draft)
    project = Project(
        company_id=company_id or user.company_id,
        country=country_of(draft["wind"]),
        draft=draft,
        array_keys=list(range(1, len(design.arrays) + 1)),
    )
    project.steps_done = [step_id(*step) for step in every_step(project.array_keys)]
    save(project, user)
    return project


def _without_nulls(data: Any) -> Any:
    if isinstance(data, dict):
        return {name: _without_nulls(value) for name, value in data.items() if value is not None}
    return [_without_nulls(item) for item in data] if isinstance(data, list) else data


def duplicate(original: Project, user: User) -> Project:
    """Reports and engineers' letters stay with the original."""
    project = Project(
        company_id=original.company_id,
        country=original.country,
        **{name: copy.deepcopy(getattr(original, name)) for name in _COPIED},
    )
    project.draft.setdefault("job", {})["name"] = f"{COPY_OF}{original.name}"[:200]
    photos = [Photo(project=project, caption=photo.caption, jpeg=photo.jpeg) for photo in original.photos.all()]
    plans = plan_files.copies(original, project)
    save(project, user, also=lambda: (Photo.objects.bulk_create(photos), PlanFile.objects.bulk_create(plans)))
    return project


def duplicate_for_another_site(original: Project, user: User) -> Project:
    """Keeps the building's size, the arrays and the hardware. Nothing that was seen at the first site carries over."""
    parts = {name: copy.deepcopy(part) for name, part in original.draft.items() if name in _NOT_OF_THE_SITE}
    project = _new_job(original.company_id, original.country, parts, allowable=original.takes_allowable)
    project.array_keys = list(original.array_keys)
    for name in ("obstacles", "front_bearing_deg"):
        project.draft.get("building", {}).pop(name, None)
    forget_the_own_part(project.draft)
    for array in project.arrays:
        forget_the_rafters(array)
        forget_a_nameless_fixing(array, covering_of(original.draft))
        put(array, _MAKERS_PLAN, None)
        if fixings := array.get("fixings"):
            fixings.pop("as_tested", None)
    save(project, user)
    return project


def classes_for(project: Project) -> list[str]:
    """Those that can share this project's roof."""
    if value_at(project.draft, "building.roof") == "flat":
        return [kind for kind in project.classes if kind in project.method.flat_roof_classes]
    if covering_of(project.draft) in SHEETS:
        return [kind for kind in project.classes if kind in ON_SHEETS]
    return [kind for kind in project.classes if kind != "flat-stand"]


def add_array(project: Project, user: User, kind: str, face: str, kit: dict[str, Any] | None = None) -> int:
    """From a kit, or else the last array of the same class, so that only the layout is left to do. Returns its key."""
    array, settled = (array_from(kit), settles_the_fixings(kit)) if kit else _like_the_last(project, kind)
    if step_id("roof", None) in project.steps_done and suit(array, covering_of(project.draft), None if kit else ""):
        settled = False
    project.arrays.append(array | {"face": face})
    # The version only ever rises, so no earlier array can have had this key.
    project.array_keys.append(key := max(*project.array_keys, project.version) + 1)
    if settled:
        project.steps_done.append(step_id("fixings", key))
    save(project, user)
    return int(key)


def _like_the_last(project: Project, kind: str) -> tuple[dict[str, Any], bool]:
    """A new array, and whether its fixings are answered already."""
    alike = [index for index, array in enumerate(project.arrays) if array["class"] == kind]
    if not alike:
        return new_array(kind) | only(project.arrays[-1], _SHARED_BY_ALL_CLASSES), False
    array = {name: copy.deepcopy(value) for name, value in project.arrays[alike[-1]].items() if name not in LAYOUT}
    forget_the_rafters(array)
    if value_at(array, _MAKERS_PLAN):  # Its weights are those of the other array.
        put(array, _MAKERS_PLAN, None)
        return array, False
    return array, step_id("fixings", project.array_keys[alike[-1]]) in project.steps_done


def remove_array(project: Project, user: User, key: int) -> None:
    index = project.array_keys.index(key)
    del project.arrays[index], project.array_keys[index]
    save(project, user)
