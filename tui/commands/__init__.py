"""The `boardmix` command line."""
