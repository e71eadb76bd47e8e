"""The live P–U and I–U plots and the readout."""
