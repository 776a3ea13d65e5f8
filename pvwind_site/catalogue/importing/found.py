from dataclasses import dataclass, field
from typing import Any

from calcs.design.glossary import spec_of
from calcs.design.hardware import Module
from pvwind_site.catalogue.models import faults

TITLES = {"name": "name", "width_mm": "width", "height_mm": "length", "mass_kg": "weight"}


@dataclass
class Found:
    """Modules by name, what had to be left out, and how the file was understood."""

    modules: dict[str, dict[str, Any]] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def add(self, where: str, values: dict[str, Any]) -> None:
        values = {name: value for name, value in values.items() if value not in (None, "", 0)}
        where = f"{where} ({values['name'][:60]})" if "name" in values else where
        if missing := [TITLES[name] for name in ("name", "width_mm", "height_mm") if name not in values]:
            self.problems.append(f"{where}: it has no {' or '.join(missing)}.")
        elif wrong := faults("module", values):
            name, message = next(iter(wrong.items()))
            self.problems.append(f"{where}: {TITLES.get(name) or spec_of(Module, name).title}. {message}")
        elif self.modules.setdefault(values["name"], values) != values:
            self.problems.append(f"{where}: an earlier one has the same name and other figures.")


def full_name(maker: str, model: str) -> str:
    return model if not model or model.casefold().startswith(maker.casefold()) else f"{maker} {model}"
