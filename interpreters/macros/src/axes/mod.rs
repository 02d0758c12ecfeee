//! The three axes whose whole meaning is in the expander.

mod hygiene;
mod primitives;
mod specials;

pub use hygiene::Hygiene;
pub(crate) use hygiene::Renamer;
pub use primitives::Primitives;
pub use specials::Specials;
