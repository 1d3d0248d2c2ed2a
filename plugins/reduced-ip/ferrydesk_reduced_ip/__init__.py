"""The reduced-ip plugin."""
