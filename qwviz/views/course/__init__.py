"""The parts of a lesson, as plain objects. `qwviz.hosting.course` puts those that respond into widgets."""
