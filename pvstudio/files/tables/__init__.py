"""The one reader of users' tables: files and pasted text, as people really make them."""
