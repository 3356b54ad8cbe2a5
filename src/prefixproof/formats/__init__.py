"""What is read from files and written to them: real formats, our own, and users' tables."""
