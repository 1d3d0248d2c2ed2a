"""The plugin host: hooks, discovery, parameters and the worker process."""
