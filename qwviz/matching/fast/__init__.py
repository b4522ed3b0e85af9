"""The tests of the papers' methods again, batched and cached.

Each takes the arguments of the function that it stands in for. It was made for one pair of graphs, so it
ignores the graphs that it is handed.
"""
