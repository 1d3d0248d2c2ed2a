"""The fsndp plugin."""
