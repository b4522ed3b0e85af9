"""Private: `match`, its methods and `symmetries`.

``methods/`` has one file a method, and is the place to start reading. ``fast/`` runs the papers' tests
batched and cached. ``exact/`` holds what the exact methods share.
"""
