//! The theorems that a certificate states about rules, and its file.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::function::{Function, Stored};
use crate::error::Error;
use crate::game::written::{Rulebook, Written};
use crate::game::{Game, Play};
use crate::logic::{Digits, Spelling, Term};
use crate::proof::{key_line, key_lines};

pub(super) const FORMAT: &str = "misere-rules";

/// A function for each kind of heap.
pub(crate) type Functions = Vec<Function>;

/// `docs/formats/rules.md` says what each claims.
#[derive(Clone, Debug, Default)]
pub(crate) struct Claims {
    pub(crate) digits: Digits,
    /// The pretending function, and the file of the finite certificate whose elements it has.
    pub(crate) quotient: Option<(Functions, String)>,
    pub(crate) values: Option<Functions>,
    pub(crate) firm: Option<Functions>,
    pub(crate) misere: Option<Functions>,
    pub(crate) normal: Option<Functions>,
    pub(crate) differ: Option<Functions>,
}

type ByKind<T> = BTreeMap<String, T>;

#[derive(Deserialize)]
pub(super) struct RulesFile {
    pub(super) rules: Vec<String>,
    pub(super) title: Option<String>,
    digits: Digits,
    ranks: ByKind<Vec<String>>,
    quotient: Option<StoredQuotient>,
    values: Option<ByKind<Stored>>,
    firm: Option<ByKind<Stored>>,
    misere: Option<ByKind<Stored>>,
    normal: Option<ByKind<Stored>>,
    differ: Option<ByKind<Stored>>,
}

#[derive(Deserialize)]
struct StoredQuotient {
    pretending: ByKind<Stored>,
    model: Box<RawValue>,
}

/// What a valid file has for each kind.
fn each_kind<S, T>(
    book: &Rulebook,
    stored: &ByKind<S>,
    read: impl Fn(usize, &S) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let missing = || Error::Internal("the checker reads other kinds of heap in these rules".into());
    book.kinds.iter().enumerate().map(|(kind, own)| read(kind, stored.get(&own.name).ok_or_else(missing)?)).collect()
}

impl RulesFile {
    pub(super) fn ranks(&self, book: &Rulebook) -> Result<Vec<Vec<Term>>, Error> {
        each_kind(book, &self.ranks, |kind, terms| terms.iter().map(|term| book.term(kind, term)).collect())
    }

    pub(super) fn claims(&self, book: &Rulebook) -> Result<Claims, Error> {
        let read =
            |stored: &ByKind<Stored>, is_set| each_kind(book, stored, |kind, own| own.function(book, kind, is_set));
        let sets = |stored: &Option<ByKind<Stored>>| stored.as_ref().map(|stored| read(stored, true)).transpose();
        let quotient =
            |stored: &StoredQuotient| Ok::<_, Error>((read(&stored.pretending, false)?, stored.model.get().to_owned()));
        Ok(Claims {
            digits: self.digits,
            quotient: self.quotient.as_ref().map(quotient).transpose()?,
            values: self.values.as_ref().map(|stored| read(stored, false)).transpose()?,
            firm: sets(&self.firm)?,
            misere: sets(&self.misere)?,
            normal: sets(&self.normal)?,
            differ: sets(&self.differ)?,
        })
    }
}

impl Claims {
    /// The sets of the single heaps that are P.
    pub(crate) fn p_heaps(&self, play: Play) -> Option<&Functions> {
        if play == Play::Misere { self.misere.as_ref() } else { self.normal.as_ref() }
    }

    pub(crate) fn with_p_heaps(self, play: Play, sets: Functions) -> Claims {
        if play == Play::Misere { Claims { misere: Some(sets), ..self } } else { Claims { normal: Some(sets), ..self } }
    }

    /// Each claim but the quotient, under its key.
    pub(crate) fn keyed(&self) -> impl Iterator<Item = (&'static str, &Functions)> {
        let Claims { values, firm, misere, normal, differ, .. } = self;
        let all = [("values", values), ("firm", firm), ("misere", misere), ("normal", normal), ("differ", differ)];
        all.into_iter().filter_map(|(key, functions)| Some((key, functions.as_ref()?)))
    }

    /// The file, with the rules a line to a line, and the evidence last.
    pub(super) fn write(&self, game: &Game, rules: &Written) -> String {
        let kinds = || rules.book.kinds.iter();
        let stored = |functions: &Functions| -> ByKind<Stored> {
            kinds()
                .zip(functions)
                .map(|(kind, function)| (kind.name.clone(), function.stored(&kind.parameters)))
                .collect()
        };
        let spelled =
            |parameters, terms: &[Term]| terms.iter().map(|term| Spelling::of_rules(parameters).term(term)).collect();
        let ranks =
            kinds().zip(&rules.ranks).map(|(kind, terms)| (kind.name.clone(), spelled(&kind.parameters, terms)));
        let text = serde_json::to_string_pretty(&rules.book.lines).expect("they are strings").replace('\n', "\n  ");
        let title = if game.is_written() { game.own_title().map(str::to_owned) } else { Some(game.to_string()) };

        let mut lines = vec![key_line("format", FORMAT), key_line("version", 1)];
        lines.extend(title.filter(|title| title.len() <= 1000).map(|title| key_line("title", title)));
        lines.extend([format!("  \"rules\": {text}"), key_line("digits", self.digits)]);
        lines.extend(self.keyed().map(|(key, functions)| key_line(key, stored(functions))));
        lines.push(key_line("ranks", ranks.collect::<ByKind<Vec<String>>>()));
        lines.extend(self.quotient.as_ref().map(|(pretending, model)| {
            format!(
                "  \"quotient\": {{\n{},\n  \"model\": {}}}",
                key_line("pretending", stored(pretending)),
                model.trim_end()
            )
        }));
        key_lines(&lines)
    }
}
