//! Small helps with English: lists, plurals, and "did you mean".

use std::fmt::Display;

/// `a, b and c`, with `conjunction` before the last.
pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match &items[..] {
        [most @ .., last] if !most.is_empty() => {
            format!("{} {conjunction} {last}", most.join(", "))
        }
        _ => items.concat(),
    }
}

/// `1 form`, `2 forms`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first of the candidates that `word` is most likely a slip for, if any is near enough.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST_NAME: usize = 64;
    let length = word.chars().count();
    if length > LONGEST_NAME {
        return None;
    }
    let (slips, lower) = ((length / 3).min(3), word.to_lowercase());
    candidates
        .into_iter()
        .filter(|&other| other != word && other.chars().count().abs_diff(length) <= slips)
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= slips)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, other)| other)
}
