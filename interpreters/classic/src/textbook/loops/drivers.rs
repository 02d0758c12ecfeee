//! The `for` clauses, which step variables.

use lisplab_machine::Syntax;
use lisplab_runtime::{Primitive, Result};

use super::Parser;
use crate::names::UNARY;
use crate::shared::loops::GOES_ON;
use crate::template::all;
use crate::textbook::places::hold;
use crate::textbook::sequences::listed;

static ELEMENTS: Primitive = Primitive::plain("loop", UNARY, |rt, args| listed(rt, args[0]));

const PREPOSITIONS: &str = "from upfrom downfrom to upto downto below above by";

/// One variable's part in a turn.
struct Driver {
    /// Whether there is a next value.
    before: Syntax,
    /// The next value.
    value: Syntax,
    /// The variables that take it, or else the pattern that does.
    target: Target,
    /// Whether that value is within bounds.
    after: Syntax,
}

enum Target {
    /// A variable that has been bound.
    Counter(Syntax),
    Pattern(Syntax),
}

impl Parser<'_, '_> {
    /// The step for `for … and …`, whose variables all change at once.
    pub(super) fn drivers(&mut self) -> Result<Syntax> {
        let (mut before, mut values, mut assignments, mut after) = (vec![], vec![], vec![], vec![]);
        loop {
            let driver = self.driver()?;
            let value = hold(self.cx, &driver.value, &mut values);
            match driver.target {
                Target::Counter(name) => assignments.extend([name, value]),
                Target::Pattern(pattern) => {
                    let nil = self.fill("nil", &[]);
                    for (name, value) in self.destructure(&pattern, &value)? {
                        self.bind(&name, &nil);
                        assignments.extend([name, value]);
                    }
                }
            }
            before.push(driver.before);
            after.push(driver.after);
            if self.accept("and").is_none() {
                let [before, values, assignments, after] =
                    [before, values, assignments, after].map(|it| all(&it));
                let holes = [&before, &values, &assignments, &after];
                return Ok(self.fill("(and @0 (bind $1 (setq @2) t) @3)", &holes));
            }
        }
    }

    fn driver(&mut self) -> Result<Driver> {
        let (pattern, yes) = (self.pattern()?, self.fill("t", &[]));
        match self.accept("in on across = being") {
            Some("=") => {
                let mut value = self.next()?;
                if self.accept("then").is_some() {
                    let holes = [&self.is_first.clone(), &value, &self.next()?];
                    value = self.fill("(if $0 $1 $2)", &holes);
                }
                Ok(Driver {
                    before: yes.clone(),
                    value,
                    target: Target::Pattern(pattern),
                    after: yes,
                })
            }
            Some("being") => self.being(pattern),
            Some("across") => self.across(pattern),
            Some(word) => {
                let list = self.next()?;
                self.walk(pattern, &list, word == "on")
            }
            None => self.count(pattern),
        }
    }

    fn across(&mut self, pattern: Syntax) -> Result<Driver> {
        let holes = [&self.cx.operator(&ELEMENTS, self.form.span), &self.next()?];
        let list = self.fill("($0 $1)", &holes);
        self.walk(pattern, &list, false)
    }

    /// Through the elements of a list, or its `tails`.
    fn walk(&mut self, pattern: Syntax, list: &Syntax, tails: bool) -> Result<Driver> {
        let tail = self.hold(list);
        let next = match self.accept("by") {
            Some(_) => self.held().map(|step| self.fill("(funcall $0 $1)", &[&step, &tail]))?,
            None => self.fill("(cdr $0)", &[&tail]),
        };
        let test =
            if tails { self.fill("pair?", &[]) } else { self.cx.operator(&GOES_ON, list.span) };
        let holes = [&test, &self.is_first.clone(), &tail, &next];
        let before = self.fill("($0 (if $1 $2 (setq $2 $3)))", &holes);
        let value = if tails { tail } else { self.fill("(car $0)", &[&tail]) };
        Ok(Driver { before, value, target: Target::Pattern(pattern), after: self.fill("t", &[]) })
    }

    /// `being the hash-keys of table using (hash-value name)`, and the like.
    fn being(&mut self, pattern: Syntax) -> Result<Driver> {
        self.accept("the each");
        let sort = self.accept("hash-key hash-keys hash-value hash-values elements");
        let sort = sort.ok_or_else(|| self.expected("hash-keys, hash-values or elements"))?;
        self.accept("of in").ok_or_else(|| self.expected("of"))?;
        if sort == "elements" {
            return self.across(pattern);
        }
        let table = self.next()?;
        let other = match self.accept("using") {
            None => self.fill("nil", &[]),
            Some(_) => match self.next()?.as_list() {
                Some([_, name]) => name.clone(),
                _ => return Err(self.form.expected(&table, "using (hash-value name) after this")),
            },
        };
        let (key, value) =
            if sort.starts_with("hash-key") { (pattern, other) } else { (other, pattern) };
        let entries = self.fill("(hash-table->alist $0)", &[&table]);
        self.walk(Syntax::dotted(vec![key], value, table.span), &entries, false)
    }

    /// `from 1 to 10 by 2`, and the like.
    fn count(&mut self, name: Syntax) -> Result<Driver> {
        let (mut start, mut step) = (self.fill("0", &[]), self.fill("1", &[]));
        let (mut words, mut limit) = (Vec::new(), None);
        while let Some(word) = self.accept(PREPOSITIONS) {
            let value = self.held()?;
            match word {
                "from" | "upfrom" | "downfrom" => start = value,
                "by" => step = value,
                _ => limit = Some((value, matches!(word, "below" | "above"))),
            }
            words.push(word);
        }
        if words.is_empty() {
            return Err(self.expected("in, on, across, from, = or being"));
        }
        self.form.identifier(&name)?;
        self.bind(&name, &start);
        let descends = words.iter().any(|word| matches!(*word, "downfrom" | "downto" | "above"));
        let (next, comparison) = if descends { ("-", ">") } else { ("+", "<") };
        let holes = [&self.is_first.clone(), &name, &step];
        let (value, yes) =
            (self.fill(&format!("(if $0 $1 ({next} $1 $2))"), &holes), self.fill("t", &[]));
        let after = match limit {
            Some((limit, true)) => self.fill(&format!("({comparison} $0 $1)"), &[&name, &limit]),
            Some((limit, false)) => self.fill(&format!("({comparison}= $0 $1)"), &[&name, &limit]),
            None => yes.clone(),
        };
        Ok(Driver { before: yes, value, target: Target::Counter(name), after })
    }
}
