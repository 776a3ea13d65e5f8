import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calcs", "0001_initial"),
        ("editions", "0001_initial"),
        ("projects", "0002_corrected_engine"),
        ("reports", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="finding",
            name="cause",
            field=models.CharField(
                blank=True,
                choices=[
                    ("tables", "the current tables"),
                    ("engine", "the corrected calculation"),
                    ("both", "the corrected calculation and the current tables"),
                    ("unknown", "a fresh calculation"),
                ],
                default="",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="impactrun",
            name="product_version",
            field=models.CharField(default="1.0.0", max_length=40),
        ),
        migrations.AlterField(
            model_name="impactrun",
            name="edition",
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="calcs.edition"),
        ),
        migrations.AddConstraint(
            model_name="finding",
            constraint=models.UniqueConstraint(fields=("run", "revision"), name="one_finding_of_a_report"),
        ),
        migrations.AddConstraint(
            model_name="impactrun",
            constraint=models.UniqueConstraint(fields=("edition", "product_version"), name="one_run_of_a_release"),
        ),
    ]
