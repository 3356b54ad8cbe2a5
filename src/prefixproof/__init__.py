"""An executable specification of prefix codes, and a test oracle built on it."""
