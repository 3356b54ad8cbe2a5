"""The tools of the ledger, `spec/claims.toml`. `python -m proofs.ledger --help` runs them."""
