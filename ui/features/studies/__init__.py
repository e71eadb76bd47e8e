"""What moving clouds cost: sweeps, populations and logs."""
