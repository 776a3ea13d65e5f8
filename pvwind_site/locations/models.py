from django.db import models


class TerrainTile(models.Model):
    """Ten kilometres square of OS Terrain 50. `heights` is packed by `locations.terrain`."""

    # Tens of kilometres east × 1000, plus tens of kilometres north.
    key = models.IntegerField(primary_key=True)
    heights = models.BinaryField()

    def __str__(self) -> str:
        return str(self.key)
