"""Keeps a released import path. The steps are `pvwind_site.questions.steps`."""

from pvwind_site.questions.steps import STEPS, Situation

__all__ = ["STEPS", "Situation"]
