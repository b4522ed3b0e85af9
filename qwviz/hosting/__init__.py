"""Private: where the views are shown. A widget in a kernel, a server for a class, and a static site."""
