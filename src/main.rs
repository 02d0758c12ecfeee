//! The `lisplab` command.

fn main() {}
