//! Theorems about every heap of a game given by rules: in a sentence, in full, and where they fail.

use std::collections::BTreeMap;
use std::fmt;

use super::labels::quoted;
use super::sums::{write_list, write_row};
use crate::error::Error;
use crate::proof::game::Written;
use crate::proof::rules::Theorems;
use crate::proof::rules::automata::{Digits, Point};
use crate::proof::rules::certificate::{Claim, Function};
use crate::proof::rules::notation::Kind;
use crate::verdict::Summary;

/// The most bytes of rules or of one formula, and the most kinds, that a sentence spells out.
const LONGEST_QUOTATION: usize = 120;
const MOST_KINDS: usize = 3;

const NOTATION: &str = "\
A heap is a kind with a natural number for each argument. It exists unless it fails a line with \"where\". A line with
\"->\" gives a heap an option for each choice of natural numbers for the other variables that meets the condition and
leaves only heaps that exist. 0 is the empty position. Terms and conditions are Python's, and xor is its ^.
All that follows is about the heaps that exist. In normal play, whoever moves last wins.";

const AUTOMATA: &str = "\
An automaton reads a heap's arguments together from the highest place, with zeros in front, and starts in state 0. It
reads a column as the letter x₀ + 2x₁ + 4x₂ + …, where xᵢ is the digit of argument i. Each state is listed with its
output, and then the states to which the letters 0, 1, … lead. The function is the output of the last state reached.";

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.lines.len() {
            _ if self.lines.iter().map(String::len).sum::<usize>() <= LONGEST_QUOTATION => {
                write!(f, "the game [{}]", self.lines.iter().map(|line| spaced(line)).collect::<Vec<_>>().join("; "))
            }
            1 => f.write_str("the game of the stated rule"),
            count => write!(f, "the game of the {count} stated rules"),
        }
    }
}

impl Written {
    pub(super) fn write_in_full(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(title) = &self.title {
            writeln!(f, "The file labels the game {}. That label has not been checked.", quoted(title))?;
        }
        writeln!(f, "The game has these rules.")?;
        self.lines.iter().try_for_each(|line| writeln!(f, "  {}", spaced(line)))?;
        writeln!(f, "{NOTATION}")
    }
}

impl Theorems {
    pub(crate) fn summary(&self) -> Summary {
        let claims = &self.certificate.claims;
        let formulas = |&claim: &Claim| {
            let formula = |(kind, function): (&Kind, &Function)| Some((kind.name.clone(), function.formula()?));
            (claim.key(), self.functions(claim).filter_map(formula).collect::<BTreeMap<_, _>>())
        };
        Summary {
            sizes: self.sizes(),
            tame: self.certificate.has(Claim::Firm),
            claims: claims.keys().map(|claim| claim.key()).collect(),
            formulas: claims.keys().map(formulas).filter(|(_, formulas)| !formulas.is_empty()).collect(),
            clauses: claims.keys().map(|&claim| self.clause(claim)).collect::<Vec<_>>().join("; "),
        }
    }

    fn sizes(&self) -> Option<(usize, usize)> {
        self.model.as_ref().map(|model| (model.quotient.monoid.order(), model.quotient.p_set.count()))
    }

    fn functions(&self, claim: Claim) -> impl Iterator<Item = (&Kind, &Function)> {
        self.certificate.rules.kinds.iter().zip(&self.certificate.claims[&claim])
    }

    /// One claim, as a part of a sentence.
    fn clause(&self, claim: Claim) -> String {
        let digits = self.certificate.rules.digits;
        let clause = |heap: &str, function: Option<&Function>| {
            let formula = function.and_then(Function::formula).filter(|formula| formula.len() <= LONGEST_QUOTATION);
            let source = function.map_or("the stated functions".into(), |function| function.in_words(digits));
            let value = formula.clone().unwrap_or_else(|| format!("given by {source}"));
            let when = formula.unwrap_or_else(|| format!("it is in the set given by {source}"));
            match claim {
                Claim::Quotient => format!("the value of {heap} is {value}"),
                Claim::Values => format!("the Grundy value of {heap} in normal play is {value}"),
                Claim::Firm => format!("{heap} is firm exactly when {when}"),
                Claim::Misere => format!("{heap} alone is P in misère play exactly when {when}"),
                Claim::Normal => format!("{heap} alone is P in normal play exactly when {when}"),
                Claim::Differ => format!("{heap} alone has different outcomes in the two plays exactly when {when}"),
            }
        };
        let clauses: Vec<String> = match self.certificate.rules.kinds.len() {
            ..=MOST_KINDS => self.functions(claim).map(|(kind, f)| clause(&kind.to_string(), Some(f))).collect(),
            _ => vec![clause("a heap", None)],
        };
        let opening = match (claim, self.sizes()) {
            (Claim::Quotient, Some((order, 1))) => {
                format!("the misère quotient has order {order} and 1 P-element, and ")
            }
            (Claim::Quotient, Some((order, p))) => {
                format!("the misère quotient has order {order} and {p} P-elements, and ")
            }
            (Claim::Firm, _) => "the game is tame, and ".into(),
            _ => String::new(),
        };
        opening + &clauses.join(", and ")
    }
}

