"""Taking and printing a lesson."""
