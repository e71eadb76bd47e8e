"""Pictures and files for a lab report."""
