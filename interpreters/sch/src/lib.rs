//! SCH, the small Scheme of the Saint-Étienne course.
