//! Rerooting: value cells, and a tree of environments whose root moves.
