"""The array’s pictures, curves, report and netlist as files."""
