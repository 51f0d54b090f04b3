//! How generators are named and words are written.

use super::word::{Relation, Word};

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub(super) const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// A generator's name: letters, and perhaps a number below them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    pub(crate) letters: String,
    pub(crate) subscript: Option<u32>,
}

impl Name {
    /// a to z, then a₁ to z₁, and so on.
    pub(crate) fn nth(number: usize) -> Name {
        let letter = char::from(b'a' + (number % 26) as u8);
        Name { letters: letter.to_string(), subscript: (number >= 26).then_some((number / 26) as u32) }
    }
}

/// A way of writing words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// `ab²c₁³`
    Unicode,
    /// `ab2c_1^3`, as in claims.
    Ascii,
    /// `a*b^2*c_1^3`
    Gap,
}

impl Style {
    pub(crate) fn name(self, name: &Name) -> String {
        let letters = &name.letters;
        match (name.subscript, self) {
            (None, _) => letters.clone(),
            (Some(number), Style::Unicode) => format!("{letters}{}", in_digits(number, SUBSCRIPTS)),
            (Some(number), Style::Ascii | Style::Gap) => format!("{letters}_{number}"),
        }
    }

    pub(crate) fn power(self, name: &Name, exponent: u32) -> String {
        let base = self.name(name);
        match self {
            _ if exponent == 1 => base,
            Style::Unicode => base + &in_digits(exponent, SUPERSCRIPTS),
            Style::Ascii if name.subscript.is_none() => format!("{base}{exponent}"),
            Style::Ascii | Style::Gap => format!("{base}^{exponent}"),
        }
    }

    pub(crate) fn word(self, word: &Word, names: &[Name]) -> String {
        let powers: Vec<String> = word.factors().map(|(g, exponent)| self.power(&names[g], exponent)).collect();
        match self {
            Style::Gap if powers.is_empty() => "One(F)".into(),
            _ if powers.is_empty() => "1".into(),
            Style::Gap => powers.join("*"),
            _ => powers.concat(),
        }
    }

    pub(crate) fn relation(self, relation: &Relation, names: &[Name]) -> String {
        let (left, right) = (self.word(&relation.left, names), self.word(&relation.right, names));
        match self {
            Style::Gap => format!("[{left}, {right}]"),
            _ => format!("{left}={right}"),
        }
    }
}

fn in_digits(number: u32, digits: [char; 10]) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}
