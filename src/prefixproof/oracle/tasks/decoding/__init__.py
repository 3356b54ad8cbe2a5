"""What the tasks `canonical`, `decode`, `inflate` and `hpack` have in common."""
