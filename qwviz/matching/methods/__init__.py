"""One file a method: the whole algorithm, and at its end the facts that the menus show."""
