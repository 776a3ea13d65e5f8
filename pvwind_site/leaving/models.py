from django.db import models


class RetiredNumber(models.Model):
    """The number of a deleted project. Its reference may be on paper somewhere, so no other may have it."""

    number = models.BigIntegerField(primary_key=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.number)
