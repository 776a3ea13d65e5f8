from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("catalogue", "0004_longer_kinds")]

    operations = [
        migrations.AddField(model_name="item", name="allowable", field=models.BooleanField(default=False)),
        migrations.AddField(model_name="kit", name="allowable", field=models.BooleanField(default=False)),
    ]
