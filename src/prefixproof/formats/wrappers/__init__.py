"""The formats that wrap DEFLATE streams: gzip, zlib, zip and PNG."""
