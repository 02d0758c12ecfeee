//! Dynamic scope: a body extends the environment of its caller.
