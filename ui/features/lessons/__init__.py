"""The course, taking a lesson, and handing the work in."""
