"""Placements as papers, spreadsheets and programs write them."""
