//! Terms and conditions as text: in the notation of rules, or as a paper prints them.

use super::expression::{Condition, Operation, Relation, Term};

/// How to write expressions in some variables.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a> {
    names: &'a [String],
    /// Print has formulas between dollar signs, and words outside them.
    is_print: bool,
}

impl<'a> Spelling<'a> {
    pub(crate) fn of_rules(names: &'a [String]) -> Spelling<'a> {
        Spelling { names, is_print: false }
    }

    pub(crate) fn of_print(names: &'a [String]) -> Spelling<'a> {
        Spelling { names, is_print: true }
    }

    fn either<'t>(self, rules: &'t str, print: &'t str) -> &'t str {
        if self.is_print { print } else { rules }
    }

    pub(crate) fn term(self, term: &Term) -> String {
        self.formula(&self.bare(term))
    }

    fn formula(self, text: &str) -> String {
        if self.is_print { format!("${text}$").replace("$$", "") } else { text.to_owned() }
    }

    fn number(self, number: i64) -> String {
        number.to_string().replace('-', self.either("-", "−"))
    }

    fn list(self, items: impl Iterator<Item = String>) -> String {
        items.collect::<Vec<_>>().join(", ")
    }

    /// A term that another is made of, in brackets if it might be taken apart.
    fn operand(self, term: &Term) -> String {
        match term {
            Term::Sum(_) | Term::Remainder(..) | Term::Number(..0) => format!("({})", self.bare(term)),
            Term::Quotient(..) if !self.is_print => format!("({})", self.bare(term)),
            Term::Fold(Operation::Xor, _) if self.is_print => format!("({})", self.bare(term)),
            _ => self.bare(term),
        }
    }

    fn bare(self, term: &Term) -> String {
        match term {
            Term::Number(number) => self.number(*number),
            Term::Variable(variable) => self.names[*variable].clone(),
            Term::Sum(terms) => terms.iter().enumerate().map(|(place, term)| self.summand(place == 0, term)).collect(),
            Term::Quotient(term, divisor) if self.is_print => format!("⌊{}/{divisor}⌋", self.operand(term)),
            Term::Quotient(term, divisor) => format!("{} // {divisor}", self.operand(term)),
            Term::Remainder(term, modulus) => {
                format!("{}{}{modulus}", self.operand(term), self.either(" % ", "$ mod $"))
            }
            Term::Absolute(term) if self.is_print => format!("|{}|", self.bare(term)),
            Term::Absolute(term) => format!("abs({})", self.bare(term)),
            Term::Fold(Operation::Xor, terms) if self.is_print => {
                terms.iter().map(|term| self.operand(term)).collect::<Vec<_>>().join(" ⊕ ")
            }
            Term::Fold(operation, terms) => {
                let (name, upright) = (Operation::NAMES[*operation as usize].0, self.either("", "$"));
                format!("{upright}{name}{upright}({})", self.list(terms.iter().map(|term| self.bare(term))))
            }
            Term::Output(..) => unreachable!("an automaton is shown as one"),
        }
    }

    fn summand(self, is_first: bool, (factor, term): &(i64, Term)) -> String {
        let sign = match (is_first, *factor < 0) {
            (true, false) => "",
            (true, true) => self.either("-", "−"),
            (false, false) => " + ",
            (false, true) => self.either(" - ", " − "),
        };
        let is_tight = !self.is_print && matches!(term, Term::Remainder(..) | Term::Quotient(..));
        match factor.abs() {
            1 if (is_tight || matches!(term, Term::Sum(_))) && sign.is_empty() => self.bare(term),
            1 if is_tight && !is_first => format!("{sign}{}", self.bare(term)),
            1 => format!("{sign}{}", self.operand(term)),
            times if matches!(term, Term::Number(_)) => {
                format!("{sign}{times}{}{}", self.either(" * ", " × "), self.operand(term))
            }
            times => format!("{sign}{times}{}{}", self.either(" * ", ""), self.operand(term)),
        }
    }

    pub(crate) fn condition(self, condition: &Condition) -> String {
        // Python needs no brackets round an `and` within an `or`, but a reader does.
        let member = |member: &Condition| match member {
            Condition::All(_) | Condition::Any(_) => format!("({})", self.condition(member)),
            _ => self.condition(member),
        };
        let joined = |members: &[Condition], word| members.iter().map(member).collect::<Vec<_>>().join(word);
        match condition {
            Condition::All(all) if all.is_empty() => {
                self.condition(&Term::Variable(0).is(Relation::AtLeast, Term::Number(0)))
            }
            Condition::Any(any) if any.is_empty() => {
                self.condition(&Term::Variable(0).is(Relation::Less, Term::Number(0)))
            }
            Condition::All(all) => joined(all, " and "),
            Condition::Any(any) => joined(any, " or "),
            Condition::Not(inner) => match &**inner {
                Condition::Among(term, members) => self.among(term, members, false),
                _ => format!("not ({})", self.condition(inner)),
            },
            Condition::Among(term, members) => self.among(term, members, true),
            Condition::Chain(first, rest) => match (first, &rest[..]) {
                (
                    Term::Remainder(_, modulus),
                    &[(relation @ (Relation::Equal | Relation::Unequal), Term::Number(residue))],
                ) if self.is_print && (0..*modulus).contains(&residue) => {
                    self.among(first, &[residue], relation == Relation::Equal)
                }
                _ => {
                    let link = |(relation, term): &(Relation, Term)| {
                        let (_, rules, print) = Relation::SIGNS[*relation as usize];
                        format!(" {} {}", self.either(rules, print), self.bare(term))
                    };
                    self.formula(&(self.bare(first) + &rest.iter().map(link).collect::<String>()))
                }
            },
        }
    }

    fn among(self, term: &Term, members: &[i64], is_in: bool) -> String {
        let list = self.list(members.iter().map(|&member| self.number(member)));
        match term {
            Term::Remainder(term, modulus)
                if self.is_print && members.iter().all(|member| (0..*modulus).contains(member)) =>
            {
                let congruence = format!("{} {} {list}", self.bare(term), if is_in { '≡' } else { '≢' });
                format!("{} (mod\u{a0}{modulus})", self.formula(&congruence))
            }
            _ => {
                let sign = if is_in { self.either("in", "∈") } else { self.either("not in", "∉") };
                self.formula(&format!("{} {sign} {{{list}}}", self.bare(term)))
            }
        }
    }
}
