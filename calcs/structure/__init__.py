"""What the loads do: snow, combinations, fixings, rails, ballast and the roof."""
