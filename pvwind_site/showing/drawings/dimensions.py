from pvwind_site.core import svg


def across(x0: float, x1: float, y: float, label: str, *, below: bool = False, size: float = 13) -> str:
    ticks = f"M{x0:.1f} {y:.1f}H{x1:.1f}M{x0:.1f} {y - 4:.1f}v8M{x1:.1f} {y - 4:.1f}v8"
    return svg.path(ticks, svg.MUTED) + svg.text((x0 + x1) / 2, y + 17 if below else y - 6, label, font_size=size)


def upright(x: float, y0: float, y1: float, label: str, *, right: bool = False) -> str:
    ticks = f"M{x:.1f} {y0:.1f}V{y1:.1f}M{x - 4:.1f} {y0:.1f}h8M{x - 4:.1f} {y1:.1f}h8"
    text_x, text_y = x + 17 if right else x - 6, (y0 + y1) / 2
    return svg.path(ticks, svg.MUTED) + svg.text(
        text_x, text_y, label, transform=f"rotate(-90 {text_x:.1f} {text_y:.1f})"
    )
