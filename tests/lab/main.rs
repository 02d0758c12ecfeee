//! The tests of the whole laboratory. They are one binary, because linking is slow.

#[macro_use]
mod support;

mod command_line;
mod comparing;
mod corpus;
mod courses;
mod docs;
mod engines;
mod expectations;
mod explaining;
mod fuzzing;
mod limits;
mod mistakes;
mod oracles;
mod puzzles;
mod repl;
mod report;
mod saved_files;
mod tower;
mod watching;
