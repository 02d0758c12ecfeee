//! Turning what the commands return into text, JSON and Markdown.
//!
//! Text carries its colours as ANSI codes, which the stream that it goes to may strip.

pub(crate) mod catalogue;
pub(crate) mod compare;
pub(crate) mod cost;
pub(crate) mod diagnostic;
pub(crate) mod distinguish;
pub(crate) mod expand;
pub(crate) mod explain;
pub(crate) mod grid;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod markdown;
pub(crate) mod style;
pub(crate) mod test;
pub(crate) mod text;
pub(crate) mod tower;
pub(crate) mod trace;
