"""One module per subcommand. Each imports its work inside `command`, so that `--help` starts at once."""
