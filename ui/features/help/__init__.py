"""The built-in help, the glossary and the About box."""
