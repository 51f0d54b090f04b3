//! The rules of a game in a sentence.

use super::{Game, Leaving, Options, Parts, Sizes};

// Past any of these a sentence is no easier to read than the code or the list itself.
const MOST_CLAUSES: usize = 8;
const MOST_AMOUNTS: usize = 16;
const MOST_LISTED_OPTIONS: usize = 24;

const LONG_CODE: &str = "A move takes j tokens from a heap, and digit j of the code (digit 0 stands before the point) \
                         says in how many heaps it may leave the rest.";

impl Game {
    /// What a move does, as one sentence.
    pub(crate) fn moves_in_words(&self) -> String {
        match self.listed_options().zip(self.heap_names()) {
            Some((options, labels)) => listed_moves(options, labels),
            None if self.is_written() => "A move replaces one heap as the rules below allow.".into(),
            None => {
                let (leading, block) = self.digits();
                coded_moves(&leading, &block)
            }
        }
    }
}

fn listed_moves(heaps: &[Options], labels: &[String]) -> String {
    let count: usize = heaps.iter().map(Vec::len).sum();
    if count == 0 {
        return "No heap has a move.".into();
    }
    if count > MOST_LISTED_OPTIONS {
        let last = heaps.len() - 1;
        return format!("A move replaces one heap by an option that is listed for it, among the heaps 0 to {last}.");
    }
    let sum = |option: &Leaving| super::sum(option.iter().map(|part| &labels[part.index()]));
    let clause = |(options, label): (&Options, &String)| {
        let sums: Vec<String> = options.iter().map(sum).collect();
        (!sums.is_empty()).then(|| format!("{label} by {}", alternatives(&sums)))
    };
    let clauses: Vec<String> = heaps.iter().zip(labels).filter_map(clause).collect();
    format!("A move replaces one heap: {}.", clauses.join("; "))
}

/// The numbers of tokens whose digits are the same.
struct Takings<'a> {
    digit: &'a [Parts],
    /// In increasing order.
    once: Vec<usize>,
    /// Each of these stands also for those that are whole blocks more.
    repeating: Vec<usize>,
}

fn coded_moves(leading: &[Vec<Parts>], block: &[Vec<Parts>]) -> String {
    let mut groups: Vec<Takings> = Vec::new();
    for (taken, digit) in leading.iter().chain(block).enumerate().skip(1).filter(|(_, digit)| !digit.is_empty()) {
        let place = groups.iter().position(|group| group.digit == digit).unwrap_or(groups.len());
        if place == MOST_CLAUSES {
            return LONG_CODE.into();
        }
        if place == groups.len() {
            groups.push(Takings { digit, once: Vec::new(), repeating: Vec::new() });
        }
        let group = &mut groups[place];
        if taken < leading.len() { group.once.push(taken) } else { group.repeating.push(taken) }
    }

    let mut clauses = Vec::new();
    if let Some(digit) = leading.first().filter(|digit| !digit.is_empty()) {
        clauses.push(format!("splits a heap into {}", remainders(digit)));
    }
    for group in &groups {
        let amounts = amounts(group, block.len());
        if amounts.len() > MOST_AMOUNTS {
            return LONG_CODE.into();
        }
        let noun = if amounts == ["1"] || amounts == ["at least 1"] { "token" } else { "tokens" };
        clauses.push(taking(&format!("{} {noun}", alternatives(&amounts)), group.digit));
    }
    if clauses.is_empty() {
        return "No heap has a move.".into();
    }
    let variable = if block.len() > 1 { " (for any k ≥ 0)" } else { "" };
    format!("A move {}{variable}.", clauses.join("; or "))
}

/// Such as `1`, `3 to 6` and `4k + 7`.
fn amounts(takings: &Takings, block_length: usize) -> Vec<String> {
    let run = |run: &[usize]| match run {
        [first, _, _, .., last] => vec![format!("{first} to {last}")],
        _ => run.iter().map(usize::to_string).collect(),
    };
    let endless = |first: &usize| match block_length {
        1 => format!("at least {first}"),
        _ => format!("{block_length}k + {first}"),
    };
    takings.once.chunk_by(|&a, &b| a + 1 == b).flat_map(run).chain(takings.repeating.iter().map(endless)).collect()
}

fn taking(tokens: &str, digit: &[Parts]) -> String {
    let plain_count = |parts: &Parts| (!parts.or_more && parts.sizes == Sizes::Any).then_some(parts.count);
    match digit.iter().map(plain_count).collect::<Option<Vec<u64>>>().as_deref() {
        Some([0]) => format!("takes a whole heap of {tokens}"),
        Some([1]) => format!("takes {tokens} from a heap without emptying it"),
        Some([0, 1]) => format!("takes {tokens} from a heap"),
        Some([0, 1, 2]) => format!("takes {tokens} from a heap, and may split the rest in two"),
        _ => format!("takes {tokens} from a heap, leaving {}", remainders(digit)),
    }
}

/// What a digit lets a move leave.
fn remainders(digit: &[Parts]) -> String {
    let remainder = |&Parts { count, or_more, sizes }: &Parts| {
        let heaps = match (count, or_more) {
            (0, false) => "nothing".into(),
            (0, true) => "any number of heaps".into(),
            (1, false) => "1 heap".into(),
            (_, false) => format!("{count} heaps"),
            (_, true) => format!("{count} or more heaps"),
        };
        let condition = match sizes {
            Sizes::Any => "",
            Sizes::AllUnequal => " of different sizes",
            Sizes::NotAllEqual => " (not all of one size)",
            Sizes::AllEqual => " of equal size",
        };
        heaps + condition
    };
    alternatives(&digit.iter().map(remainder).collect::<Vec<_>>())
}

/// `a, b or c`
fn alternatives(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => items.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(game: &str) -> String {
        game.parse::<Game>().unwrap().moves_in_words()
    }

    #[test]
    fn each_sort_of_move_has_its_words() {
        let cases = [
            ("kayles", "takes 1 or 2 tokens from a heap, and may split the rest in two"),
            ("nim", "takes at least 1 token from a heap"),
            ("grundy", "splits a heap into 2 heaps of different sizes"),
            ("officers", "takes 1 token from a heap, leaving 1 heap or 2 heaps"),
            ("0.333303", "takes 1 to 4 or 6 tokens from a heap"),
            ("4.01", "splits a heap into 2 heaps; or takes a whole heap of 2 tokens"),
            (
                "0.2[03]",
                "takes 1 token from a heap without emptying it; or takes 2k + 3 tokens from a heap (for any k ≥ 0)",
            ),
            ("0.*", "takes 1 token from a heap, leaving any number of heaps"),
            ("0.8=", "takes 1 token from a heap, leaving 3 heaps of equal size"),
            ("*2#", "replaces one heap: *1 by *0; *2 by *0 or *1; *2# by *2"),
        ];
        for (game, expected) in cases {
            assert_eq!(words(game), format!("A move {expected}."), "{game}");
        }
        assert_eq!(words("0.0"), "No heap has a move.");
    }

    #[test]
    fn long_rules_get_a_short_sentence() {
        assert_eq!(words("0.123456789"), LONG_CODE);
        assert_eq!(words(&format!("0.{}", "30".repeat(100))), LONG_CODE);
        assert!(words("*9").len() < 100);
    }
}
