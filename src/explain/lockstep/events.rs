//! Comparing the same event of two runs.

use lisplab_runtime::{EventKind, Name, Origin, Span, Value};

use super::{Lockstep, are_one_number};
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
                self.why_if_different([a, b]);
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
        if are_one_number([ours, theirs])
            || (are_built_in && ours.is_procedure() && self.count == 0)
        {
            return None;
        }
        let glimpses = self.glimpses([ours, theirs]);
        let is_same = self.is_same_binding(reached);
        if glimpses[0].agrees(glimpses[1]) {
            if !is_same && ours.is_reference() {
                self.known.latent = Some(self.part(Sort::Binding));
            }
            return None;
        }
        let cause = match (stored(self), is_same) {
            (Some(cause), true) => cause,
            (None, true) => self.why(glimpses),
            // An assignment that went astray explains what is found in the variable afterwards.
            (Some(cause), false) if cause.is_assignment() => cause,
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

    fn apply(&mut self, functions: [Value; 2]) -> Option<(Cause, Span)> {
        let (glimpses, span) = (self.glimpses(functions), self.runners[0].span());
        let [ours, theirs] = self.runners.each_ref().map(|runner| &runner.watch.session.dialect);
        // Two languages need not represent one function alike.
        let is_comparable = ours.shares_surface_with(theirs);
        let are_built_in = self
            .runners
            .each_ref()
            .map(|it| matches!(it.kind(), Some(EventKind::Primitive { .. })));
        if is_comparable && !glimpses[0].agrees(glimpses[1]) || are_built_in[0] != are_built_in[1] {
            let cause = self.known.of_values(glimpses).unwrap_or_else(|| self.part(Sort::Callee));
            return Some((cause, span));
        }
        self.primitive().map(|cause| (cause, span))
    }

    /// Compares two calls of a built-in, and gives a cause if only one of them has come back.
    fn primitive(&mut self) -> Option<Cause> {
        let [
            Some(EventKind::Primitive { arguments: ours, result: a, .. }),
            Some(EventKind::Primitive { arguments: theirs, result: b, .. }),
        ] = self.runners.each_ref().map(Runner::kind)
        else {
            return None;
        };
        let results = a.zip(*b).map(|results| self.glimpses(results.into()));
        let is_fork = a.is_some() != b.is_some();
        let prints_alike = self.runners[0].printed == self.runners[1].printed;
        let has_effect = is_fork || !prints_alike || results.is_some_and(|[a, b]| !a.agrees(b));
        let may_hide = self.runners[0].is_mutation() || results.is_none_or(|[a, _]| !a.is_whole);
        if !has_effect && (!may_hide || self.count == 0) {
            return None;
        }
        let arguments: Vec<_> =
            ours.iter().zip(theirs).map(|(&a, &b)| self.glimpses([a, b])).collect();
        let differing = arguments.iter().filter(|[a, b]| !a.agrees(*b));
        let given = earliest(differing.map(|&values| Some(self.why(values))).collect::<Vec<_>>());
        if may_hide && given.is_some() {
            self.known.loose.clone_from(&given);
        }
        if !has_effect {
            return None;
        }
        let is_all_seen = arguments.iter().flatten().all(|glimpse| glimpse.is_whole);
        let taken_out = || results.and_then(|it| self.known.of_values(it)).or(self.unfollowed());
        let cause = given.or_else(|| if is_all_seen { None } else { taken_out() });
        let cause = cause.unwrap_or_else(|| self.part(Sort::Primitive));
        if let Some(results) = results.filter(|[a, b]| !a.agrees(*b)) {
            self.blame(results, &cause);
        }
        if !prints_alike {
            self.output.get_or_insert_with(|| cause.clone());
        }
        is_fork.then_some(cause)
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
