"""The half of printing that uses Qt: fonts, and painting pages as PDF, SVG, PNG or on a printer."""
