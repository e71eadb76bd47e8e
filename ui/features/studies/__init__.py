"""What shade costs over time: a year under the sun, and sweeps, populations and logs of clouds."""
