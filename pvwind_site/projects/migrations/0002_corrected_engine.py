from typing import Any

from django.db import migrations, models


def date_the_verdicts(apps: Any, _editor: Any) -> None:
    """Each verdict came from the edition that was current when its project was last saved."""
    projects, editions = apps.get_model("projects", "Project").objects, apps.get_model("calcs", "Edition").objects
    for number, published_at in editions.filter(number__gt=1).order_by("number").values_list("number", "published_at"):
        projects.filter(updated_at__gte=published_at).update(verdict_edition=number)


class Migration(migrations.Migration):
    dependencies = [
        ("calcs", "0001_initial"),
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="project",
            name="correction",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="project",
            name="product_version",
            field=models.CharField(default="1.0.0", max_length=40),
        ),
        migrations.AddField(
            model_name="project",
            name="verdict_edition",
            field=models.PositiveIntegerField(default=1),
        ),
        migrations.RunPython(date_the_verdicts, migrations.RunPython.noop),
    ]
