"""What the diagram, the vessel chart and the berth chart share: time across, rows down, and the mouse.

They draw with QPainter on a cached backdrop, so that a step of a drag repaints only what moves.
"""
