//! Cutting a list or a presentation that was typed or pasted as one string into its items.

use super::latex::plain;

/// What encloses a list as papers print it, but for braces, which plain text has lost.
const BRACKETS: [(char, char); 3] = [('[', ']'), ('⟨', '⟩'), ('<', '>')];

pub(super) const SEPARATORS: [char; 3] = [',', ';', '&'];

/// A piece of a list that cannot be cut with certainty, and why.
#[derive(Debug, PartialEq)]
pub(super) struct Unclear {
    pub(super) piece: String,
    pub(super) message: String,
}

impl Unclear {
    pub(super) fn new(piece: &str, message: impl Into<String>) -> Unclear {
        Unclear { piece: piece.trim().to_owned(), message: message.into() }
    }
}

/// Relations, and the generators if they stand before them as in `⟨a, b | a²=1, b³=b⟩`.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Presentation {
    pub(super) generators: Option<Vec<String>>,
    pub(super) relations: Vec<String>,
}

/// The words of a set, which may follow its name as in `P = {a, b²}`.
pub(super) fn set(text: &str) -> Result<Vec<String>, Unclear> {
    words(without_name(&plain(text)))
}

/// Generators alone, or a whole presentation.
pub(super) fn generators(text: &str) -> Result<Presentation, Unclear> {
    let text = plain(text);
    match halves(&text) {
        Some((before, after)) => whole_presentation(before, after),
        None => Ok(Presentation { generators: Some(words(&text)?), relations: Vec::new() }),
    }
}

/// Relations alone, or a whole presentation.
pub(super) fn presentation(text: &str) -> Result<Presentation, Unclear> {
    let text = plain(text);
    match halves(&text) {
        Some((before, after)) => whole_presentation(before, after),
        None => Ok(Presentation { generators: None, relations: relations(bare(&text))? }),
    }
}

/// What stands before and after a presentation's bar, which within angle brackets may be a colon.
fn halves(text: &str) -> Option<(&str, &str)> {
    text.split_once('|').or_else(|| text.rsplit_once(':').filter(|(before, _)| before.contains(['⟨', '<'])))
}

fn whole_presentation(before: &str, after: &str) -> Result<Presentation, Unclear> {
    let generators = trim(without_name(before));
    let generators = generators.strip_prefix(['⟨', '<']).unwrap_or(generators);
    let (listed, rest) = after.split_once(['⟩', '>']).unwrap_or((after, ""));
    if !trim(rest).trim_start_matches(SEPARATORS).is_empty() {
        return Err(Unclear::new(rest, "nothing may follow the presentation's closing bracket"));
    }
    Ok(Presentation { generators: Some(words(generators)?), relations: relations(trim(listed))? })
}

/// The text after a name such as `P =` or `Q(0.77) ≅`, if it has one.
pub(super) fn without_name(text: &str) -> &str {
    match text.split_once(['=', '≅']) {
        Some((name, rest)) if trim(name).starts_with(char::is_uppercase) && !trim(name).contains([',', '\n']) => rest,
        _ => text,
    }
}

/// The text without the blanks and empty cells round it, and without a sentence's full stop.
fn trim(text: &str) -> &str {
    let is_empty = |c: char| c.is_whitespace() || c == '&';
    text.trim_start_matches(is_empty).trim_end_matches(|c| is_empty(c) || c == '.')
}

/// The same, and without its brackets.
pub(super) fn bare(text: &str) -> &str {
    let mut rest = trim(text);
    while let Some(inner) = BRACKETS.iter().find_map(|&(open, close)| rest.strip_prefix(open)?.strip_suffix(close)) {
        rest = trim(inner);
    }
    if rest == "∅" { "" } else { rest }
}

/// The words in plain text. If it has commas, semicolons or `&`, those and line ends part them; otherwise blanks do.
fn words(text: &str) -> Result<Vec<String>, Unclear> {
    let text = bare(text);
    if text.contains(SEPARATORS) { pieces(text).map(one_word).collect() } else { Ok(blank_separated(text)) }
}

/// A piece between separators, unless its blanks may well part several words.
pub(super) fn one_word(piece: &str) -> Result<String, Unclear> {
    let advice = "is this one word or several? Use commas between all words, or blanks alone";
    if is_product(piece) { Ok(piece.to_owned()) } else { Err(Unclear::new(piece, advice)) }
}

/// Whether what blanks part could be the factors of one word, which stand in alphabetical order.
fn is_product(piece: &str) -> bool {
    let in_order = |pair: &[String]| pair[0] != "1" && generator(&pair[0]) < generator(&pair[1]);
    blank_separated(piece).windows(2).all(in_order)
}

