"""Huffman-coded JPEG (ITU-T T.81), read as far as its symbols: no pixel is computed."""
