"""Arguments and display. No logic."""
