"""Private: examples, limits, and the marked and joined graphs."""
