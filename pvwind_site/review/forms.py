from typing import Any

from django import forms

from pvwind_site.accounts.models import Authority, User
from pvwind_site.core.forms import Form
from pvwind_site.review.models import Kind, Status
from pvwind_site.showing.presentation import Presentation


class SubmitForm(Form):
    authority = forms.ModelChoiceField(
        Authority.objects.filter(accepting=True), label="Authority", empty_label="Choose one"
    )
    application = forms.CharField(
        label="Application reference", max_length=100, help_text="The authority's reference for the work."
    )
    note = forms.CharField(
        label="Note to the reviewer", max_length=4000, required=False, widget=forms.Textarea({"rows": 3})
    )


class CommentForm(Form):
    about = forms.ChoiceField(label="About", required=False)
    text = forms.CharField(label="Comment", max_length=4000, widget=forms.Textarea({"rows": 3}))

    def __init__(self, job: Presentation, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        checks = [(row.path, f"{row.where}: {row.check.title}".removeprefix(": ")) for row in job.checks]
        inputs = [(entry.path, f"{group.title}: {entry.title}") for group in job.inputs for entry in group.entries]
        self.titles = dict([*checks, *inputs])
        self.fields["about"].choices = [("", "The report as a whole"), ("Checks", checks), ("Inputs", inputs)]  # type: ignore[attr-defined]


class DecisionForm(Form):
    decision = forms.ChoiceField(
        label="Decision",
        choices=[(Kind.ACCEPTED, "Accept"), (Kind.CHANGES, "Ask for changes"), (Kind.REJECTED, "Reject")],
        widget=forms.RadioSelect,
        error_messages={"required": "Choose a decision."},
    )
    reasons = forms.CharField(
        label="Reasons",
        max_length=4000,
        widget=forms.Textarea({"rows": 4}),
        help_text="The installer sees these. A decision is final for this revision.",
        error_messages={"required": "Give your reasons."},
    )


class AssignForm(Form):
    officer = forms.ModelChoiceField(User.objects.none(), label="Assigned to", required=False, empty_label="Nobody")

    def __init__(self, authority_id: int, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["officer"].queryset = User.objects.filter(authority=authority_id, is_active=True).order_by("name")  # type: ignore[attr-defined]


class QueueForm(Form):
    q = forms.CharField(label="Search", required=False, max_length=200, widget=forms.SearchInput)
    status = forms.ChoiceField(label="Status", required=False, choices=[*Status.choices, ("any", "Any")])
    assigned = forms.ChoiceField(
        label="Assigned to", required=False, choices=[("", "Anyone"), ("me", "Me"), ("nobody", "Nobody")]
    )
    verdict = forms.ChoiceField(
        label="Verdict", required=False, choices=[("", "Any"), ("pass", "Pass"), ("refer", "Refer")]
    )
