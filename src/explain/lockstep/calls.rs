//! Comparing calls and returns, and following values into and out of built-ins.

use lisplab_runtime::{EventKind, Glimpse, Kind, Span, Value};

use super::Lockstep;
use crate::explain::provenance::{Cause, Sort, earliest};
use crate::explain::runner::Runner;

impl Lockstep {
    /// Compares two calls. If the runs fork here, gives the cause and the text that they fork in.
    pub(super) fn apply(&mut self, functions: [Value; 2]) -> Option<(Cause, Span)> {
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

    /// Compares two returns.
    pub(super) fn come_back(&mut self, values: [Value; 2]) {
        let (cause, depth) = (self.why_if_different(values), self.runners[0].depth());
        self.known.end_call(depth);
        self.hand_back(values, cause, depth.saturating_sub(1));
    }

    /// If the heads give `values` to a built-in that called back, notes what it may make of them.
    fn hand_back(&mut self, values: [Value; 2], cause: Option<Cause>, depth: usize) {
        let span = self.runners[0].span();
        let Some(&target) = self.callers.get(&span) else { return };
        let truths = [0, 1].map(|side| self.runners[side].watch.runtime().is_true(values[side]));
        let cause = cause.or_else(|| (truths[0] != truths[1]).then(|| self.part(Sort::Truth)));
        let Some(cause) = cause else { return };
        self.known.leave_loose(depth, span, &cause);
        if let Some(target) = target {
            self.known.note_contents(target, self.glimpses(values), &cause);
            self.known.note_objects(target, &cause);
        }
    }

    /// Compares two calls of a built-in, and gives a cause if only one of them has come back.
    fn primitive(&mut self) -> Option<Cause> {
        let [
            Some(EventKind::Primitive { arguments: ours, result: a, function }),
            Some(EventKind::Primitive { arguments: theirs, result: b, .. }),
        ] = self.runners.each_ref().map(Runner::kind)
        else {
            return None;
        };
        let (results, is_fork) = (a.zip(*b).map(<[Value; 2]>::from), a.is_some() != b.is_some());
        let differing_results = results.and_then(|results| self.if_different(results));
        let prints_alike = self.runners[0].printed == self.runners[1].printed;
        let has_effect = is_fork || !prints_alike || differing_results.is_some();
        let is_called_back = self.callers.contains_key(&self.runners[0].span());
        if !has_effect && self.count == 0 && results.is_some() && !is_called_back {
            return None;
        }
        let is_closure_like = function.kind() != Some(Kind::Primitive);
        let arguments: Vec<[Value; 2]> = ours.iter().zip(theirs).map(|(&a, &b)| [a, b]).collect();
        let target = self.runners[0].changed().zip(self.runners[1].changed()).map(Into::into);
        let (span, depth) = (self.runners[0].span(), self.runners[0].depth());
        let given = self.given(&arguments, target, results);
        let Some(results) = results.or(is_fork.then_some([Value::UNSPECIFIED; 2])) else {
            self.callers.insert(span, target);
            given.inspect(|cause| self.known.leave_loose(depth, span, cause));
            return None;
        };
        if !has_effect {
            self.hand_back(results, None, depth);
            return None;
        }
        let is_whole = |values: &[Value; 2]| self.glimpses(*values).iter().all(|it| it.is_whole);
        let has_secrets = is_closure_like || !arguments.iter().all(is_whole);
        let cause = (differing_results.and_then(|it| self.taken_out(&arguments, results, it)))
            .or(given)
            .or_else(|| earliest(arguments.iter().map(|&each| self.known.of_objects(each))))
            .or_else(|| self.known.of_values(differing_results?).filter(|_| has_secrets))
            .or_else(|| self.known.likeliest().filter(|_| has_secrets))
            .unwrap_or_else(|| self.part(Sort::Primitive));
        if let Some(glimpses) = differing_results {
            self.blame(glimpses, &cause);
            self.hand_back(results, Some(cause.clone()), depth);
        }
        if !prints_alike {
            self.output.get_or_insert_with(|| cause.clone());
        }
        is_fork.then_some(cause)
    }

    /// The earliest cause of arguments that differ. Notes them as contents of the object that the
    /// built-in has changed, its `target`, or else of the structure that it has made.
    fn given(
        &mut self,
        arguments: &[[Value; 2]],
        target: Option<[Value; 2]>,
        results: Option<[Value; 2]>,
    ) -> Option<Cause> {
        let holder = target.or(results.filter(|results| results[0].is_reference()));
        // A list holds each argument in a pair of its own.
        let (mut cell, mut given) = (holder, None);
        for &argument in arguments.iter().filter(|&&argument| Some(argument) != target) {
            if let Some(glimpses) = self.if_different(argument) {
                let cause = self.why(argument);
                for holder in [holder, cell].into_iter().flatten() {
                    self.known.note_contents(holder, glimpses, &cause);
                }
                given = earliest([given, Some(cause)]);
            }
            cell = cell.and_then(|cell| {
                let rest =
                    |side: usize| self.runners[side].watch.runtime().heap.as_pair(cell[side]);
                Some([rest(0)?.1, rest(1)?.1])
            });
        }
        let Some(holder) = holder else { return given };
        if target.is_none() && self.glimpses(holder)[0].is_whole {
            return given;
        }
        let alike = self.known.look_alike.as_ref().filter(|(it, _)| Some(*it) == target);
        let inherited = arguments.iter().map(|&each| self.known.of_objects(each));
        let hidden = (given.clone().or_else(|| Some(alike?.1.clone())))
            .or_else(|| earliest(inherited.filter(|_| target.is_none())));
        hidden.inspect(|cause| self.known.note_objects(holder, cause));
        given
    }

    /// The cause of results that are only a part of an argument, whose other parts do not matter.
    fn taken_out(
        &self,
        arguments: &[[Value; 2]],
        results: [Value; 2],
        glimpses: [Glimpse; 2],
    ) -> Option<Cause> {
        let stored = arguments.iter().find_map(|&each| self.known.of_contents(each, glimpses));
        let is_list = |values: &[Value; 2]| values.iter().all(|it| it.kind() == Some(Kind::Pair));
        let is_from_list = is_list(&results) && arguments.last().is_some_and(is_list);
        stored.or_else(|| is_from_list.then(|| self.of_parts(results))?)
    }
}
