//! Splits the text of a position into words, each with its number of copies.

use crate::game::read_picture;
use crate::game::words::number;
use crate::text::brackets;

/// What is wrong with the text, in words.
pub(super) type Mistake = String;

pub(super) const TIMES: [char; 3] = ['x', 'X', '×'];

/// What a game calls its heaps, as far as the splitting depends on it.
pub(super) trait Vocabulary {
    fn is_name(&self, word: &str) -> bool;

    /// Whether the game is played on a board of several rows.
    fn has_rows(&self) -> bool;

    /// A name that the word might be meant as one like, if there is such a name.
    fn lookalike(&self, word: &str) -> Option<String>;
}

/// The terms of a sum or a list, which may stand in brackets. `100 x 4` and `100x 4` are one term.
pub(super) fn terms(text: &str, names: &impl Vocabulary) -> Result<Vec<(u64, String)>, Mistake> {
    let text = text.trim();
    if names.is_name(text) {
        return Ok(vec![(1, text.to_owned())]);
    }
    if let Some(terms) = with_groups(text, names) {
        return terms;
    }
    let brackets = [('(', ')'), ('[', ']')];
    let inside = brackets.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let is_own = |word: &&str| !is_plain(word) && (names.is_name(word) || names.lookalike(word).is_some());
    let inside = inside.filter(|_| !words(text, names).iter().any(is_own));
    let words = words(inside.unwrap_or(text), names);
    if inside.is_none() && !words.iter().all(|word| word.contains(',') && names.is_name(word)) {
        refuse_thousands_comma(text)?;
        if words.len() > 1 && text.contains(',') {
            refuse_lookalike(&format!("({text})"), text, names)?;
        }
    }
    refuse_thousands_group(&words)?;
    text.split('+').try_for_each(|term| refuse_rows(term, names))?;
    let mut terms: Vec<String> = Vec::new();
    let mut is_joined = false;
    for word in words {
        let copies = word.strip_suffix(TIMES).filter(|copies| leading_digits(copies) == copies.len());
        let copies = copies.filter(|_| !names.is_name(word));
        match terms.last_mut() {
            Some(term) if copies == Some("") || is_joined => *term += word,
            _ => terms.push(word.to_owned()),
        }
        is_joined = copies.is_some();
    }
    terms.iter().map(|term| copies(term, names)).collect()
}

/// The terms of a sum in which some are sums in brackets, as a theorem writes them: `(2 + 31) + 3(2×34)`.
fn with_groups(text: &str, names: &impl Vocabulary) -> Option<Result<Vec<(u64, String)>, Mistake>> {
    let group = |piece: &'_ str| {
        let (copies, rest) = piece.split_at(leading_digits(piece));
        let inside = rest.strip_prefix(TIMES).unwrap_or(rest).strip_prefix('(')?.strip_suffix(')')?;
        let is_sum =
            inside.contains(['+', '×', 'x']) && inside.chars().all(|c| c.is_ascii_digit() || "+×x ".contains(c));
        let copies = if copies.is_empty() { 1 } else { copies.parse::<u64>().ok()? };
        (is_sum && !names.is_name(piece) && names.lookalike(piece).is_none()).then(|| (copies, inside.to_owned()))
    };
    let pieces: Vec<&str> = text.split(brackets::outside("([{", ")]}", |c| c == '+')).map(str::trim).collect();
    pieces.iter().find_map(|piece| group(piece))?;
    let each = |piece: &&str| {
        let (copies, inside) = group(piece).unwrap_or((1, (*piece).to_owned()));
        Ok(terms(&inside, names)?.into_iter().map(|(own, word)| (own.saturating_mul(copies), word)).collect())
    };
    Some(pieces.iter().map(each).collect::<Result<Vec<Vec<_>>, Mistake>>().map(|terms| terms.concat()))
}

/// What stands between separators. Those inside brackets do not count.
fn words<'t>(mut text: &'t str, names: &impl Vocabulary) -> Vec<&'t str> {
    let mut words = Vec::new();
    loop {
        text = text.trim_start_matches(is_separator);
        let Some(plain) = text.split(is_separator).next().filter(|word| !word.is_empty()) else { return words };
        let length = if names.is_name(plain) { plain.len() } else { length_with_brackets(text) };
        words.push(&text[..length]);
        text = &text[length..];
    }
}

