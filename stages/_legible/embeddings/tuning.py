"""The tuned numbers of choosing an embedding."""

DRAFTS = 4
"""The embeddings that are handed on, and the rounds of local search. Each costs a start."""
FEW_DRAFTS_ABOVE = 25
"""A heavily over-braced graph with more vertices hands on only two."""

# The cost of an embedding, in which a vertex one face below the outer one counts 1

TREE_COST = 4
"""Of each vertex of a tree inside, over the length of its face. Higher brings trees outside."""
SHORTFALL_COST = 10
"""Of each step that the corner flow cannot place. Higher favours the bound over the clearance."""

# Trying outer faces

SCORED_WORK, LEAST_SCORED = 6000, 3
"""The longest faces get a cost: the first number over the vertices, and at least the second."""
BOUNDED_FACES = 2
"""So many of the cheapest get a lower bound, which takes a few flows each."""
FACE_FLOWS = 3
"""Where the rotation is free, so many flows look for a face that needs fewer slopes."""

# A round of local search, at effort 1. More moves find better embeddings of large graphs.

MOVES_PER_BRANCH, MOST_MOVES = 3, 60
"""Moves that are scored, for each vertex of degree 3 or more and in all."""
PICKS_PER_BRANCH, MOST_PICKS = 15, 600
"""Random picks, of which most allow no move. This ends the search where little can be flipped."""
KEEP_OPENING = 0.7
"""The chance that a part moved at a cut vertex keeps the face that it shows to the rest."""

# Repairing a larger graph in many spots at once

FEW_ROUNDS_ABOVE, FEW_ROUNDS = 110, 2
"""With more vertices than the first, local search gets only the second number of rounds, after the
repairs. A large graph gets none: each move is scored on all of it, and there are too many moves."""
REPAIRS = 6
"""Rounds of repair, at effort 1. Each costs a flow, and more of them seldom save a slope."""
SPOT, MOST_FLIPPED = 100, 200
"""The vertices of a cut that still counts as local, and of a part that is flipped there."""
PICKS_PER_SPOT = 30
"""Random picks, until one allows a move."""

# Going through all embeddings, at effort 1. Work is in corners looked at, some 400,000 a second.

WORK = 80_000
"""For one number of slopes. More settles larger graphs, and is lost on those that stay open."""
SMALL, SMALL_WORK = 12, 1_000_000
"""The work for a graph with at most so many vertices outside its pendant trees."""
LARGE_WORK = 14
"""For each corner of a large graph. It is enough for one that has a single embedding."""
DEAD_ENDS = 4
"""After so many at one node, it is decided first. Fewer restart sooner, and more often in vain."""
TREE_WORK = 6
"""What a corner counts for in building the SPQR-tree."""