impl fmt::Display for Theorems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(model) = &self.model {
            model.quotient.write_monoid(f)?;
        }
        for (place, &claim) in self.certificate.claims.keys().enumerate() {
            writeln!(f, "{}{}", if place == 0 { "" } else { "\n" }, meaning(claim))?;
            self.functions(claim).try_for_each(|(kind, function)| function.write_in_full(kind, claim, f))?;
        }
        if self.certificate.claims.values().flatten().any(|function| matches!(function, Function::Automaton { .. })) {
            let digits = match self.certificate.rules.digits {
                Digits::Binary => "The digits are binary.",
                Digits::Fibonacci => {
                    "The places are worth …, 8, 5, 3, 2, 1, and no two neighbouring digits are both 1."
                }
            };
            writeln!(f, "\n{AUTOMATA}\n{digits}")?;
        }
        Ok(())
    }
}

fn meaning(claim: Claim) -> &'static str {
    match claim {
        Claim::Quotient => {
            "The value of a position is the product of its heaps' values. The position is P exactly when its value is in the P-set.\n\
             Two positions have the same value exactly when they have the same outcome in every sum. The heaps have these values."
        }
        Claim::Values => {
            "In normal play a position is P exactly when the xor of its heaps' Grundy values is 0. They are these."
        }
        Claim::Firm => {
            "The game is tame. In misère play a position with a firm heap is P exactly when the xor of its heaps' Grundy values\n\
             is 0, and any other exactly when that is 1. These heaps are firm, and no others."
        }
        Claim::Misere => "In misère play these single heaps are P, and no others.",
        Claim::Normal => "In normal play these single heaps are P, and no others.",
        Claim::Differ => "These single heaps have different outcomes in misère and normal play, and no others.",
    }
}

impl Function {
    fn formula(&self) -> Option<String> {
        match self {
            Self::Condition(formula) => Some(spaced(&formula.tokens)),
            Self::Term(formula) => Some(spaced(&formula.tokens)),
            Self::Table { .. } | Self::Automaton { .. } => None,
        }
    }

    fn in_words(&self, digits: Digits) -> String {
        match self {
            Self::Condition(_) | Self::Term(_) => "the stated formula".into(),
            Self::Table { listed, period, step } => {
                let step = if *step == 0 { String::new() } else { format!(" and step {step}") };
                format!("a table with period {period}{step} from {}", listed.len() - *period as usize)
            }
            Self::Automaton { output, .. } => {
                let plural = if output.len() == 1 { "" } else { "s" };
                let digits = if digits == Digits::Binary { "" } else { " on Fibonacci digits" };
                format!("an automaton of {} state{plural}{digits}", output.len())
            }
        }
    }

    fn write_in_full(&self, kind: &Kind, claim: Claim, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gives = if claim <= Claim::Values { "given by" } else { "those with the value 1 in" };
        match self {
            Self::Condition(formula) => writeln!(f, "  {kind}: when {}", spaced(&formula.tokens)),
            Self::Term(formula) => writeln!(f, "  {kind}: {}", spaced(&formula.tokens)),
            Self::Table { listed, period, step } => {
                write!(f, "  {kind}: {gives} this list, which starts at {} = 0: ", kind.parameters[0])?;
                write_list(f, listed.iter(), "")?;
                let more = if *step == 0 { String::new() } else { format!(", plus {step}") };
                writeln!(f, ".\n    Each later entry is the one {period} before it{more}.")
            }
            Self::Automaton { next, output } => {
                writeln!(f, "  {kind}: {gives} this automaton.")?;
                let mut states = output.iter().zip(next).enumerate();
                states.try_for_each(|(state, (output, row))| write_row(f, format!("  {state}, output {output}"), row))
            }
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.name, self.parameters.join(", "))
    }
}

/// Tokens with the spaces that people write, as `pile(n - k) if k in {1, -x}`.
fn spaced(tokens: &str) -> String {
    let is_operand = |token: &str| {
        let is_word = token.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '_');
        token == ")" || is_word && !["and", "or", "not", "in", "if", "where"].contains(&token)
    };
    let (mut text, mut last, mut is_glued) = (String::new(), "", true);
    for token in tokens.split(' ') {
        let is_close = [")", "}", ","].contains(&token) || token == "(" && is_operand(last);
        text.extend([if is_glued || is_close { "" } else { " " }, token]);
        is_glued = ["(", "{"].contains(&token) || token == "-" && !is_operand(last);
        last = token;
    }
    text
}

/// The heap whose arguments are on these tracks, as `coins(3, 5)`.
pub(crate) fn heap_at(kind: &Kind, tracks: &[u64], point: &Point) -> String {
    format!("{}({})", kind.name, tracks.iter().map(|&track| point.number(track)).collect::<Vec<_>>().join(", "))
}

/// A sum of such heaps.
pub(crate) fn option_at<'a>(parts: impl Iterator<Item = (&'a Kind, &'a [u64])>, point: &Point) -> String {
    let parts: Vec<String> = parts.take(100).map(|(kind, tracks)| heap_at(kind, tracks, point)).collect();
    if parts.is_empty() { "0".into() } else { parts.join(" + ") }
}

/// Puts the subject before the words of a rejection, and a number in the place of `{w}`.
pub(crate) fn at_heap(mut error: Error, subject: &str, w: &str) -> Error {
    if let Error::False { witness, .. } = &mut error {
        *witness = format!("{subject} {}", witness.replace("{w}", w));
    }
    error
}
