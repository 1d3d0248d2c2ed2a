"""What the stopping rules of `model.calls.RULES` are called, and their letters in the grid."""

TITLES = {
    "regular": "Regular Call",
    "pick-up": "Pick-up Only",
    "set-down": "Set-down Only",
    "request": "On Request",
    "booked": "By Booking",
    "closed": "No Passengers",
}
MARKS = {"regular": "", "pick-up": "u", "set-down": "s", "request": "x", "booked": "b", "closed": "n"}
