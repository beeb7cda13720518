"""Speed and memory against peers, and the paper's tables: `python -m benchmarks`."""
