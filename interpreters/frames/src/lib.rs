//! Frame binding: the environment is a chain of activation blocks.
