"""The dialog that shows a measured curve and fits a module to it."""
