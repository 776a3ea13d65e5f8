"""A code that loads attachments as main structure, when the module on them takes a higher pressure as cladding."""

from dataclasses import replace

from calcs.result import Check
from calcs.structure.checks import EXCEEDED


def cladding_check(as_structure: dict[str, Check], as_cladding: dict[str, Check]) -> dict[str, Check]:
    """The worst of a fixing's checks under cladding pressure. It adds nothing to one that fails already."""
    names = [
        name for name, check in as_cladding.items() if name.startswith("fixing_") and check.utilisation is not None
    ]
    if not names or any(as_structure[name].status == "fail" for name in names):
        return {}
    worst = max((as_cladding[name] for name in names), key=lambda check: check.utilisation or 0)
    check = replace(worst, title=f"{worst.title}, as cladding")
    if check.status == "fail":
        remark = (
            "The attachments pass as structure, but would fail under the pressure that the modules take as cladding."
        )
        check = replace(check, status="refer", referral=EXCEEDED, remark=remark)
    return {"fixing_cladding": check}
