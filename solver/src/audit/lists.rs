//! Cutting a list that was typed or pasted as one string into its items.

/// What encloses a list as papers print it.
const BRACKETS: [(&str, &str); 7] =
    [("$", "$"), ("\\{", "\\}"), ("{", "}"), ("[", "]"), ("⟨", "⟩"), ("<", ">"), ("\\langle", "\\rangle")];

const SEPARATORS: [char; 3] = [',', ';', '&'];

/// The words in a string. If it has commas, semicolons or `&`, those and line ends part them; otherwise blanks do.
///
/// The error is a piece with blanks that may well be several words, as its factors are not in alphabetical order.
pub(super) fn words(text: &str) -> Result<Vec<String>, String> {
    let text = bare(text);
    if !text.contains(SEPARATORS) {
        return Ok(blank_separated(&text));
    }
    let is_product = |piece: &str| {
        let factors = blank_separated(piece);
        let in_order = |pair: &[String]| pair[0] != "1" && generator(&pair[0]) < generator(&pair[1]);
        factors.windows(2).all(in_order)
    };
    pieces(&text).map(|piece| if is_product(piece) { Ok(piece.into()) } else { Err(piece.into()) }).collect()
}

/// A factor without its exponent.
fn generator(factor: &str) -> &str {
    let base = factor.split('^').next().unwrap_or(factor);
    if base.contains('_') { base } else { base.trim_end_matches(char::is_numeric) }
}

/// The relations in a string, parted by commas, semicolons, line ends or, if each then has its `=`, blanks.
pub(super) fn relations(text: &str) -> Vec<String> {
    let split = |piece: &str| {
        let parts = blank_separated(piece);
        if parts.iter().all(|part| part.contains('=')) { parts } else { vec![piece.to_owned()] }
    };
    pieces(&bare(text)).flat_map(split).collect()
}

/// The text without its brackets, and with LaTeX's line ends and spaces made plain.
fn bare(text: &str) -> String {
    let text = text.replace("\\\\", "\n").replace("\\,", " ").replace("\\;", " ").replace("\\ ", " ");
    let mut rest = text.trim();
    while let Some(inner) = BRACKETS.iter().find_map(|(open, close)| rest.strip_prefix(open)?.strip_suffix(close)) {
        rest = inner.trim();
    }
    if ["∅", "\\emptyset", "\\varnothing"].contains(&rest) { String::new() } else { rest.to_owned() }
}

fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| SEPARATORS.contains(&c) || c == '\n' || c == '\r').map(str::trim).filter(|piece| !piece.is_empty())
}

/// The runs of non-blanks, except that blanks beside an operator part nothing.
fn blank_separated(text: &str) -> Vec<String> {
    const OPERATORS: [&str; 8] = ["=", "*", "^", "·", "⋅", "×", "\\cdot", "\\times"];
    let mut items: Vec<String> = Vec::new();
    for run in text.split_whitespace() {
        match items.last_mut() {
            Some(last) if OPERATORS.iter().any(|operator| last.ends_with(operator) || run.starts_with(operator)) => {
                last.extend([" ", run]);
            }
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
        assert_eq!(words("a 1  a * b^2\nab").unwrap(), ["a", "1", "a * b^2", "ab"]);
        assert_eq!(words("$\\{a,\\ b^{2}, a c\\}$").unwrap(), ["a", "b^{2}", "a c"]);
        assert_eq!(words("a & b \\\\ c & 1 \\\\").unwrap(), ["a", "b", "c", "1"]);
        assert_eq!([words("∅"), words("{}")], [Ok(vec![]), Ok(vec![])]);
        assert_eq!(words("a b a; b c"), Err("a b a".into()));
        assert_eq!(relations("a2=1 b3 = b"), ["a2=1", "b3 = b"]);
        assert_eq!(relations("a^2 = 1\r\nb^2 c = c; c^2 = b^2 = d^2"), ["a^2 = 1", "b^2 c = c", "c^2 = b^2 = d^2"]);
    }
}
