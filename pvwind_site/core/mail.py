import logging
from collections.abc import Iterable
from typing import Any

from django.core.mail import EmailMessage, get_connection
from django.template.loader import render_to_string

logger = logging.getLogger(__name__)


def send(recipients: Iterable[str], subject: str, template: str, context: dict[str, Any]) -> bool:
    """Send plain text to each recipient separately. A failure is logged and reported, never raised."""
    body = render_to_string(template, context)
    messages = [EmailMessage(" ".join(subject.split()), body, to=[address]) for address in sorted(set(recipients))]
    try:
        get_connection().send_messages(messages)
    except Exception:
        logger.exception("Could not send %r", subject)
        return False
    return True
