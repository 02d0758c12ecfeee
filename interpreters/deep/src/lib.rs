//! Deep binding: the environment is an association list.
