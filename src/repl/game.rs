//! The REPL of `mystery`, in which only `:guess` and `:hint` know the answer.

use std::cell::Cell;

use super::{Command, Repl};
use crate::cli::columns;
use crate::render::catalogue::listing;
use crate::render::text::wrapped;
use crate::wording::listed;
use crate::{Axis, Error, Mystery, Options};

/// The standard commands that say nothing about the dialects. Any other is left out.
const DISCREET: [&str; 3] = [":help", ":load", ":quit"];

/// A REPL over the dialects of `puzzle`, which has introduced itself.
pub(crate) fn open(puzzle: Mystery, options: Options) -> Repl {
    let mut repl = Repl::new(&puzzle.dialects, options.clone(), options);
    repl.disguises = Some(puzzle.labels());
    let seed = puzzle.seed;
    let introduction = format!(
        "Mystery {seed}. To share it: lisplab mystery --seed {seed}\n\
         {} differ on one of these axes: {}.\n\
         Try programs on them, then :guess AXIS. If you are stuck, ask for a :hint.",
        listed(puzzle.labels(), "and"),
        listed(Axis::all().filter(|&axis| axis != Axis::Binding), "or"),
    );
    say(&mut repl, &introduction);

    let (answer, hints_given) = (puzzle.clone(), Cell::new(0));
    repl.commands.retain(|command| DISCREET.contains(&command.name()));
    repl.commands.extend([
        Command::new(
            ":guess AXIS [VALUE…]",
            "Name the axis, and if you like the value of each",
            move |repl, words| guess(repl, &answer, words),
        ),
        Command::new(":hint", "Get a hint; each says more than the last", move |repl, _| {
            let number = hints_given.replace(hints_given.get() + 1).min(Mystery::HINTS - 1);
            say(
                repl,
                &format!("Hint {} of {}. {}", number + 1, Mystery::HINTS, puzzle.hint(number)),
            );
            Ok(())
        }),
    ]);
    repl
}

fn say(repl: &mut Repl, text: &str) {
    for line in text.lines() {
        let fits = line.len() <= columns();
        let line =
            if fits { line.to_owned() } else { wrapped(line, columns(), usize::MAX).join("\n") };
        repl.say(&(line + "\n"));
    }
}

/// Marks a guess. Values for all the dialects must be in their order, and fewer need only occur.
fn guess(repl: &mut Repl, puzzle: &Mystery, text: &str) -> Result<(), Error> {
    let mut words = text.split([' ', '\t', ',', '=']).filter(|word| !word.is_empty());
    let usage = || Error::new(":guess needs an axis").with_help("it is written :guess AXIS");
    let axis: Axis = words.next().ok_or_else(usage)?.parse()?;
    let guessed = words.map(|word| axis.choice(word)).collect::<Result<Vec<_>, _>>()?;
    let actual: Vec<_> = puzzle.dialects.iter().map(|dialect| dialect.get(axis)).collect();
    let values_fit = match guessed.len() < actual.len() {
        true => guessed.iter().all(|value| actual.contains(value)),
        false => guessed == actual,
    };
    if axis != puzzle.axis {
        say(repl, &format!("Wrong: the axis is not {axis}. Try more programs, or a :hint."));
    } else if !values_fit {
        let labels = listed(puzzle.labels(), "and");
        say(
            repl,
            &format!("Nearly: the axis is {axis}, but those are not the values of {labels}."),
        );
    } else {
        say(repl, &format!("Correct! They differ in {axis}."));
        let rows = puzzle.labels().into_iter().zip(actual);
        let rows = rows.map(|(label, value)| [label, value.name.into(), value.meaning.into()]);
        repl.say(&listing(["dialect", axis.name(), "meaning"], rows, columns()));
    }
    Ok(())
}
