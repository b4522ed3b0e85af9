"""What the exact methods and `symmetries` share: coded graphs, backtracking and colour refinement."""
