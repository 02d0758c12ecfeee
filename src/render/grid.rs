//! Ruled columns of coloured lines, with a margin for a mark.

use anstyle::Style;

use super::style::{FAINT, paint};
use super::text::{width, wrapped};

/// The lines of one cell, each with its style.
pub(crate) type Cell = Vec<(Style, String)>;

/// A cell of `text`, wrapped to at most `most` lines.
pub(crate) fn cell(style: Style, text: &str, columns: usize, most: usize) -> Cell {
    wrapped(text, columns, most).into_iter().map(|line| (style, line)).collect()
}

/// A table that is drawn a row at a time.
pub(crate) struct Grid {
    pub widths: Vec<usize>,
    pub text: String,
}

impl Grid {
    /// The columns that a gap between two cells takes.
    pub const GAP: usize = 3;

    pub fn new(widths: Vec<usize>) -> Grid {
        Grid { widths, text: String::new() }
    }

    pub fn row(&mut self, cells: &[Cell]) {
        let bar = paint(FAINT, '│');
        for index in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let mut line = String::new();
            for (column, (cell, &room)) in cells.iter().zip(&self.widths).enumerate() {
                if column > 0 {
                    line.extend([" ", &bar, " "]);
                }
                let used = cell.get(index).map_or(0, |(style, text)| {
                    line.push_str(&paint(*style, text));
                    width(text)
                });
                line.push_str(&" ".repeat(room.saturating_sub(used)));
            }
            self.text.extend([line.trim_end(), "\n"]);
        }
    }

    /// A line across, which meets each bar with `junction`.
    pub fn rule(&mut self, junction: char) {
        let parts: Vec<String> = self.widths.iter().map(|&room| "─".repeat(room)).collect();
        self.text.extend([&paint(FAINT, parts.join(&format!("─{junction}─"))), "\n"]);
    }
}
