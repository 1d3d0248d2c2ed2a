"""The alliance plugin."""
