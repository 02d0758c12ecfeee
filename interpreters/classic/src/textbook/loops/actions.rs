//! The clauses that do something in each turn: `do`, `return`, the totals and the conditionals.

use lisplab_machine::Syntax;
use lisplab_runtime::{MAX_NESTING, Result, deeper, too_deeply_nested};

use super::{Parser, Total};
use crate::template::all;

const TOTALS: &str = "collect collecting append appending nconc nconcing sum summing count \
                      counting maximize maximizing minimize minimizing";

impl Parser<'_, '_> {
    pub(super) fn action(&mut self) -> Result<Syntax> {
        self.action_at(0)
    }

    /// An action that is inside `depth` conditionals.
    fn action_at(&mut self, depth: usize) -> Result<Syntax> {
        if depth > MAX_NESTING {
            return Err(too_deeply_nested(self.form.span));
        } else if let Some(word) = self.accept(TOTALS) {
            return self.accumulate(word);
        }
        match self.accept("do doing return when if unless") {
            None => Err(self.expected("a word that starts a clause, such as for, collect or do")),
            Some("do" | "doing") => {
                self.forms().map(|forms| self.fill("(progn @0)", &[&all(forms)]))
            }
            Some("return") => {
                let holes = [&self.name.clone(), &self.operand()?];
                Ok(self.fill("(return-from $0 $1)", &holes))
            }
            Some(word) => deeper(|| self.conditional(word == "unless", depth + 1)),
        }
    }

    fn conditional(&mut self, is_negated: bool, depth: usize) -> Result<Syntax> {
        let (test, it) = (self.next()?, self.temporary());
        let outer = self.it.replace(it.clone());
        let mut branches = [self.actions(depth)?, all(&[])];
        self.it = outer;
        if self.accept("else").is_some() {
            branches[1] = self.actions(depth)?;
        }
        self.accept("end");
        if is_negated {
            branches.reverse();
        }
        let holes = [&it, &test, &branches[0], &branches[1]];
        Ok(self.fill("(bind (($0 $1)) (if $0 (progn @2) (progn @3)))", &holes))
    }

    /// `action and action …`.
    fn actions(&mut self, depth: usize) -> Result<Syntax> {
        let mut actions = vec![self.action_at(depth)?];
        while self.accept("and").is_some() {
            actions.push(self.action_at(depth)?);
        }
        Ok(all(&actions))
    }

    fn operand(&mut self) -> Result<Syntax> {
        let form = self.next()?;
        Ok(self.it.clone().filter(|_| self.cx.is_spelt(&form, "it")).unwrap_or(form))
    }

    fn accumulate(&mut self, word: &str) -> Result<Syntax> {
        let attach = |pairs: &str| {
            format!(
                "(bind (($3 {pairs})) (when $3 (if $2 (set-cdr! $2 $3) (setq $1 $3)) (setq $2 (last-pair $3))))"
            )
        };
        let keep = |order: &str| {
            format!("(bind (($3 $0)) (unless (and $1 ({order} $1 $3)) (setq $1 $3)))")
        };
        let (start, template) = match &word[..3] {
            "col" => ("nil", attach("(list $0)")),
            "app" => ("nil", attach("(list-copy $0)")),
            "nco" => ("nil", attach("$0")),
            "sum" => ("0", "(setq $1 (+ $1 $0))".into()),
            "cou" => ("0", "(when $0 (setq $1 (+ $1 1)))".into()),
            "max" => ("nil", keep(">=")),
            _ => ("nil", keep("<=")),
        };
        let (value, temporary) = (self.operand()?, self.temporary());
        let [variable, last] = self.total(start)?;
        Ok(self.fill(&template, &[&value, &variable, &last, &temporary]))
    }

    /// The variables of the total that follows `into`, or else of the loop's own.
    fn total(&mut self, start: &str) -> Result<[Syntax; 2]> {
        let given = self.accept("into").map(|_| self.pattern()).transpose()?;
        let name = given.as_ref().map(|name| self.form.identifier(name)).transpose()?;
        if let Some(total) = self.totals.iter().find(|total| total.name == name) {
            return Ok([total.variable.clone(), total.last.clone()]);
        }
        let variable = given.unwrap_or_else(|| self.temporary());
        if name.is_none() {
            self.result = variable.clone();
        }
        let (start, nil) = (self.fill(start, &[]), self.fill("nil", &[]));
        self.bind(&variable, &start);
        let last = self.hold(&nil);
        self.totals.push(Total { name, variable: variable.clone(), last: last.clone() });
        Ok([variable, last])
    }
}
