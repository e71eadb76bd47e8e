"""Where modules come from: the CEC library, PVsyst files, datasheets and the user's own."""
