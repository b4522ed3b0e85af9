"""What to draw, worked out once as data. The canvas and the still pictures only paint it."""
