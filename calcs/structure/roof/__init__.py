"""Whether the roof can take the array: snow, combinations, rafters and trusses, and the hold on the walls."""
