//! Reads the terms and conditions of rules. They are Python's, as far as automata can follow.

use crate::error::Error;
use crate::game::cursor::Cursor;
use crate::logic::{Condition, MAX_VARIABLES, Operation, Relation, Term};

const KEYWORDS: [&str; 10] = ["and", "or", "not", "in", "if", "where", "abs", "min", "max", "xor"];

const MAX_DEPTH: usize = 40;

/// No term is more than this many times as large as its largest variable, or as 1, so none overflows.
const MAX_WEIGHT: u64 = 1 << 28;

const ELSEWHERE: &str = "any other rule can be given as a move function, with Game.from_moves in Python";

/// What a bracket may hold.
enum Expression {
    Term(Term),
    Condition(Condition),
}

pub(super) struct Reader<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) names: Vec<String>,
    /// Whether a name that is none of those is a new unknown.
    pub(super) takes_unknowns: bool,
    pub(super) largest_number: i64,
    pub(super) has_xor: bool,
    depth: usize,
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn weight(term: &Term) -> u64 {
    let sum = |weights: &mut dyn Iterator<Item = u64>| weights.fold(0, u64::saturating_add);
    match term {
        Term::Number(number) => number.unsigned_abs().max(1),
        Term::Variable(_) | Term::Output(..) => 1,
        Term::Sum(terms) => {
            sum(&mut terms.iter().map(|(factor, term)| factor.unsigned_abs().max(1).saturating_mul(weight(term))))
        }
        Term::Quotient(term, number) | Term::Remainder(term, number) => weight(term).max(number.unsigned_abs()),
        Term::Absolute(term) => weight(term),
        Term::Fold(_, terms) => sum(&mut terms.iter().map(weight)),
    }
}

/// The value of a term that has no variable.
fn constant(term: &Term) -> Option<i64> {
    fn has_variable(term: &Term) -> bool {
        match term {
            Term::Number(_) => false,
            Term::Variable(_) | Term::Output(..) => true,
            Term::Sum(terms) => terms.iter().any(|(_, term)| has_variable(term)),
            Term::Quotient(term, _) | Term::Remainder(term, _) | Term::Absolute(term) => has_variable(term),
            Term::Fold(_, terms) => terms.iter().any(has_variable),
        }
    }
    (!has_variable(term)).then(|| term.value(&[]) as i64)
}

impl<'a> Reader<'a> {
    pub(super) fn new(cursor: Cursor<'a>, names: Vec<String>) -> Reader<'a> {
        Reader { cursor, names, takes_unknowns: false, largest_number: 0, has_xor: false, depth: 0 }
    }

    /// Passes a word if it comes next, and is not the start of a longer one.
    pub(super) fn keyword(&mut self, word: &str) -> bool {
        { self.cursor }.run(is_in_word) == word && self.cursor.eat_word(word)
    }

    pub(super) fn name(&mut self, what: &str) -> Result<&'a str, Error> {
        let place = self.cursor;
        match self.cursor.run(is_in_word) {
            word if KEYWORDS.contains(&word) => Err(place.error(format_args!("expected {what}, found `{word}`"))),
            word if word.starts_with(|c: char| !c.is_ascii_digit()) => Ok(word),
            _ => Err(place.expected(what)),
        }
    }

