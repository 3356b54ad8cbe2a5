"""DEFLATE (RFC 1951): its alphabets, a reader that counts symbols, and a writer of test streams."""
