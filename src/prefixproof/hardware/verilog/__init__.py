"""Wells's decoders and their test benches, as Verilog-2001."""
