"""Studies → A year: what shade costs under the sun, and what would win it back."""
