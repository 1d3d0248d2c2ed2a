"""The compiled simulation. It knows ports and boats by number, and times in whole seconds."""