    /// The error of finding something other than `what`, with advice if that is a sign of another language.
    pub(super) fn unexpected(&self, what: &str) -> Error {
        let advice = [
            ("**", format!("a power is past the notation; {ELSEWHERE}")),
            ("<<", format!("a shift is past the notation; {ELSEWHERE}")),
            ("^", "write xor(a, b) for the exclusive or; a power is past the notation".into()),
            ("/", "write `//`, which rounds down".into()),
            ("=>", "write `->` for a move, and `>=` for a comparison".into()),
            ("=", "write `==` to compare".into()),
            ("&", "write `and`".into()),
            ("|", "write `or`, or abs(…)".into()),
            ("mod", "write `%`, as in n % 3 == 1".into()),
            ("else", "write a line for each case, with a condition of its own".into()),
            ("for", "an unknown runs over all natural numbers; write its range after `if`".into()),
        ];
        match advice.iter().find(|(sign, _)| self.cursor.rest().starts_with(sign)) {
            Some((_, advice)) => self.cursor.error(advice),
            None => self.cursor.expected(what),
        }
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Result<(), Error> {
        if self.cursor.eat_word(symbol) { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    pub(super) fn end(&self, what: &str) -> Result<(), Error> {
        if self.cursor.peek().is_none() { Ok(()) } else { Err(self.unexpected(what)) }
    }

    /// Items with commas between them, up to a closing bracket.
    pub(super) fn list<T>(
        &mut self,
        closing: &str,
        item: impl Fn(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut items = vec![item(self)?];
        while self.cursor.eat(",") {
            items.push(item(self)?);
        }
        self.expect(closing).map(|()| items)
    }

    fn deeper<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        if self.depth == MAX_DEPTH {
            return Err(self.cursor.error(format_args!("an expression may be nested at most {MAX_DEPTH} deep")));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub(super) fn condition(&mut self) -> Result<Condition, Error> {
        let expression = self.joined("or")?;
        self.as_condition(expression)
    }

    pub(super) fn term(&mut self) -> Result<Term, Error> {
        let (place, expression) = (self.cursor, self.sum()?);
        Reader::as_term(place, expression)
    }

    fn as_condition(&self, expression: Expression) -> Result<Condition, Error> {
        match expression {
            Expression::Condition(condition) => Ok(condition),
            Expression::Term(_) => Err(self.unexpected("a comparison, such as `== 0` or `in {1, 4}`")),
        }
    }

    fn as_term(place: Cursor, expression: Expression) -> Result<Term, Error> {
        match expression {
            Expression::Term(term) if weight(&term) <= MAX_WEIGHT => Ok(term),
            Expression::Term(_) => {
                Err(place.error(format_args!("the numbers in a term may come to at most {MAX_WEIGHT}")))
            }
            Expression::Condition(_) => Err(place.error("expected a number here, and this is a condition")),
        }
    }

    /// Conditions with `or`, or with `and`, between them.
    fn joined(&mut self, word: &str) -> Result<Expression, Error> {
        let member = |this: &mut Self| if word == "or" { this.joined("and") } else { this.single() };
        let (mut last, mut members) = (member(self)?, Vec::new());
        while { self.cursor }.run(is_in_word) == word {
            members.push(self.as_condition(last)?);
            self.cursor.eat_word(word);
            last = member(self)?;
        }
        if members.is_empty() {
            return Ok(last);
        }
        members.push(self.as_condition(last)?);
        Ok(Expression::Condition(if word == "or" { Condition::Any(members) } else { Condition::All(members) }))
    }

    fn single(&mut self) -> Result<Expression, Error> {
        if self.keyword("not") {
            let inner = self.deeper(Self::single)?;
            return Ok(Expression::Condition(Condition::Not(Box::new(self.as_condition(inner)?))));
        }
        let (place, first) = (self.cursor, self.sum()?);
        let is_negated = self.keyword("not");
        if self.keyword("in") {
            let among = self.among(Reader::as_term(place, first)?)?;
            return Ok(Expression::Condition(if is_negated { Condition::Not(Box::new(among)) } else { among }));
        } else if is_negated {
            return Err(self.unexpected("`in`"));
        }
        let mut rest = Vec::new();
        while !self.cursor.rest().starts_with("<<")
            && let Some((relation, ..)) = Relation::SIGNS.into_iter().find(|(_, sign, _)| self.cursor.eat_word(sign))
        {
            rest.push((relation, self.term()?));
        }
        Ok(if rest.is_empty() {
            first
        } else {
            Expression::Condition(Condition::Chain(Reader::as_term(place, first)?, rest))
        })
    }

    fn among(&mut self, term: Term) -> Result<Condition, Error> {
        if !self.cursor.eat("{") {
            return Err(self.cursor.error("expected a set in braces, such as {1, 4}; write a range as 1 <= k <= 4"));
        }
        let members = self.deeper(|this| this.list("}", Self::term))?;
        Ok(match members.iter().map(constant).collect() {
            Some(numbers) => Condition::Among(term, numbers),
            None => {
                Condition::Any(members.into_iter().map(|member| term.clone().is(Relation::Equal, member)).collect())
            }
        })
    }

    fn sum(&mut self) -> Result<Expression, Error> {
        let (place, first) = (self.cursor, self.product()?);
        let mut terms = Vec::new();
        while let Some(sign) =
            self.cursor.take(|sign| [1, -1].into_iter().zip(['+', '-']).find(|&(_, own)| own == sign))
        {
            terms.push((sign.0, Reader::as_term(self.cursor, self.product()?)?));
        }
        if terms.is_empty() {
            return Ok(first);
        }
        terms.insert(0, (1, Reader::as_term(place, first)?));
        Ok(Expression::Term(Term::Sum(terms)))
    }

    fn product(&mut self) -> Result<Expression, Error> {
        let (place, mut product) = (self.cursor, self.factor()?);
        for _ in 0..MAX_DEPTH {
            let (sign_place, is_power) = (self.cursor, self.cursor.rest().starts_with("**"));
            let Some(sign) = ["*", "//", "%"].into_iter().find(|sign| !is_power && self.cursor.eat_word(sign)) else {
                return Ok(product);
            };
            let (left, right) = (Reader::as_term(place, product)?, Reader::as_term(self.cursor, self.factor()?)?);
            product = Expression::Term(match (sign, constant(&left), constant(&right)) {
                ("*", Some(factor), _) => Term::Sum(vec![(factor, right)]),
                ("*", _, Some(factor)) => Term::Sum(vec![(factor, left)]),
                ("//", _, Some(divisor @ 1..)) => left.over(divisor),
                ("%", _, Some(modulus @ 1..)) => left.modulo(modulus),
                ("*", ..) => {
                    return Err(sign_place.error(format_args!("one side of `*` must be a constant; {ELSEWHERE}")));
                }
                _ => {
                    return Err(
                        sign_place.error(format_args!("`{sign}` needs a positive constant after it; {ELSEWHERE}"))
                    );
                }
            });
        }
        Err(place.error(format_args!("a product may have at most {MAX_DEPTH} factors")))
    }

    fn factor(&mut self) -> Result<Expression, Error> {
        let place = self.cursor;
        if self.cursor.eat("(") {
            let inner = self.deeper(|this| this.joined("or"))?;
            return self.expect(")").map(|()| inner);
        }
        if self.cursor.eat("-") {
            let inner = Reader::as_term(self.cursor, self.deeper(Self::factor)?)?;
            return Ok(Expression::Term(Term::Sum(vec![(-1, inner)])));
        }
        let operation = Operation::NAMES.into_iter().find(|(name, _)| self.keyword(name));
        if operation.is_some() || self.keyword("abs") {
            self.expect("(")?;
            let mut terms = self.deeper(|this| this.list(")", Self::term))?;
            self.has_xor |= operation.is_some_and(|(_, operation)| operation == Operation::Xor);
            return Ok(Expression::Term(match (operation, terms.len()) {
                (Some((_, operation)), 2..) => Term::Fold(operation, terms),
                (Some((name, _)), _) => return Err(place.error(format_args!("{name} takes two numbers or more"))),
                (None, 1) => Term::Absolute(Box::new(terms.remove(0))),
                (None, _) => return Err(place.error("abs takes one number")),
            }));
        }
        let is_number = place.peek().is_some_and(|c| c.is_ascii_digit());
        (if is_number { self.number() } else { self.variable() }).map(Expression::Term)
    }

    fn number(&mut self) -> Result<Term, Error> {
        let (place, word) = (self.cursor, { self.cursor }.run(is_in_word));
        if word.contains(|c: char| !c.is_ascii_digit()) {
            return Err(place.error("a number has only digits; write a product with its sign, as in 2 * k"));
        } else if word.len() > 1 && word.starts_with('0') {
            return Err(place.error("a number has no leading zero"));
        }
        let number = self.cursor.number("a number in a rule", MAX_WEIGHT)? as i64;
        self.largest_number = self.largest_number.max(number);
        Ok(Term::Number(number))
    }

    fn variable(&mut self) -> Result<Term, Error> {
        let (place, name) = (self.cursor, self.name("a number or a name")?);
        match self.names.iter().position(|known| known == name) {
            _ if self.cursor.peek() == Some('(') => {
                Err(place
                    .error(format_args!("the functions are min, max, abs and xor, and `{name}` is none; {ELSEWHERE}")))
            }
            Some(variable) => Ok(Term::Variable(variable)),
            None if !self.takes_unknowns => Err(place
                .error(format_args!("`{name}` is none of the heap's numbers, which are {}", self.names.join(", ")))),
            None if ["True", "False"].contains(&name) => Err(place.error("write a comparison, or no condition at all")),
            // One track is kept for the value that a winning move must have.
            None if self.names.len() + 1 == MAX_VARIABLES => {
                Err(place.error(format_args!("a line may have at most {} names", self.names.len())))
            }
            None => {
                self.names.push(name.to_owned());
                Ok(Term::Variable(self.names.len() - 1))
            }
        }
    }
}
