mod files;
mod fuzz;
mod mistakes;
mod numbers;
mod quirks;
mod scale;
mod syntax;

use crate::{Datum, Options, ReadError, Reader, SourceId};

fn read_all(text: &str, options: Options) -> Vec<Result<Datum, ReadError>> {
    Reader::new(text, SourceId(0), options).collect()
}

/// Every form of `text` written back, with `!` for each that cannot be read.
fn reread(text: &str, options: Options) -> String {
    let write = |form: Result<Datum, _>| form.map_or("!".to_owned(), |datum| datum.to_string());
    read_all(text, options).into_iter().map(write).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check_with(options: Options, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(reread(text, options), *expected, "reading {text:?}");
    }
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    check_with(Options::default(), cases);
}

#[track_caller]
fn first_error(text: &str, options: Options) -> ReadError {
    read_all(text, options).into_iter().find_map(Result::err).expect(text)
}
