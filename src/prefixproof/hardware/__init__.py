"""Wells's decoders as circuits: netlists, Verilog and proofs of equivalence."""
