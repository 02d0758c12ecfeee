//! Giving a second name to what exists, and a few arities that most tables need.

use lisplab_library::subset::named;
use lisplab_macros::Keyword;
use lisplab_runtime::{Arity, Primitive, Runtime};

pub(crate) const UNARY: Arity = Arity::exactly(1);
pub(crate) const BINARY: Arity = Arity::exactly(2);
pub(crate) const TERNARY: Arity = Arity::exactly(3);

/// Binds each classic name to the library's own procedure, which the compiler can inline.
pub(crate) fn define_synonyms(rt: &mut Runtime, synonyms: &[(&str, &str)]) {
    for (classic, scheme) in synonyms {
        let procedure = rt.primitive(named(scheme));
        rt.define_function(classic, procedure);
    }
}

/// Binds each new name to the function that the dialect has under the old one.
pub(crate) fn define_aliases(rt: &mut Runtime, aliases: &[(&str, &str)]) {
    for (new, old) in aliases {
        let old = rt.symbols.intern(old).within(rt.conventions.function_space);
        let function = rt.globals.get(old).expect("an alias is of a built-in function");
        rt.define_function(new, function);
    }
}

/// Binds each of `procedures` under its name with `cl-` in front, as Emacs has them.
pub(crate) fn define_prefixed(rt: &mut Runtime, procedures: &'static [Primitive]) {
    let mut name = String::from("cl-");
    for primitive in procedures {
        name.replace_range("cl-".len().., primitive.name);
        let procedure = rt.primitive(primitive);
        rt.define_function(&name, procedure);
    }
}

/// `keyword` under another name.
pub(crate) const fn renamed(mut keyword: Keyword, name: &'static str) -> Keyword {
    keyword.name = name;
    keyword
}

/// A form that only a compiler has a use for, so stands for nothing.
pub(crate) const fn ignored(name: &'static str) -> Keyword {
    Keyword::splice(name, "a list", |_, _| Ok(Vec::new()))
}
