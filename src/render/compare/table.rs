//! Laying a comparison out in the width of a terminal.
//!
//! Dialects that agree on everything share a column. When there is no room for the columns side by
//! side, each form has its answers one under another instead, with the dialects that gave each.

use super::answer::{Answer, names};
use crate::render::grid::{Cell, Grid, cell};
use crate::render::style::{DIFFERENT, FAINT, HEADING, PLAIN};
use crate::render::text::{flattened, shortened, width, wrapped};
use crate::{Comparison, Dialect, Row};

/// How many lines a form, and each part of an answer, may take.
const LINES: usize = 3;
/// A column is not squeezed below these widths. `unbound-variable` has to fit.
const NARROWEST_FORM: usize = 22;
const NARROWEST_ANSWER: usize = 16;

pub(super) fn draw(comparison: &Comparison, rows: &[&Row], columns: usize) -> String {
    let digits = rows.iter().map(|row| row.form.line().to_string().len()).max().unwrap_or(1);
    let margin = digits + 3;
    let widest_form = rows.iter().map(|row| width(&flattened(row.form.text(), columns))).max();
    let form = widest_form.unwrap_or(0).max("form".len());
    let layout = Layout { comparison, labels: labels(comparison), rows, columns, margin, form };
    layout.side_by_side().unwrap_or_else(|| layout.stacked())
}

/// The dialects' names, without a base that they all share: `scope=global` for `lisp1:scope=global`.
fn labels(comparison: &Comparison) -> Vec<&str> {
    let mut labels: Vec<&str> = comparison.dialects.iter().map(Dialect::name).collect();
    while let [first, _, ..] = labels[..]
        && let Some(base) = first.split_inclusive(':').next().filter(|base| base.ends_with(':'))
        && let Some(rests) = labels.iter().map(|label| label.strip_prefix(base)).collect()
    {
        labels = rests;
    }
    labels
}

struct Layout<'a> {
    comparison: &'a Comparison,
    labels: Vec<&'a str>,
    rows: &'a [&'a Row],
    columns: usize,
    /// The width of the mark and the line number before a form.
    margin: usize,
    /// The width of the widest form.
    form: usize,
}

