//! Shallow binding: every symbol owns one value cell.
