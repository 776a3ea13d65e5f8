from django.db import models


class Heartbeat(models.Model):
    """When a worker was last known to be alive."""

    worker = models.CharField(max_length=64, unique=True)
    queues = models.CharField(max_length=100)
    at = models.DateTimeField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.worker
