"""Private: the explorer with Python in the reader's browser. ``views/js/live/`` is the other half."""
