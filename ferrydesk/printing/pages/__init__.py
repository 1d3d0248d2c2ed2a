"""Pages as plain data: text, boxes and strokes at their places, in points from the top left."""