/// A factor without its exponent.
fn generator(factor: &str) -> &str {
    let base = factor.split('^').next().unwrap_or(factor);
    if base.contains('_') { base } else { base.trim_end_matches(char::is_numeric) }
}

/// The relations in plain text, parted by commas, semicolons, `&`, line ends or, if each then has its `=`, blanks.
fn relations(text: &str) -> Result<Vec<String>, Unclear> {
    let mut whole: Vec<String> = Vec::new();
    for piece in pieces(text) {
        match whole.last_mut() {
            // A line may end, or a column begin, at a relation's `=`.
            Some(last) if last.ends_with('=') || piece.starts_with('=') => last.extend([" ", piece]),
            _ => whole.push(piece.to_owned()),
        }
    }
    let has_commas = text.contains([',', ';']);
    let mut relations = Vec::new();
    for piece in &whole {
        relations.extend(chains(piece, has_commas)?);
    }
    Ok(relations)
}

/// Cuts a piece into relations, where a blank between two `=` may part two of them or the factors of a chain's word.
fn chains(piece: &str, list_has_commas: bool) -> Result<Vec<String>, Unclear> {
    let sides: Vec<&str> = piece.split('=').collect();
    let between_signs = sides.windows(3).map(|sides| sides[1]);
    let doubtful: Vec<&str> = between_signs.filter(|side| blank_separated(side).len() > 1).collect();
    if doubtful.is_empty() {
        return Ok(vec![piece.to_owned()]);
    }
    let parts = blank_separated(piece);
    let may_be_a_chain = list_has_commas && doubtful.into_iter().all(is_product);
    if may_be_a_chain || parts.iter().any(|part| !part.contains('=')) {
        let advice = "is this one relation or several? Put commas between relations, and no blank in a chain's word";
        return Err(Unclear::new(piece, advice));
    }
    Ok(parts)
}

fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| SEPARATORS.contains(&c) || c == '\n').map(str::trim).filter(|piece| !piece.is_empty())
}

/// The runs of non-blanks, except that blanks beside an operator part nothing.
pub(super) fn blank_separated(text: &str) -> Vec<String> {
    const OPERATORS: [char; 6] = ['=', '*', '^', '·', '⋅', '×'];
    let mut items: Vec<String> = Vec::new();
    for run in text.split_whitespace() {
        match items.last_mut() {
            Some(last) if last.ends_with(OPERATORS) || run.starts_with(OPERATORS) => last.extend([" ", run]),
            _ => items.push(run.to_owned()),
        }
    }
    items
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_are_cut_as_they_were_meant() {
        assert_eq!(set("a 1  a * b^2\nab").unwrap(), ["a", "1", "a * b^2", "ab"]);
        assert_eq!(set("$\\{a,\\ b^{2}, a c\\}$").unwrap(), ["a", "b^{2}", "a c"]);
        assert_eq!(set("a & b \\\\ c & 1 \\\\").unwrap(), ["a", "b", "c", "1"]);
        assert_eq!(set("\\P = & a b2.").unwrap(), ["a", "b2"]);
        assert_eq!([set("∅"), set("{}")], [Ok(vec![]), Ok(vec![])]);
        assert_eq!(set("a b a; b c").unwrap_err().piece, "a b a");
    }

    #[test]
    fn relations_are_cut_as_they_were_meant() {
        let relations = |text| presentation(text).map(|presentation| presentation.relations);
        assert_eq!(relations("a2=1 b3 = b").unwrap(), ["a2=1", "b3 = b"]);
        assert_eq!(relations("a^2 = 1\r\nb^2 c = c; c = bd = e").unwrap(), ["a^2 = 1", "b^2 c = c", "c = bd = e"]);
        assert_eq!(relations("a^2 &= 1 \\\\ b^3 =\nb").unwrap(), ["a^2 = 1", "b^3 = b"]);
        assert_eq!(relations("a2=1 b3=b\nbc=ab c2=b2").unwrap(), ["a2=1", "b3=b", "bc=ab", "c2=b2"]);
        assert!(relations("a2=1 b c=ab").is_err() && relations("a2=1, c = b d = e").is_err());
        let whole = Presentation { generators: Some(vec!["a".into()]), relations: vec!["a2=1".into()] };
        for text in ["Q = ⟨a | a2=1⟩.", "<a : a2=1>", "{a}{a2=1}", "\\Q(\\textbf{0.3}) \\cong & a \\mid a2=1 \\\\"]
        {
            assert_eq!(presentation(text).as_ref(), Ok(&whole), "{text}");
        }
    }
}
