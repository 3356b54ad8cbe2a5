"""Each law is a small named predicate. It states what is right and builds nothing."""
