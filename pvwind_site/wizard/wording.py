"""The design's errors, as the wizard words them."""

from calcs.design import FieldError

# A method's name in the design file means nothing to someone in the wizard.
_WORDING = {
    "digest-zone-not-covered": "{reason} The UK Eurocode and BS 6399-2 methods cover it.",
    "digest-height-not-covered": "{reason} The UK Eurocode and BS 6399-2 methods go higher.",
}


def in_the_wizard(error: FieldError) -> str:
    return error.worded(_WORDING)
