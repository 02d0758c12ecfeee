//! The reader of lisplab: bytes to text to data, with spans.
