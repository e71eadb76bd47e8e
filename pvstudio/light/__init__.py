"""Where light comes from: paint, the sun and its shadows, and a cloud over either."""
