"""What follows from a timetable: conflicts, passenger loads and figures."""
