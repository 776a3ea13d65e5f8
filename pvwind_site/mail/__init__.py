"""The outbox: every email waits here, one for each recipient, until a worker has handed it to the mail server."""
