//! `~width,step,least,filler<…~;…~>`: segments of text, spread over a field.

use lisplab_runtime::Result;

use super::parse::Directive;
use super::{Arguments, Page, Parameters};

impl Page<'_> {
    pub(super) fn justify(
        &mut self,
        directive: &Directive,
        parameters: &Parameters,
        arguments: &mut Arguments,
    ) -> Result<()> {
        let mut segments = Vec::new();
        for clause in &directive.clauses {
            let start = self.text.len();
            let flow = self.run(clause, arguments)?;
            let segment = self.text.split_off(start);
            if flow.is_break() {
                break;
            }
            segments.push(segment);
        }
        let overflow = directive.overflow.filter(|_| !segments.is_empty());
        let overflow = overflow.map(|margins| (segments.remove(0), margins));
        // There is a gap between any two segments, so an empty one at either end asks for another.
        segments.resize(segments.len().max(1), String::new());
        segments.extend(directive.at.then(String::new));
        if directive.colon || segments.len() == 1 {
            segments.insert(0, String::new());
        }
        let [width, step, least] = [0, 1, 2].map(|index| parameters.count(self.rt, index));
        let (width, step) = (width?.unwrap_or(0), step?.unwrap_or(1).max(1));
        let (filler, gaps) = (parameters.character(self.rt, 3, ' ')?, segments.len() - 1);
        let length: usize = segments.iter().map(|segment| segment.chars().count()).sum();
        let excess = (length + gaps * least?.unwrap_or(0)).saturating_sub(width);
        let mut padding = width + excess.next_multiple_of(step) - length;
        self.rt.reserve(padding * size_of::<char>())?;
        if let Some((line_break, [spare, line])) = overflow
            && self.column() + length + padding + spare > line
        {
            self.text += &line_break;
        }
        for (index, segment) in segments.iter().enumerate() {
            let gap = padding.checked_div(gaps - index).unwrap_or(0);
            self.text += segment;
            self.text.extend(std::iter::repeat_n(filler, gap));
            padding -= gap;
        }
        Ok(())
    }
}