/// A number of copies, and the word for each.
fn copies(term: &str, names: &impl Vocabulary) -> Result<(u64, String), Mistake> {
    let product = term.split_once(TIMES).filter(|(copies, _)| copies.starts_with(|c: char| c.is_ascii_digit()));
    let Some((copies, word)) = product.filter(|_| !names.is_name(term)) else {
        refuse_lookalike(term, term, names)?;
        return Ok((1, term.to_owned()));
    };
    refuse_lookalike(term, term, names)?;
    refuse_lookalike(word, word, names)?;
    let mistake = |cause| format!("`{}` is not a number of copies of a heap, such as 100x4: {cause}", shown(term));
    match number(copies).map_err(mistake)? {
        0 => Err(mistake("there must be at least one".into())),
        _ if word.is_empty() => Err(mistake("the heap is missing".into())),
        copies => Ok((copies, word.to_owned())),
    }
}

/// Refuses a word that would be read as something else, but may be meant as a name.
fn refuse_lookalike(word: &str, typed: &str, names: &impl Vocabulary) -> Result<(), Mistake> {
    match names.lookalike(word).filter(|_| word != typed || !names.is_name(word)) {
        Some(name) => Err(format!(
            "`{}` looks like one of this game's names, such as {}, but no heap has it",
            shown(typed),
            shown(&name)
        )),
        None => Ok(()),
    }
}

fn is_separator(character: char) -> bool {
    character == '+' || character == ',' || character.is_whitespace()
}

/// Whether a word neither opens nor closes a list.
fn is_plain(word: &str) -> bool {
    !word.starts_with(['(', '[']) && !word.ends_with([')', ']'])
}

/// The length of the text up to its first separator outside brackets.
fn length_with_brackets(text: &str) -> usize {
    text.find(brackets::outside("([{", ")]}", is_separator)).unwrap_or(text.len())
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn one_or_several(text: &str) -> Mistake {
    format!("`{}` may be one heap or several; write heaps without commas, and a space between them", shown(text))
}

/// Refuses `1,500`. In brackets that is a list of two.
fn refuse_thousands_comma(text: &str) -> Result<(), Mistake> {
    let is_grouped = |word: &&str| {
        let mut commas = word.match_indices(',').map(|(place, _)| (&word[..place], &word[place + 1..]));
        commas.any(|(before, after)| before.ends_with(|c: char| c.is_ascii_digit()) && leading_digits(after) == 3)
    };
    text.split_whitespace().find(is_grouped).map_or(Ok(()), |word| Err(one_or_several(word)))
}

/// Refuses `x.. .x. ...`, which may be one board or three.
fn refuse_rows(text: &str, names: &impl Vocabulary) -> Result<(), Mistake> {
    let rows: Vec<&str> = text.split(is_separator).filter(|row| !row.is_empty()).collect();
    let board = rows.join("/");
    if rows.len() > 1 && !text.contains(['/', '|']) && read_picture(&board).is_some() && names.has_rows() {
        let (typed, board) = (shown(text.trim()), shown(&board));
        return Err(format!("`{typed}` may be one board or several; write {board} for one, and + between several"));
    }
    Ok(())
}

/// Refuses `1 000` and `(1,050)`: nobody pads only the second of two heaps with zeros.
fn refuse_thousands_group(words: &[&str]) -> Result<(), Mistake> {
    for pair in words.windows(2) {
        let is_head = pair[0].ends_with(|c: char| c.is_ascii_digit()) && !pair[0].starts_with('0');
        if is_head && pair[1].starts_with('0') && leading_digits(pair[1]) == 3 {
            let cause = "may be one heap or several; write a heap without gaps or commas, or as in 1_000";
            return Err(format!("`{}` followed by `{}` {cause}", shown(pair[0]), shown(pair[1])));
        }
    }
    Ok(())
}

/// The start of a user's word, fit to quote.
pub(super) fn shown(word: &str) -> String {
    const LONGEST: usize = 100;
    let start: String = word.chars().take(LONGEST).collect();
    format!("{}{}", start.escape_debug(), if start.len() < word.len() { "…" } else { "" })
}
