import secrets

from django.db import models
from django.utils import timezone

from pvwind_site.accounts.models import Company, User, hashed


class ApiKey(models.Model):
    company = models.ForeignKey(Company, models.CASCADE, related_name="api_keys")
    name = models.CharField(max_length=100)
    # Enough of the key to recognise it by. The rest is kept only as a hash.
    start = models.CharField(max_length=12)
    key_hash = models.CharField(max_length=64, unique=True)
    # Or whoever took it over when its maker left.
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def make(cls, user: User, company_id: int, name: str) -> str:
        key = "pvw_" + secrets.token_urlsafe(32)
        cls.objects.create(company_id=company_id, name=name, start=key[:10], key_hash=hashed(key), created_by=user)
        return key
