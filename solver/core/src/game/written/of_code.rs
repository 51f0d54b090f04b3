//! A take-and-break code, written out as rules.

use crate::game::{Game, Parts, Sizes};

/// The names of the parts that a move leaves. With more, the automata grow too large.
const PARTS: [&str; 4] = ["a", "b", "c", "d"];

/// The rules of a code on the one kind `heap(n)`, unless a move may leave too many parts.
pub(super) fn rules(game: &Game) -> Option<String> {
    let (leading, block) = game.digits();
    let mut leavings: Vec<Parts> = Vec::new();
    for parts in leading.iter().chain(&block).flatten() {
        leavings.extend((!leavings.contains(parts)).then_some(parts));
    }
    leavings.sort_by_key(|parts| parts.count);
    let mut lines = vec![format!("# {game}")];
    for parts in leavings {
        let names = PARTS.get(..usize::try_from(parts.count).ok()?).filter(|_| !parts.or_more)?;
        let places =
            |digits: &[Vec<Parts>]| (0..digits.len()).filter(|&at| digits[at].contains(&parts)).collect::<Vec<_>>();
        let taken = |name| takings(name, &places(&leading), leading.len(), &places(&block), block.len());
        let heaps: Vec<String> = names.iter().map(|name| format!("heap({name})")).collect();
        lines.push(match names {
            [] => format!("heap(n) -> 0  if {}", taken("n")),
            [_] => format!("heap(n) -> heap(n - k)  if k < n and {}", taken("k")),
            _ => format!(
                "heap(n) -> {}  if {} + k == n and {} and {}",
                heaps.join(" + "),
                names.join(" + "),
                order(names, parts.sizes),
                taken("k")
            ),
        });
    }
    lines.extend((lines.len() == 1).then(|| "heap(n) -> 0  if n < 0".to_owned()));
    Some(lines.join("\n"))
}

/// That the parts are not empty, do not decrease, and have such sizes.
fn order(names: &[&str], sizes: Sizes) -> String {
    match sizes {
        Sizes::Any => format!("0 < {}", names.join(" <= ")),
        Sizes::AllUnequal => format!("0 < {}", names.join(" < ")),
        Sizes::AllEqual => format!("0 < {}", names.join(" == ")),
        Sizes::NotAllEqual => format!("0 < {} and a < {}", names.join(" <= "), names[names.len() - 1]),
    }
}

/// That a number is one of some leading places, or of some places in a block that repeats from `start` on.
fn takings(name: &str, once: &[usize], start: usize, repeating: &[usize], length: usize) -> String {
    let among = |term: String, mut members: Vec<usize>| {
        members.sort_unstable();
        match &members[..] {
            [only] => format!("{term} == {only}"),
            _ => format!("{term} in {{{}}}", members.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")),
        }
    };
    let residues = repeating.iter().map(|place| (start + place) % length).collect();
    let endless = match repeating.len() {
        0 => return among(name.to_owned(), once.to_vec()),
        count if count == length => format!("{name} >= {start}"),
        _ => format!("{name} >= {start} and {}", among(format!("{name} % {length}"), residues)),
    };
    if once.is_empty() { endless } else { format!("({} or {endless})", among(name.to_owned(), once.to_vec())) }
}
