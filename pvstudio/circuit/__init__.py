"""From a scenario to its curve, peaks and operating points."""
