"""Fields, tables, dialogs and layouts."""
