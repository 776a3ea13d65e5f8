from typing import Any

from django.db import migrations
from django.db.models import F
from django.utils import timezone


def revoke(apps: Any, _editor: Any) -> None:
    keys = apps.get_model("api.ApiKey").objects.filter(revoked_at=None)
    of_members = keys.filter(created_by__company=F("company"), created_by__is_active=True)
    keys.exclude(pk__in=of_members.values("pk")).update(revoked_at=timezone.now())


class Migration(migrations.Migration):
    dependencies = [("api", "0001_initial")]
    operations = [migrations.RunPython(revoke, migrations.RunPython.noop)]
