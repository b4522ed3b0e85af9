"""Private: from a trial to what a reader needs. It words things, and neither decides nor draws."""
