//! The ways in which dialects differ in their written form.

/// The quirks of a surface syntax. The default is R7RS, with `#'f` and square brackets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Names outside bars are read in lower case. `#!fold-case` and `#!no-fold-case` change this.
    pub fold_case: bool,
    /// `'`, `` ` `` and `,` end a name, so `a'b` is `a` and then `'b`.
    pub quote_ends_name: bool,
    /// A backslash in a name quotes the next character, as in `two\ words`.
    pub backslash_in_names: bool,
    /// `|` is a letter like any other.
    pub no_bars: bool,
    /// `#:name` is the symbol whose name is spelt `#:name`, apart from every ordinary one.
    pub uninterned_names: bool,
    /// `[1 2]` is a vector instead of a list.
    pub brackets_are_vectors: bool,
    /// `1.` is the integer 1 instead of a float.
    pub trailing_point_is_integer: bool,
    /// `d`, `f`, `s` and `l` mark an exponent as `e` does: `1.5d0`.
    pub precision_exponents: bool,
    /// An exact number that is no 32-bit integer is read as the nearest float.
    pub narrow_integers: bool,
    /// `1/2` is a name.
    pub no_ratios: bool,
    /// `+i`, `1+2i`, `+inf.0` and `+nan.0` are names.
    pub no_named_numbers: bool,
    /// `#\Space` is `#\space`.
    pub character_names_in_any_case: bool,
    /// `?a` is the integer 97.
    pub question_mark_characters: bool,
    /// What a backslash means in a string.
    pub string_escapes: StringEscapes,
    /// There are only integers, strings, symbols, lists, a leading `'` and `;` comments. A symbol runs to the next
    /// space, parenthesis or `;`, and a token that begins with a digit, or with `-` and a digit, must be an integer.
    /// A program that is run must have a form.
    pub minimal: bool,
}

/// What a backslash means in a string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StringEscapes {
    /// R7RS: `\a \b \t \n \r \" \\ \| \x41;` and line continuations. Any other is an error.
    #[default]
    Strict,
    /// It quotes the next character, so `"\n"` is `"n"`.
    Literal,
    /// `\n`, `\t` and `\f`; any other character stands for itself.
    Layout,
    /// Those of C and of the keyboard: `\n \e \s \d \101 \x41 \u00e9 \C-a \^a`. A backslash before a space or a
    /// line end is dropped with it, and any other character stands for itself.
    Extended,
}
