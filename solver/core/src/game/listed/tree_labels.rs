//! Writes game trees: in Conway's notation where it can, and otherwise with braces.

use crate::game::{Leaving, Options};

/// The length of the longest label worth reading.
pub(in crate::game) const MAX_LENGTH: usize = 100;

/// The ways of writing one heap. Each is `None` if it is impossible or too long.
struct Forms {
    /// The size of the Nim heap that this is.
    nim: Option<usize>,
    /// As one item of Conway's notation: `2`, `2#` or `(2#0)`.
    item: Option<String>,
    /// As it stands inside braces.
    inner: Option<String>,
    /// As it stands alone.
    alone: Option<String>,
}

/// Each heap's tree, as the parser would read it back, or `None` if that takes more than `most` characters.
pub(in crate::game) fn labels(heaps: &[Options], most: usize) -> Vec<Option<String>> {
    let mut forms: Vec<Forms> = Vec::new();
    for options in heaps {
        let single = |option: &Leaving| match option[..] {
            [] => Some(&forms[0]),
            [part] => Some(&forms[part.index()]),
            _ => None,
        };
        let singles: Option<Vec<&Forms>> = options.iter().map(single).collect();
        let written = singles.and_then(|singles| nim_heap(&singles).or_else(|| conway(singles, most)));
        forms.push(written.unwrap_or_else(|| braces(options, &forms, most)));
    }
    forms.into_iter().map(|forms| forms.alone).collect()
}

/// Whether these digits, alone after a `*`, list options as in `*32`, rather than give a Nim heap's size as in `*12`.
///
/// Conway's digits decrease. He would not write `*10` or `*31` either, since the mex rule makes Nim heaps of those.
pub(in crate::game) fn is_conway_run(digits: &str) -> bool {
    let digits = digits.as_bytes();
    digits.iter().all(u8::is_ascii_digit)
        && digits.is_sorted_by(|a, b| a > b)
        && !matches!(digits, [] | [_] | [_, b'0' | b'1'])
}

fn short(text: String, most: usize) -> Option<String> {
    (text.len() <= most).then_some(text)
}

fn nim_heap(options: &[&Forms]) -> Option<Forms> {
    let mut sizes = options.iter().map(|option| option.nim).collect::<Option<Vec<usize>>>()?;
    sizes.sort_unstable();
    sizes.dedup();
    let size = sizes.len();
    let digits = size.to_string();
    let padding = if is_conway_run(&digits) { "0" } else { "" };
    sizes.into_iter().eq(0..size).then(|| Forms {
        nim: Some(size),
        inner: Some(if size == 0 { digits.clone() } else { format!("*{padding}{digits}") }),
        alone: Some(format!("*{padding}{digits}")),
        item: (size < 10).then_some(digits),
    })
}

/// Conway lists the later options first, and Nim heaps last.
fn conway(mut options: Vec<&Forms>, most: usize) -> Option<Forms> {
    options.reverse();
    options.sort_by_key(|option| option.nim.map(std::cmp::Reverse));
    let run = short(options.iter().map(|option| option.item.as_deref()).collect::<Option<String>>()?, most)?;
    let (item, bare) =
        if options.len() == 1 { (format!("{run}#"), format!("{run}#")) } else { (format!("({run})"), run) };
    let is_number = bare.bytes().all(|byte| byte.is_ascii_digit());
    let inner = format!("*{}", if is_number { &item } else { &bare });
    let alone = if is_conway_run(&bare) { format!("*{bare}") } else { inner.clone() };
    Some(Forms { nim: None, item: Some(item), inner: Some(inner), alone: Some(alone) })
}

fn braces(options: &Options, forms: &[Forms], most: usize) -> Forms {
    let sum = |option: &Leaving| {
        let parts = option.iter().map(|part| forms[part.index()].inner.as_deref()).take(most);
        parts.collect::<Option<Vec<&str>>>().map(|parts| format!("{:0<1}", parts.join("+")))
    };
    let sums: Option<Vec<String>> = options.iter().map(sum).take(most).collect();
    let text = sums.and_then(|sums| short(format!("{{{}}}", sums.join(",")), most));
    Forms { nim: None, item: None, inner: text.clone(), alone: text }
}
