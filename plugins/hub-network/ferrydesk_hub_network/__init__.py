"""The hub-network plugin."""
