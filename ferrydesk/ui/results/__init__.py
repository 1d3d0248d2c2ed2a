"""What a model returned, on the screen and on paper."""
