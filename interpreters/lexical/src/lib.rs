//! Lexical scope: a body extends the environment where its function was made.
