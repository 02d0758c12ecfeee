//! `:why`: the explanation of the latest entry on which the dialects differed.

use std::sync::atomic::Ordering;

use super::Repl;
use crate::render::explain::divergence;
use crate::{Dialect, Error, Input, Options, Place, cli, explain_form};

/// A form on which two of the REPL's dialects differed.
pub(super) struct Difference {
    pub form: Place,
    pub dialects: [Dialect; 2],
}

/// Runs all the entries again, in fresh sessions, so that the cause may be in any of them.
pub(super) fn why(repl: &mut Repl, _: &str) -> Result<(), Error> {
    if repl.disguises.is_some() {
        return Err(Error::new(":why would give the answer away"));
    }
    if repl.sessions.len() < 2 {
        return Err(Error::new(":why explains a difference, and there is only one dialect")
            .with_help("start afresh in two with :dialect lisp1,dynamic"));
    }
    let Some(Difference { form, dialects }) = &repl.difference else {
        repl.say("The dialects have agreed on every entry so far.\n");
        return Ok(());
    };
    // What the user types next is not the program's to read a second time.
    let options = Options { input: Input::default(), ..repl.options.clone() };
    let text = match explain_form(&repl.transcript, dialects, form, &options) {
        _ if options.interrupt.load(Ordering::Relaxed) => return Err(Error::new("interrupted")),
        Some(found) => divergence(&found, dialects, cli::columns()),
        None => "No rule is the cause: it was input, the clock or a limit.\n".to_owned(),
    };
    repl.say(&text);
    Ok(())
}
