"""Fields, tables, buttons and layouts."""
