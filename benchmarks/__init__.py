"""What `scripts/benchmark` measures. Each figure is a ratio of two timings from the same run."""
