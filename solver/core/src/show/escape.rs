//! Keeping any text as text in LaTeX and on a terminal. The templates of HTML do that themselves.

use super::letters;

/// The command that stands for a character which pdflatex cannot set. It is given the character's code.
pub(super) const LATEX_UNSET: &str = "\\unset";

/// For LaTeX's text mode.
pub(crate) fn latex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' => escaped.extend(['\\', c]),
            '{' | '}' => escaped.extend(['$', '\\', c, '$']),
            '<' | '>' | '|' | '*' => escaped.extend(['$', '{', c, '}', '$']),
            '[' | ']' | '!' | '?' => escaped.extend(['{', c, '}']),
            '\\' => escaped.push_str("$\\backslash$"),
            '^' | '~' | '`' => escaped.extend(['\\', c, '{', '}']),
            '"' => escaped.push_str("\\texttt{\"}"),
            // Two of these would be set as one dash, or one quotation mark.
            '-' | '\'' if escaped.ends_with(c) => escaped += &format!("\\kern0pt{c}"),
            ' '..='~' => escaped.push(c),
            _ => match (letters::in_text(c), letters::in_mathematics(c), script(c)) {
                (Some(letter), ..) => escaped += &letter,
                (_, Some(symbol), _) => escaped += &format!("${symbol}$"),
                (.., Some((mark, digit))) => escaped += &format!("${mark}{digit}$"),
                _ => escaped += &format!("{LATEX_UNSET}{{{:04X}}}", u32::from(c)),
            },
        }
    }
    escaped
}

/// ASCII, for LaTeX's typewriter font, which has all of it.
pub(super) fn latex_typed(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || " ()+*/=<>,".contains(c);
    text.chars().map(|c| if is_plain(c) { c.to_string() } else { format!("\\char{}{{}}", u32::from(c)) }).collect()
}

/// For LaTeX's text mode, with a place to break after each so many letters of a word.
pub(super) fn latex_breakable(text: &str, most_letters: usize) -> String {
    let word = |word: &str| {
        let letters: Vec<char> = word.chars().collect();
        let pieces = letters.chunks(most_letters).map(|piece| latex(&String::from_iter(piece)));
        pieces.collect::<Vec<_>>().join("\\penalty500{}")
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// For LaTeX's mathematics mode, from a formula as a terminal shows it: `ab²c₁` becomes `ab^{2}c_{1}`.
pub(crate) fn latex_formula(formula: &str) -> String {
    let symbols: Vec<char> = formula.chars().collect();
    let same_script = |&x: &char, &y: &char| script(x).zip(script(y)).is_some_and(|(x, y)| x.0 == y.0);
    let mut written = String::with_capacity(formula.len());
    let mut after_command = false;
    for run in symbols.chunk_by(same_script) {
        let piece = match script(run[0]) {
            Some((mark, _)) => {
                let digits: String = run.iter().filter_map(|&c| script(c)).map(|(_, digit)| digit).collect();
                format!("{mark}{{{digits}}}")
            }
            None => latex_symbol(run[0]),
        };
        if after_command && piece.starts_with(char::is_alphanumeric) {
            written.push(' ');
        }
        after_command = piece.starts_with('\\') && piece.ends_with(char::is_alphabetic);
        written += &piece;
    }
    // A relation at the end keeps the space after it only if something follows.
    let filler = if formula.ends_with(' ') { "{}" } else { "" };
    written.replace(" | ", " \\mid ") + filler
}

/// For a raised or lowered digit, LaTeX's mark for that and the plain digit.
fn script(symbol: char) -> Option<(char, char)> {
    let among = |digits: &str| digits.chars().zip('0'..='9').find(|&(own, _)| own == symbol).map(|(_, digit)| digit);
    let raised = among("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|digit| ('^', digit));
    raised.or_else(|| among("₀₁₂₃₄₅₆₇₈₉").map(|digit| ('_', digit)))
}

fn latex_symbol(symbol: char) -> String {
    let command = match symbol {
        'Q' | 'P' | 'N' => return format!("\\mathcal{{{symbol}}}"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{symbol}"),
        'Z' => "\\mathbb{Z}",
        '\\' => "\\backslash",
        '^' => "\\wedge",
        '~' => "\\sim",
        '\u{a0}' => return " ".into(),
        ' '..='~' => return symbol.to_string(),
        _ => letters::in_mathematics(symbol).unwrap_or("{?}"),
    };
    command.to_owned()
}

/// A quotient's name, such as `S12'`, for LaTeX's mathematics mode.
pub(super) fn latex_name(name: &str) -> String {
    let (letter, rest) = name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len()));
    let number = rest.trim_end_matches('\'');
    format!("\\mathcal{{{letter}}}_{{{number}}}{}", &rest[number.len()..])
}

/// For a terminal: a character that does not print as itself, such as a mark of direction, is shown as `\u{200f}`.
pub(crate) fn terminal(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        // Rust escapes just those, once an accent has a letter to stand on.
        let prints = || c == '\u{a0}' || format!("a{c}").escape_debug().count() == 2;
        if matches!(c, ' '..='~') || prints() { escaped.push(c) } else { escaped.extend(c.escape_unicode()) }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_keeps_its_letters_and_makes_no_ligature() {
        assert_eq!(latex("αΩ é₁ß"), r"$\alpha$$\Omega$ \'e$_1$\ss{}");
        assert_eq!(latex("a---b''"), r"a-\kern0pt-\kern0pt-b'\kern0pt'");
        assert_eq!(latex("中"), r"\unset{4E2D}");
    }

    #[test]
    fn a_formula_is_spelled_for_latex() {
        assert_eq!(latex_formula("⟨a | ab¹²c₁₀³=1⟩"), r"\langle a \mid ab^{12}c_{10}^{3}=1\rangle");
        assert_eq!(latex_formula("Z₂³ × Z₃ ≅ "), r"\mathbb{Z}_{2}^{3} \times \mathbb{Z}_{3} \cong {}");
        assert_eq!(latex_formula(r"$\input{x}%"), r"\$\backslash input\{x\}\%");
    }
}
