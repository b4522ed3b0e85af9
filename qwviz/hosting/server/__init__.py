"""Serving the dashboard and the lessons: Voilà's widgets, on pages and kernels set up for a class."""
