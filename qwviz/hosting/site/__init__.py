"""Private: the course as static pages."""
