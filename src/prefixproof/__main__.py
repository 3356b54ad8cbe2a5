"""`python -m prefixproof` is the `prefixproof` command."""

from prefixproof.cli.main import main

main()
