//! What a game's author calls it and its heaps. None of it is part of the rules.

use std::str::FromStr;

use rustc_hash::FxHashSet;
use serde_json::{Map, Value};

/// The most bytes that a certificate allows for each.
const MAX_TITLE: usize = 1000;
const MAX_NAME: usize = 10_000;
const MAX_RULESET: usize = 1_000_000;

/// The keys of a listed game beside its options.
#[derive(Clone, Debug, Default)]
pub(super) struct Words {
    pub(super) title: Option<String>,
    /// One for each heap, all different.
    pub(super) names: Option<Vec<String>>,
    /// For each heap, the names of the other positions that it stands for. It is empty if there are none.
    pub(super) aliases: Vec<Vec<String>>,
    /// The text of the built-in boards, or of the rules, that the game was listed from.
    pub(super) ruleset: Option<String>,
}

impl Words {
    /// These words, made fit for a certificate. A name that was used before gains a prime.
    pub(super) fn new(title: Option<&str>, names: Option<Vec<String>>, ruleset: Option<String>) -> Words {
        let mut used = FxHashSet::default();
        let mut distinct = |(heap, name): (usize, String)| {
            let name = printable(&name, MAX_NAME - 20).unwrap_or_else(|| "?".into());
            if used.insert(name.clone()) {
                return name;
            }
            let numbered = (heap..).map(|number| format!("{name}'{number}"));
            let mut candidates = [format!("{name}'")].into_iter().chain(numbered);
            candidates.find(|candidate| used.insert(candidate.clone())).expect("there is no end to them")
        };
        Words {
            title: title.and_then(|title| printable(title.trim(), MAX_TITLE)),
            names: names.map(|names| names.into_iter().enumerate().map(&mut distinct).collect()),
            aliases: Vec::new(),
            ruleset: ruleset.filter(|text| text.len() <= MAX_RULESET),
        }
    }

    /// The words of a ruleset's positions, given the names of each heap's, the best first. Heap 0 may have none.
    pub(super) fn of_positions(title: &str, mut heaps: Vec<Vec<String>>, ruleset: Option<String>) -> Words {
        // Among other integers, 0 would seem to be a position.
        let is_zero_free =
            heaps[0].iter().any(|name| name == "0") || !heaps.iter().flatten().any(|name| is_integer(name));
        heaps[0].insert(0, if is_zero_free { "0" } else { "nothing" }.to_owned());
        let names = heaps.iter_mut().map(|names| names.remove(0)).collect();
        // Built-in rules are asked again, and know every name.
        let aliases = if ruleset.is_some() { Vec::new() } else { heaps };
        Words::new(Some(title), Some(names), ruleset).with_aliases(aliases)
    }

    /// The same with further names for each heap. One that is taken is left out.
    pub(super) fn with_aliases(self, mut aliases: Vec<Vec<String>>) -> Words {
        let names = self.names.as_deref().unwrap_or_default();
        let mut used: FxHashSet<String> = names.iter().cloned().collect();
        for names in &mut aliases {
            names.retain(|name| printable(name, MAX_NAME).as_ref() == Some(name) && used.insert(name.clone()));
        }
        let are_of_use = aliases.len() == names.len() && used.len() > names.len();
        Words { aliases: if are_of_use { aliases } else { Vec::new() }, ..self }
    }

    pub(super) fn add_to(&self, game: &mut Map<String, Value>) {
        game.extend(self.title.clone().map(|title| ("title".into(), title.into())));
        game.extend(self.names.clone().map(|names| ("names".into(), names.into())));
        game.extend((!self.aliases.is_empty()).then(|| ("aliases".into(), self.aliases.clone().into())));
        game.extend(self.ruleset.clone().map(|ruleset| ("ruleset".into(), ruleset.into())));
    }
}

pub(super) fn is_integer(name: &str) -> bool {
    let digits = name.strip_prefix('-').unwrap_or(name);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The number that a name is, if it is one as numbers are usually written.
pub(crate) fn numeral<T: FromStr + ToString>(name: &str) -> Option<T> {
    name.parse().ok().filter(|number: &T| number.to_string() == name)
}

/// A whole number, as `1000`, `1_000`, `10^3` or `2^10`.
pub(super) fn number(word: &str) -> Result<u64, String> {
    if let Ok(number) = word.parse()
        && !word.starts_with('+')
    {
        return Ok(number);
    }
    let too_large = || format!("the largest is {}", u64::MAX);
    let plain = |digits: &str| {
        let digits = digits.replace('_', "");
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err("expected a whole number, 0 or more".to_owned());
        }
        digits.parse::<u64>().map_err(|_| too_large())
    };
    let Some((base, exponent)) = word.split_once('^') else { return plain(word) };
    match (plain(base)?, plain(exponent)?) {
        (base @ (2 | 10), exponent) => exponent.try_into().ok().and_then(|n| base.checked_pow(n)).ok_or_else(too_large),
        (base, exponent) => Err(format!("only powers of 10 and of 2 are read; for copies, write {exponent}x{base}")),
    }
}

/// The text without control characters, cut to some bytes, unless it is empty.
fn printable(text: &str, most: usize) -> Option<String> {
    let mut text = text.replace('\t', " ").replace(char::is_control, "\u{FFFD}");
    if text.len() > most {
        let end = (0..=most - '…'.len_utf8()).rfind(|&end| text.is_char_boundary(end))?;
        text.replace_range(end.., "…");
    }
    Some(text).filter(|text| !text.is_empty())
}
