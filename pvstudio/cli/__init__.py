"""The command line. Each command is a file with `add_parser`; none of them imports Qt."""
