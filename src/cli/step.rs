//! The conversation of `lisplab trace --step`.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use annotate_snippets::{Group, Level};
use anstream::adapter::strip_str;
use rustyline::DefaultEditor;

use super::Status;
use super::console::{columns, report_error, tell};
use crate::Error;
use crate::render::catalogue::listing;
use crate::render::diagnostic::{self, Mark};
use crate::render::style::{COMMAND, HEADING, paint};
use crate::render::text::{beginning, hanging, one_line, quoted, shortened};
use crate::render::trace as render;
use crate::trace::{Pace, Stepper, Stop};
use crate::watch::Moment;

const PROMPT: &str = "step> ";

/// Any beginning of a name will do, and the first command that fits wins.
const COMMANDS: [[&str; 2]; 9] = [
    ["step", "Go to the next event, as an empty line does"],
    ["next", "Go to the next event, over any call"],
    ["finish", "Go to the return of this call"],
    ["continue", "Go to the end, or to a call of a function that --only names"],
    ["print NAME", "Show a variable and where it is bound; alone, all local ones"],
    ["eval EXPR", "Evaluate an expression here, as a line that begins with ( does"],
    ["env", "Draw the environment"],
    ["help", "Show this list"],
    ["quit", "Leave"],
];

struct Conversation {
    stepper: Stepper,
    /// Whether to draw the environment at every stop.
    draws: bool,
    is_over: bool,
}

/// Takes commands until the program ends. If they end first, it runs to its end.
pub(super) fn converse(stepper: Stepper, draws: bool) -> Status {
    let is_terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
    let mut editor = is_terminal.then(DefaultEditor::new).and_then(Result::ok);
    let mut conversation = Conversation { stepper, draws, is_over: false };
    conversation
        .say("Enter steps on. Also: next, finish, continue, print NAME, eval EXPR, env, help.\n");
    conversation.go(Pace::Step);
    while !conversation.is_over {
        let line = match &mut editor {
            Some(editor) => match editor.readline(PROMPT) {
                Ok(line) => {
                    _ = editor.add_history_entry(&line);
                    line
                }
                Err(_) => break,
            },
            None => conversation.read_piped(),
        };
        conversation.obey(line.trim()).unwrap_or_else(|error| report_error(&error));
    }
    Ok(ExitCode::SUCCESS)
}

impl Conversation {
    /// The next command, shown as if it had been typed.
    fn read_piped(&mut self) -> String {
        let mut line = String::new();
        if io::stdin().read_line(&mut line).unwrap_or(0) == 0 {
            self.stepper.run_free();
            line = "continue".to_owned();
        }
        self.say(&format!("{}\n", format!("{PROMPT}{}", one_line(line.trim())).trim_end()));
        line
    }

    fn obey(&mut self, line: &str) -> Result<(), Error> {
        let names = COMMANDS.map(|[usage, _]| usage.split(' ').next().unwrap_or_default());
        let (word, rest) = match line.starts_with(['(', '\'', '#']) {
            true => ("eval", line),
            false => line.split_once(char::is_whitespace).unwrap_or((line, "")),
        };
        let command = names.into_iter().find(|name| name.starts_with(word.trim_start_matches(':')));
        match (command.ok_or_else(|| Error::unknown("command", word, names))?, rest.trim()) {
            ("step", _) => self.go(Pace::Step),
            ("next", _) => self.go(Pace::Next),
            ("finish", _) => self.go(Pace::Finish),
            ("continue", _) => self.go(Pace::Continue),
            ("print", name) => self.print(name),
            ("eval", "") => return Err(Error::new("eval needs an expression")),
            ("eval", text) => self.evaluate(text),
            ("env", _) => self.draw(),
            ("help", _) => {
                let rows = COMMANDS.map(|row| row.map(String::from));
                self.say(&listing(["command", "what it does"], rows, columns()));
            }
            _ => self.is_over = true,
        }
        Ok(())
    }

    /// Runs to an event, telling of the forms that end on the way.
    fn go(&mut self, mut pace: Pace) {
        while !self.is_over {
            match self.stepper.go(pace) {
                Stop::Event(moment) => return self.show(&moment),
                Stop::Form(form, outcome) if !outcome.is_quiet_definition() => {
                    self.say(&render::heading(&form, columns()));
                    self.show_output(&outcome.output);
                    self.say(&render::ending(&outcome.ending, columns()));
                }
                Stop::Form(..) => {}
                Stop::End => {
                    self.say("The program has ended.\n");
                    self.is_over = true;
                }
            }
            pace = if pace == Pace::Continue { pace } else { Pace::Step };
        }
    }

    fn show(&mut self, moment: &Moment) {
        let output = self.stepper.output();
        self.show_output(&output);
        let depth =
            if moment.depth > 0 { format!("[depth {}] ", moment.depth) } else { String::new() };
        let sentence = hanging(&depth, &shortened(&moment.to_string(), 3 * columns()), columns());
        self.say(&(paint(HEADING, sentence.trim_end()) + "\n"));
        if let Some(place) = &moment.place {
            let marks = vec![Mark { place, label: "", is_primary: true }];
            let group = diagnostic::quote(Group::with_level(Level::NOTE), marks);
            // The line and its mark are enough: this is said at every step.
            let excerpt = diagnostic::render(group, columns());
            let is_source = |line: &&str| {
                strip_str(line).to_string().split_once("| ").is_some_and(|(_, it)| !it.is_empty())
            };
            self.say(
                &excerpt.lines().filter(is_source).flat_map(|it| [it, "\n"]).collect::<String>(),
            );
        }
        if self.draws {
            self.draw();
        }
    }

    fn show_output(&mut self, output: &str) {
        if !output.is_empty() {
            let text = shortened(&quoted(beginning(output, 1000)), 1000);
            self.say(&hanging("prints ", &text, columns()));
        }
    }

    fn draw(&mut self) {
        let drawing = self.stepper.watch.drawing(12, 40);
        for line in render::drawing(&drawing, columns() - 2) {
            self.say(&format!("  {}\n", paint(COMMAND, line)));
        }
    }

    fn print(&mut self, name: &str) {
        let slots = if name.is_empty() {
            self.stepper.watch.visible(200)
        } else {
            self.stepper.variables(name)
        };
        match (&slots[..], name) {
            ([], "") => self.say("There are no local variables here.\n"),
            ([], _) => self.evaluate(name),
            _ => {}
        }
        for slot in &slots {
            let line = format!("{} ({})", render::slot(slot), slot.variable.binding);
            self.say(&hanging("", &line, columns()));
        }
    }

    fn evaluate(&mut self, text: &str) {
        let results = self.stepper.evaluate(text);
        let output = self.stepper.output();
        self.show_output(&output);
        for result in results {
            match result {
                Ok(value) => self.say(&hanging("=> ", &one_line(&value), columns())),
                Err(Some(error)) => tell(&diagnostic::diagnostic(&error, columns())),
                Err(None) => self.is_over = true,
            }
        }
    }

    /// Writes to standard output. The conversation is over when nobody reads that.
    fn say(&mut self, text: &str) {
        let mut out = anstream::stdout();
        self.is_over |= out.write_all(text.as_bytes()).and_then(|()| out.flush()).is_err();
    }
}
