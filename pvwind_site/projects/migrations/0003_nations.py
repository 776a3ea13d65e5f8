from typing import Any

from django.db import migrations

from pvwind_site.locations.nations import fill_in_the_nation


def fill_in_the_nations(apps: Any, _editor: Any) -> None:
    """No figure depends on the nation, so a project keeps its version and its verdict."""
    projects = apps.get_model("projects", "Project").objects
    for pk in list(projects.filter(country="uk").values_list("pk", flat=True)):
        draft = projects.values_list("draft", flat=True).get(pk=pk)
        if fill_in_the_nation(draft):
            projects.filter(pk=pk).update(draft=draft)


class Migration(migrations.Migration):
    dependencies = [("projects", "0002_corrected_engine")]

    operations = [migrations.RunPython(fill_in_the_nations, migrations.RunPython.noop)]
