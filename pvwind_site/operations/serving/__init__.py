"""What `pvwind serve` runs: web processes and background workers, under one supervisor."""
