"""The constructions, each under contracts that call the laws."""
