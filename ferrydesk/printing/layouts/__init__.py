"""What each layout says: a project and settings in, a `Document` out."""
