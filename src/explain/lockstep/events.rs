//! Comparing the same event of two runs.

use lisplab_runtime::{EventKind, Name, Origin, Span, Value};

use super::Lockstep;
use crate::Axis;
use crate::explain::provenance::{Cause, Sort, earliest};
use crate::explain::runner::Runner;

/// The binding that a name reached in each run.
type Reached = [(Name, Origin); 2];

impl Lockstep {
    /// Compares the heads, which are the same event of the program, and moves past them.
    pub(super) fn compare(&mut self) {
        use EventKind::*;
        let [Some(ours), Some(theirs)] = self.runners.each_ref().map(Runner::kind) else { return };
        let fork = match (ours, theirs) {
            (&Bind { name: m, value: a, origin: o }, &Bind { name: n, value: b, origin: p }) => {
                self.bind([(m, o), (n, p)], a.zip(b).map(Into::into));
                None
            }
            (
                &Lookup { name: m, value: a, origin: o },
                &Lookup { name: n, value: b, origin: p },
            ) => self.look_up([(m, o), (n, p)], [a, b]),
            (
                &Assign { name: m, value: a, old: x, origin: o },
                &Assign { name: n, value: b, old: y, origin: p },
            ) => {
                self.assign([(m, o), (n, p)], [a, b], [x, y]);
                None
            }
            (&Test { value: a, truth: s }, &Test { value: b, truth: t }) => {
                self.test([a, b], s == t)
            }
            (&Return { value: a, .. }, &Return { value: b, .. }) => {
                self.come_back([a, b]);
                None
            }
            (
                &(Call { function: f, .. } | Primitive { function: f, .. }),
                &(Call { function: g, .. } | Primitive { function: g, .. }),
            ) => self.apply([f, g]),
            _ => None,
        };
        match fork {
            Some((cause, region)) => self.detour(&cause, region),
            None => self.advance(),
        }
    }

    fn bind(&mut self, reached: Reached, values: Option<[Value; 2]>) {
        let [ours, theirs] = reached.map(|(_, origin)| match origin {
            Origin::Local { serial, .. } => Some(serial),
            _ => None,
        });
        if let Some(ours) = ours {
            self.known.pair(ours, theirs);
        }
        let cause = values.and_then(|values| self.why_if_different(values));
        self.note_variables(reached, cause.as_ref());
    }

    fn look_up(&mut self, reached: Reached, values: [Option<Value>; 2]) -> Option<(Cause, Span)> {
        let stored = |this: &Self| {
            earliest([0, 1].map(|i| this.known.of_variable(i, reached[i].0, reached[i].1)))
        };
        let [Some(ours), Some(theirs)] = values else {
            let fates = [0, 1].map(|side| {
                let (name, origin) = reached[side];
                let unbound = || self.runners[side].watch.runtime().unbound(name);
                let stand_in = (origin == Origin::Unbound).then(unbound);
                (
                    values[side].is_some(),
                    stand_in.map(|it| it.map(drop).map_err(|error| error.kind)),
                )
            });
            if fates[0] == fates[1] {
                return None;
            }
            let cause = stored(self).unwrap_or_else(|| self.part(Sort::Binding));
            return Some((cause, self.runners[0].span()));
        };
        let are_built_in = reached.iter().all(|&(_, origin)| origin == Origin::BuiltIn);
        if are_built_in && ours.is_procedure() && self.count == 0 {
            return None;
        }
        let Some(glimpses) = self.if_different([ours, theirs]) else {
            if ours.is_reference() && !self.is_same_binding(reached) {
                self.known.look_alike = Some(([ours, theirs], self.part(Sort::Binding)));
            }
            return None;
        };
        let sites = self.runners.each_ref().map(Runner::site);
        let cause = match (stored(self), self.is_same_binding(reached)) {
            (Some(cause), true) => cause,
            (None, true) => self.why([ours, theirs]),
            // An assignment that went astray explains what is found in the variable afterwards.
            (Some(cause), false) if cause.is_assignment() || cause.is_between(sites) => cause,
            (_, false) => self.part(Sort::Binding),
        };
        self.blame(glimpses, &cause);
        None
    }

    fn assign(&mut self, reached: Reached, values: [Value; 2], old: [Value; 2]) {
        let of_value = self.why_if_different(values);
        let of_target = (!self.is_same_binding(reached)).then(|| self.part(Sort::Binding));
        self.note_variables(reached, earliest([of_value, of_target]).as_ref());
        let rules = self.runners.each_ref().map(|it| it.watch.session.dialect.get(Axis::Set).name);
        if rules[0] != rules[1] {
            let results = [0, 1].map(|side| match rules[side] {
                "new" => values[side],
                "old" => old[side],
                _ => Value::UNSPECIFIED,
            });
            let cause = self.part(Sort::SetValue);
            self.known.note_values(self.glimpses(results), &cause);
        }
    }

    fn test(&mut self, values: [Value; 2], is_same_way: bool) -> Option<(Cause, Span)> {
        if is_same_way {
            return None;
        }
        let cause = self.why_if_different(values).unwrap_or_else(|| self.part(Sort::Truth));
        let runner = &self.runners[0];
        Some((
            cause,
            *self.conditionals.entry(runner.span()).or_insert_with(|| runner.conditional()),
        ))
    }

    fn is_same_binding(&self, reached: Reached) -> bool {
        let [ours, theirs] = [0, 1].map(|side| match reached[side].1 {
            Origin::Local { site, .. } | Origin::Special(site) | Origin::Global(site) => {
                let watch = &self.runners[side].watch;
                (site.source >= watch.session.first_source).then(|| watch.common(site))
            }
            Origin::BuiltIn | Origin::Unbound => None,
        });
        match reached.map(|(_, origin)| origin) {
            [Origin::Local { serial: a, .. }, Origin::Local { serial: b, .. }] => {
                ours == theirs && !self.known.are_unpaired(a, b)
            }
            _ => ours == theirs,
        }
    }

    fn note_variables(&mut self, reached: Reached, cause: Option<&Cause>) {
        if self.count > 0 {
            for (side, (name, origin)) in reached.into_iter().enumerate() {
                self.known.note_variable(side, name, origin, cause);
            }
        }
    }
}
