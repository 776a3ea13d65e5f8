from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("catalogue", "0003_kits")]

    operations = [migrations.AlterField(model_name="item", name="kind", field=models.CharField(max_length=20))]
