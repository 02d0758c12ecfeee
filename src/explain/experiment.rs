//! Which settings are responsible: give one dialect a setting of the other, and run it again.

use super::{are_alike, mean_the_same, suspects};
use crate::session::Session;
use crate::wording::listed;
use crate::{Axis, Dialect, Ending, ErrorKind, Options, Outcome, Program, Row};

/// A difference that is to be explained.
pub(super) struct Subject<'a> {
    pub program: &'a Program,
    pub dialects: &'a [Dialect; 2],
    /// The comparison of the two, up to the symptom.
    pub rows: &'a [Row],
    pub symptom: &'a Row,
    pub options: &'a Options,
}

/// What the experiments found.
pub(super) struct Blame {
    pub axes: Vec<Axis>,
    /// A stand-in for each dialect: they show the difference, and differ in as little as possible.
    pub twins: [Dialect; 2],
    pub evidence: String,
}

/// Settings which, given to the dialect on one side, make it answer as the other does.
struct Conversion {
    side: usize,
    axes: Vec<Axis>,
}

impl Subject<'_> {
    /// Whether the symptom is no matter of meaning: it comes from the clock, or from the cost of
    /// searching for names.
    pub fn is_an_accident(&self) -> bool {
        (0..2).any(|side| {
            let (dialect, outcome) = (&self.dialects[side], &self.symptom.outcomes[side]);
            if !is_stopped(outcome) {
                return !self.outcome_in(dialect).agrees_with(outcome);
            }
            let searches = matches!(dialect.get(Axis::Binding).name, "deep" | "frames");
            let quicker = dialect.with(Axis::Binding, "shallow").ok().filter(|_| searches);
            let other = &self.symptom.outcomes[1 - side];
            quicker.is_some_and(|quicker| self.outcome_in(&quicker).agrees_with(other))
        })
    }

    pub fn blame(&self) -> Blame {
        let suspects = suspects(&self.dialects[0], &self.dialects[1]);
        let mut conversions = self.by_one_setting(&suspects);
        if conversions.is_empty() && suspects.len() > 1 {
            let both_ways = (0..2).filter_map(|side| self.by_several_settings(side, &suspects));
            conversions.extend(both_ways.min_by_key(|conversion| conversion.axes.len()));
        }
        if conversions.is_empty()
            && let Some(blame) = self.by_stand_ins()
        {
            return blame;
        }
        let is_blamed = |axis: &Axis| conversions.iter().any(|each| each.axes.contains(axis));
        let (axes, others): (Vec<Axis>, Vec<Axis>) = suspects.iter().partition(|it| is_blamed(it));
        let mut twins = self.dialects.clone();
        if let Some(Conversion { side, axes }) = conversions.first() {
            twins[1 - side] = self.hybrid(*side, axes);
        }
        Blame { axes, twins, evidence: self.evidence(&conversions, &others) }
    }

    /// For two languages whose settings are fixed: experiments on core dialects with those
    /// settings, if they answer as the languages do.
    fn by_stand_ins(&self) -> Option<Blame> {
        let core = Dialect::default();
        if self.dialects.iter().any(|dialect| dialect.shares_surface_with(&core)) {
            return None;
        }
        let stand_ins = self.dialects.each_ref().map(|dialect| {
            let borrow = |stand_in, &axis| with_choice_of(&stand_in, axis, dialect);
            suspects(&core, dialect).iter().fold(core.clone(), borrow)
        });
        let outcomes = stand_ins.each_ref().map(|stand_in| self.outcome_in(stand_in));
        if outcomes
            .iter()
            .zip(&self.symptom.outcomes)
            .any(|(ours, theirs)| !ours.agrees_with(theirs))
        {
            return None;
        }
        let symptom = &Row { form: self.symptom.form.clone(), outcomes: outcomes.into() };
        let axes = Subject { dialects: &stand_ins, symptom, ..*self }.blame().axes;
        let ([a, b], settings) = (self.dialects, listed(&axes, "and"));
        let evidence = format!(
            "With the settings of {a} and of {b}, {core} answers as each does, and {settings} makes the difference."
        );
        (!axes.is_empty()).then(|| Blame { axes, twins: self.dialects.clone(), evidence })
    }

    /// The single settings that convert. One that does so both ways round leaves no doubt.
    fn by_one_setting(&self, suspects: &[Axis]) -> Vec<Conversion> {
        let sides_of = |axis| (0..2).filter(|&side| self.converts(side, &[axis])).collect();
        let results: Vec<(Axis, Vec<usize>)> =
            suspects.iter().map(|&it| (it, sides_of(it))).collect();
        let best = results.iter().map(|(_, sides)| sides.len()).max().unwrap_or(0).max(1);
        let winners = results.into_iter().filter(|(_, sides)| sides.len() == best);
        winners.map(|(axis, sides)| Conversion { side: sides[0], axes: vec![axis] }).collect()
    }

    /// Changes every setting, then takes back each one that is not needed.
    fn by_several_settings(&self, side: usize, suspects: &[Axis]) -> Option<Conversion> {
        let mut axes = Some(suspects.to_vec()).filter(|all| self.converts(side, all))?;
        for suspect in suspects {
            let fewer: Vec<Axis> = axes.iter().copied().filter(|axis| axis != suspect).collect();
            if self.converts(side, &fewer) {
                axes = fewer;
            }
        }
        Some(Conversion { side, axes })
    }

    fn converts(&self, side: usize, axes: &[Axis]) -> bool {
        let hybrid = self.hybrid(side, axes);
        if let Some(same) = self.dialects.iter().position(|each| mean_the_same(each, &hybrid)) {
            return same != side;
        }
        let (outcome, wanted) = (self.outcome_in(&hybrid), &self.symptom.outcomes[1 - side]);
        // Two surfaces may report one mistake at different places.
        let is_reached = match hybrid.shares_surface_with(&self.dialects[1 - side]) {
            true => are_alike(&outcome, wanted),
            false => outcome.agrees_with(wanted),
        };
        is_reached && !outcome.agrees_with(&self.symptom.outcomes[side])
    }

    /// The dialect on `side`, with the other's choice on those of `axes` that it can change.
    fn hybrid(&self, side: usize, axes: &[Axis]) -> Dialect {
        let borrow = |dialect, &axis| with_choice_of(&dialect, axis, &self.dialects[1 - side]);
        axes.iter().fold(self.dialects[side].clone(), borrow)
    }

    /// What the form with the symptom does in `dialect`.
    pub fn outcome_in(&self, dialect: &Dialect) -> Outcome {
        let mut session = Session::new(dialect, self.program, self.options);
        let forms = session.read(self.program);
        let last = forms.iter().position(|form| form.place.starts_with(&self.symptom.form));
        let outcomes =
            forms[..last.map_or(0, |last| last + 1)].iter().map(|it| session.evaluate(it));
        let outcome = outcomes.fold(Outcome::silent(Ending::NotRun), |_, latest| latest);
        self.as_compared(outcome)
    }

    /// A comparison keeps only the start of what a form printed before a limit stopped it.
    pub fn as_compared(&self, mut outcome: Outcome) -> Outcome {
        let mut stopped = self.symptom.outcomes.iter().filter(|each| is_stopped(each));
        if is_stopped(&outcome)
            && let Some(kept) = stopped.find(|kept| outcome.output.starts_with(&kept.output))
        {
            outcome.output.truncate(kept.output.len());
        }
        outcome
    }

    fn evidence(&self, conversions: &[Conversion], innocent: &[Axis]) -> String {
        let clauses = conversions.iter().map(|Conversion { side, axes }| {
            let (ours, theirs) = (&self.dialects[*side], &self.dialects[1 - side]);
            let settings = axes.iter().map(|&axis| format!("{axis}={}", theirs.get(axis).name));
            let together = if axes.len() > 1 { " together" } else { "" };
            format!("Given {}{together}, {ours} answers as {theirs} does.", listed(settings, "and"))
        });
        let mut sentences: Vec<String> = clauses.collect();
        let others = listed(innocent, "and");
        match (conversions, innocent) {
            ([], []) => sentences.push("Their settings are the same.".to_owned()),
            ([], _) => sentences.push(format!(
                "They differ in {others}, but no change that they allow makes them agree."
            )),
            (_, []) => {}
            _ => sentences.push(format!("They also differ in {others}, which is not the cause.")),
        }
        sentences.join(" ")
    }
}

/// `dialect` with the choice of `donor` on `axis`, or as it is if it cannot have that.
pub(super) fn with_choice_of(dialect: &Dialect, axis: Axis, donor: &Dialect) -> Dialect {
    let value = donor.get(axis).name;
    // A binding that was asked for by name may not suit the new scope.
    let rebound = |_| dialect.with(Axis::Binding, "deep")?.with(axis, value);
    dialect.with(axis, value).or_else(rebound).unwrap_or_else(|_| dialect.clone())
}

/// Whether a limit ended the form.
pub(super) fn is_stopped(outcome: &Outcome) -> bool {
    outcome.failed_with(ErrorKind::Limit)
}
