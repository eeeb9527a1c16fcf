"""Run by hand, on an idle machine. docs/benchmarks.md has the command and the current figures."""
