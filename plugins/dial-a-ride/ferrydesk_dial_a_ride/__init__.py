"""The dial-a-ride plugin."""
