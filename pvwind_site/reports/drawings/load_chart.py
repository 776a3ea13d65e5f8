"""The roof's load combinations as bars, beside the roof as it is today."""

from django.utils.safestring import SafeString

from calcs.result import RoofLoad
from calcs.units import UnitSystem
from pvwind_site.core import svg

_WIDTH, _ROW, _MARGIN = 400, 36, 42


def load_chart(load: RoofLoad, units: UnitSystem) -> SafeString:
    low, high = min(0, *load.combinations.values()), max(0.01, *load.combinations.values())
    scale = (_WIDTH - _MARGIN - (_MARGIN if low else 2)) / (high - low)
    zero = (_MARGIN if low else 2) - low * scale
    parts = []
    for number, (name, value) in enumerate(load.combinations.items()):
        y, end, governs = number * _ROW + 16, zero + value * scale, name == load.governing
        fill = svg.INK if governs else "white" if name == load.today else "#8fb4d6"
        title = load.titles[name] + (" (governs)" if governs else "")
        parts += [
            svg.text(2, y - 4, title, "start", font_size=12, font_weight="bold" if governs else "normal"),
            svg.path(svg.box(min(zero, end), y, abs(end - zero), 13), svg.INK, fill, stroke_width=0.6),
            svg.text(
                end + (4 if value >= 0 else -4),
                y + 11,
                units.number(value, "kN/m²"),
                "start" if value >= 0 else "end",
                font_size=12,
            ),
        ]
    label = f"Bar chart of the design loads on the roof, in {units.unit('kN/m²')}. The table gives the same figures."
    return svg.picture(_WIDTH, len(load.combinations) * _ROW, label, parts, class_="drawing chart")
