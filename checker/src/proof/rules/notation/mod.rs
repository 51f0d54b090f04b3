//! The notation of rules: kinds of heap, their moves, and formulas in their parameters.

mod conditions;
mod terms;
mod tokens;

use std::collections::HashMap;

pub(crate) use conditions::Condition;
pub(crate) use terms::{Operation, Scaling, Term};

use super::automata::Digits;
use crate::error::{Error, require};
use tokens::{Parser, tokens};

const MOST_LINES: usize = 1000;
const LONGEST_LINE: usize = 100_000;
const MOST_ARGUMENTS: usize = 8;

pub(crate) struct Rules {
    pub(crate) digits: Digits,
    /// The tokens of each line that has any, with a space between them.
    pub(crate) lines: Vec<String>,
    pub(crate) kinds: Vec<Kind>,
    /// The place of each kind in `kinds`.
    pub(super) numbers: HashMap<String, usize>,
}

pub(crate) struct Kind {
    pub(crate) name: String,
    pub(crate) parameters: Vec<String>,
    pub(super) exists: Option<Condition>,
    pub(super) moves: Vec<MoveLine>,
}

/// A line with an arrow. Its first variables are those on its left.
pub(super) struct MoveLine {
    pub(super) variables: usize,
    /// The kind and the arguments of each heap on the right.
    pub(super) parts: Vec<(usize, Vec<Term>)>,
    pub(super) condition: Option<Condition>,
}

/// A term or a condition in the parameters of a kind.
pub(crate) struct Formula<T> {
    /// With a space between them.
    pub(crate) tokens: String,
    pub(super) meaning: T,
}

impl Rules {
    pub(super) fn parse(lines: &[String], digits: Digits) -> Result<Self, Error> {
        require!(lines.len() <= MOST_LINES, Malformed, "the rules have more than {MOST_LINES} lines");
        let mut rules = Self { digits, lines: Vec::new(), kinds: Vec::new(), numbers: HashMap::new() };
        // A line may speak of a kind that only a later one has on its left.
        for read in [Self::read_left, Self::read_line] {
            for (line, number) in lines.iter().zip(1..) {
                let tokens = rules.tokens_of_line(line);
                let done = tokens.and_then(|tokens| if tokens.is_empty() { Ok(()) } else { read(&mut rules, &tokens) });
                done.map_err(|error| error.within(|| format!("line {number} of the rules")))?;
            }
        }
        require!(
            rules.kinds.iter().any(|kind| !kind.moves.is_empty()),
            Malformed,
            "the rules have no line with \"->\""
        );
        Ok(rules)
    }

    pub(super) fn has_a_split(&self) -> bool {
        self.kinds.iter().flat_map(|kind| &kind.moves).any(|line| line.parts.len() >= 2)
    }

    pub(super) fn term(&self, text: &str, kind: &Kind) -> Result<Formula<Term>, Error> {
        self.formula(text, kind, |parser| parser.term())
    }

    pub(super) fn condition(&self, text: &str, kind: &Kind) -> Result<Formula<Condition>, Error> {
        self.formula(text, kind, |parser| parser.condition())
    }

    fn formula<T>(
        &self,
        text: &str,
        kind: &Kind,
        read: fn(&mut Parser) -> Result<T, Error>,
    ) -> Result<Formula<T>, Error> {
        let tokens = self.tokens(text)?;
        let mut parser = Parser::new(&tokens, &self.numbers, &kind.parameters);
        let meaning = read(&mut parser)?;
        parser.expect_end().map(|()| Formula { tokens: tokens.join(" "), meaning })
    }

    fn tokens<'a>(&self, text: &'a str) -> Result<Vec<&'a str>, Error> {
        let tokens = tokens(text)?;
        require!(self.digits == Digits::Binary || !tokens.contains(&"xor"), Malformed, "\"xor\" needs binary digits");
        Ok(tokens)
    }

    fn tokens_of_line<'a>(&self, line: &'a str) -> Result<Vec<&'a str>, Error> {
        require!(line.len() <= LONGEST_LINE, Malformed, "it has more than {LONGEST_LINE} bytes");
        require!(!line.contains(|c: char| c.is_control() && c != '\t'), Malformed, "it holds a control character");
        self.tokens(line.split_once('#').map_or(line, |(before, _)| before))
    }

    /// Takes note of the kind on the left of a line, if it is new.
    fn read_left(&mut self, tokens: &[&str]) -> Result<(), Error> {
        let (name, parameters) = Parser::new(tokens, &self.numbers, &[]).left()?;
        if !self.numbers.contains_key(&name) {
            self.numbers.insert(name.clone(), self.kinds.len());
            self.kinds.push(Kind { name, parameters, exists: None, moves: Vec::new() });
        }
        Ok(())
    }

    fn read_line(&mut self, tokens: &[&str]) -> Result<(), Error> {
        self.lines.push(tokens.join(" "));
        let mut parser = Parser::new(tokens, &self.numbers, &[]);
        let (name, variables) = parser.left()?;
        let kind = self.kind(&name, variables.len())?;
        let mut parser = Parser::new(parser.rest, &self.numbers, &variables);
        if parser.accept("where") {
            require!(self.kinds[kind].exists.is_none(), Malformed, "{name:?} has a second line with \"where\"");
            self.kinds[kind].exists = Some(parser.condition()?);
        } else {
            parser.expect("->")?;
            parser.has_unknowns = true;
            let heap = |parser: &mut Parser| {
                let (name, arguments) = (parser.name()?, parser.terms(["(", ")"])?);
                Ok((self.kind(name, arguments.len())?, arguments))
            };
            let parts = if parser.accept("0") { Vec::new() } else { parser.separated("+", heap)? };
            let condition = if parser.accept("if") { Some(parser.condition()?) } else { None };
            self.kinds[kind].moves.push(MoveLine { variables: parser.variables.len(), parts, condition });
        }
        parser.expect_end()
    }

    /// The number of a kind that stands somewhere with so many arguments.
    fn kind(&self, name: &str, arguments: usize) -> Result<usize, Error> {
        let unknown = || Error::Malformed(format!("{name:?} stands on the left of no line"));
        let kind = *self.numbers.get(name).ok_or_else(unknown)?;
        let expected = self.kinds[kind].parameters.len();
        require!(arguments == expected, Malformed, "{name:?} has {arguments} arguments here, and {expected} at first");
        Ok(kind)
    }
}

impl Parser<'_> {
    /// The kind and the variables on the left of a line.
    fn left(&mut self) -> Result<(String, Vec<String>), Error> {
        let kind = self.name()?;
        let names = self.bracketed(["(", ")"], |parser| parser.separated(",", Self::name))?;
        require!(names.len() <= MOST_ARGUMENTS, Malformed, "{kind:?} has more than {MOST_ARGUMENTS} arguments");
        for (place, &name) in names.iter().enumerate() {
            require!(!names[..place].contains(&name), Malformed, "{name:?} stands twice on the left");
            require!(!self.kinds.contains_key(name), Malformed, "{name:?} is both a kind and a variable");
        }
        Ok((kind.into(), names.into_iter().map(String::from).collect()))
    }
}
