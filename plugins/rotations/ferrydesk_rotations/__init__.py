"""The rotations plugin."""
