//! The datum labels (`#0=` and `#0#`) of one top-level datum.

use std::collections::HashMap;

use crate::error::excerpt;
use crate::{Datum, DatumKind, ReadError, Span};

#[derive(Default)]
pub(crate) struct Labels {
    /// The label that each one stands for: itself, except after `#1=#0#`.
    targets: HashMap<u32, u32>,
    in_order: Vec<u32>,
}

impl Labels {
    /// Defines the label that `token` spells.
    pub fn define(&mut self, token: &str, span: Span) -> Result<u32, ReadError> {
        let label = number(token, span)?;
        if self.targets.insert(label, label).is_some() {
            let error = ReadError::new(span, format!("the label `#{label}=` is defined twice"));
            return Err(error.with_help("give each labelled datum a number of its own"));
        }
        self.in_order.push(label);
        Ok(label)
    }

    /// The reference that `token` spells.
    pub fn refer(&self, token: &str, span: Span) -> Result<DatumKind, ReadError> {
        let label = number(token, span)?;
        self.targets.get(&label).map(|&target| DatumKind::Reference(target)).ok_or_else(|| {
            ReadError::new(span, format!("`#{label}#` refers to a label that is not defined"))
                .with_help(format!("`#{label}=` must come before it, in the same top-level form"))
        })
    }

    /// Puts a label on the datum that followed it.
    pub fn attach(&mut self, label: u32, datum: Datum) -> Result<DatumKind, ReadError> {
        match datum.kind {
            DatumKind::Reference(target) if target == label => {
                let message = format!("`#{label}=` labels nothing but a reference to itself");
                let help =
                    format!("a cycle goes through a pair or a vector: `#{label}=(a . #{label}#)`");
                Err(ReadError::new(datum.span, message).with_help(help))
            }
            DatumKind::Reference(target) => {
                self.targets.insert(label, target);
                Ok(DatumKind::Reference(target))
            }
            _ => Ok(DatumKind::Labelled(label, Box::new(datum))),
        }
    }

    pub fn count(&self) -> usize {
        self.in_order.len()
    }

    /// Forgets all but the first `count` labels, when the rest were in a datum comment.
    pub fn truncate(&mut self, count: usize) {
        for label in self.in_order.drain(count..) {
            self.targets.remove(&label);
        }
    }
}

fn number(token: &str, span: Span) -> Result<u32, ReadError> {
    let too_large =
        |_| ReadError::new(span, format!("the label `{}` is too large", excerpt(token)));
    token[1..token.len() - 1].parse().map_err(too_large)
}
