"""A site in three dimensions, painted with QPainter alone. `painting.paint_scene` is the way in."""