impl Layout<'_> {
    fn side_by_side(&self) -> Option<String> {
        let groups = self.comparison.groups();
        let mut wishes = vec![self.form_wish()];
        for members in &groups {
            let (name, answer) = (self.widest_name(members), self.widest_answer(members));
            // A long list of names may spread sideways instead of down.
            let heading = width(&self.list(members)) / LINES;
            let least = answer.min(NARROWEST_ANSWER).max(name);
            wishes.push((least, answer.max(heading + name).max(least)));
        }
        let mut grid = Grid::new(self.share(&wishes)?);
        if self.labels[0] != self.comparison.dialects[0].name() {
            grid.text = self.legend();
        }
        let headings = groups.iter().zip(&grid.widths[1..]).map(|(members, &room)| {
            self.names(members, room).into_iter().map(|(_, line)| (HEADING, line)).collect()
        });
        grid.row(&[self.form_heading()].into_iter().chain(headings).collect::<Vec<_>>());
        Some(self.body(grid, |row, widths| {
            let answers = groups
                .iter()
                .zip(widths)
                .map(|(each, &room)| answer(row, row.spokesman(each), room));
            vec![answers.collect()]
        }))
    }

    fn stacked(&self) -> String {
        let everyone: Vec<usize> = (0..self.comparison.dialects.len()).collect();
        let name = self.widest_name(&everyone).max("all others".len());
        let groups = self.rows.iter().filter(|row| !row.agrees()).flat_map(|row| row.groups());
        let list = groups.map(|members| width(&self.label(&members))).max().unwrap_or(0);
        let widest = self.widest_answer(&everyone).max("result".len());
        let room_for_errors = NARROWEST_ANSWER + "error: ".len();
        let wishes = [
            (self.form_wish().0.min(self.columns / 4), self.form_wish().1),
            (name.min(self.columns / 3), list.max(name)),
            (widest.min(room_for_errors), widest),
        ];
        let third = (self.columns - 2 * Grid::GAP) / 3;
        let mut grid = Grid::new(self.share(&wishes).unwrap_or(vec![third; 3]));
        grid.text = self.legend();
        let heading = |text: &str| vec![(HEADING, text.to_owned())];
        grid.row(&[self.form_heading(), heading("dialects"), heading("result")]);
        self.body(grid, |row, widths| {
            let line = |members: &Vec<usize>| {
                let style = if members.len() == everyone.len() { FAINT } else { PLAIN };
                let label = cell(style, &self.label(members), widths[0], usize::MAX);
                vec![label, answer(row, row.spokesman(members), widths[1])]
            };
            let mut groups = row.groups();
            groups.sort_by_key(|members| self.is_majority(members));
            groups.iter().map(line).collect()
        })
    }

    /// Draws each form beside the cells of its answers, which may be several rows of them.
    fn body(&self, mut grid: Grid, answers: impl Fn(&Row, &[usize]) -> Vec<Vec<Cell>>) -> String {
        let mut previous: Option<(&Row, bool)> = None;
        for row in self.rows {
            let mut cells = vec![self.form_cell(row, grid.widths[0])];
            cells.extend(stack(answers(row, &grid.widths[1..])));
            let is_tall = cells.iter().any(|cell| cell.len() > 1);
            let is_new_file = previous.is_none_or(|(last, _)| !last.form.is_beside(&row.form));
            if is_new_file || is_tall || previous.is_some_and(|(_, was_tall)| was_tall) {
                grid.rule('┼');
            }
            if is_new_file && self.comparison.has_several_files() {
                let mut title = vec![Cell::new(); cells.len()];
                title[0].push((HEADING, shortened(row.form.file(), grid.widths[0])));
                grid.row(&title);
            }
            grid.row(&cells);
            previous = Some((row, is_tall));
        }
        grid.rule('┴');
        grid.text
    }

    /// Gives each column its least width, then widens the narrowest that wants more, while it can.
    fn share(&self, wishes: &[(usize, usize)]) -> Option<Vec<usize>> {
        let mut widths: Vec<usize> = wishes.iter().map(|&(least, _)| least).collect();
        let taken = widths.iter().sum::<usize>() + Grid::GAP * (widths.len() - 1);
        for _ in 0..self.columns.checked_sub(taken)? {
            let wanting = (0..widths.len()).filter(|&index| widths[index] < wishes[index].1);
            // Forms are longer than answers, and get a head start.
            let weight = |&index: &usize| if index == 0 { widths[0] / 2 } else { widths[index] };
            let Some(index) = wanting.min_by_key(weight) else { break };
            widths[index] += 1;
        }
        Some(widths)
    }

    fn form_wish(&self) -> (usize, usize) {
        (self.margin + self.form.min(NARROWEST_FORM), self.margin + self.form)
    }

    fn form_heading(&self) -> Cell {
        vec![(HEADING, format!("{:1$}form", "", self.margin))]
    }

    fn form_cell(&self, row: &Row, room: usize) -> Cell {
        let (style, mark) = if row.agrees() { (PLAIN, ' ') } else { (DIFFERENT, '≠') };
        let room = room.saturating_sub(self.margin).max(1);
        let mut lines = cell(style, &flattened(row.form.text(), LINES * room), room, LINES);
        for (index, (_, line)) in lines.iter_mut().enumerate() {
            let number = format!("{mark} {:>1$} ", row.form.line(), self.margin - 3);
            line.insert_str(0, &if index == 0 { number } else { " ".repeat(self.margin) });
        }
        lines
    }

    /// A heading for some dialects: a name to a line, unless there are many.
    fn names(&self, members: &[usize], room: usize) -> Cell {
        if members.len() > LINES {
            return cell(PLAIN, &self.list(members), room, usize::MAX);
        }
        let name = |&index: &usize| (PLAIN, self.labels[index].to_owned());
        members.iter().map(name).collect()
    }

    fn list(&self, members: &[usize]) -> String {
        members.iter().map(|&index| self.labels[index]).collect::<Vec<_>>().join(", ")
    }

    /// The whole names of all the dialects, for a table that does not have them.
    fn legend(&self) -> String {
        let everyone: Vec<usize> = (0..self.labels.len()).collect();
        let lines = wrapped(&names(self.comparison, &everyone), self.columns - 10, usize::MAX);
        format!("Dialects: {}\n\n", lines.join("\n          "))
    }

    /// Who gave an answer.
    fn label(&self, members: &[usize]) -> String {
        match members.len() {
            count if count == self.comparison.dialects.len() => "all".to_owned(),
            _ if self.is_majority(members) => "all others".to_owned(),
            _ => self.list(members),
        }
    }

    /// Whether these are most of the dialects, and too many to read.
    fn is_majority(&self, members: &[usize]) -> bool {
        members.len() > 3 && 2 * members.len() > self.comparison.dialects.len()
    }

    fn widest_name(&self, members: &[usize]) -> usize {
        let names = members.iter().map(|&index| width(self.labels[index]));
        names.max().unwrap_or(0) + usize::from(members.len() > LINES)
    }

    fn widest_answer(&self, members: &[usize]) -> usize {
        let answers = self.rows.iter().flat_map(|row| {
            members.iter().flat_map(|&index| Answer::new(row, index, self.columns).lines)
        });
        answers.map(|(_, line)| width(&line)).max().unwrap_or(0)
    }
}

fn answer(row: &Row, dialect: usize, room: usize) -> Cell {
    // Breaking at spaces wastes some of each line.
    let lines = Answer::new(row, dialect, (LINES - 1) * room).lines;
    lines.iter().flat_map(|(style, line)| cell(*style, line, room, LINES)).collect()
}

/// Joins rows of cells into one, in which each still starts on a line of its own.
fn stack(rows: Vec<Vec<Cell>>) -> Vec<Cell> {
    let mut stacked = vec![Cell::new(); rows.first().map_or(0, Vec::len)];
    for cells in rows {
        let height = stacked.iter().map(Vec::len).max().unwrap_or(0);
        for (column, cell) in stacked.iter_mut().zip(cells) {
            column.resize(height, (PLAIN, String::new()));
            column.extend(cell);
        }
    }
    stacked
}
