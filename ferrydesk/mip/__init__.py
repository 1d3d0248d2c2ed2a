"""The time-space network and the PuLP/HiGHS adapter that plugins share."""
