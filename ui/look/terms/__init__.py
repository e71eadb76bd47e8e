"""The texts of the glossary, by subject. Read them through `glossary.py`."""
