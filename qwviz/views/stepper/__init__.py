"""A match, one trial at a time."""
