//! Theorems about rules, described for people and written out for other programs.

mod automaton;
mod drawing;
mod functions;
mod sets;

use serde_json::{Map, Value, json};

use super::{Shown, finite};
use crate::game::Play;
use crate::game::written::HeapKind;
use crate::logic::{Condition, Relation, Spelling, Term};
use crate::proof::rules::{Claims, Function, Functions, RulesCertificate};
use crate::proof::{Kind, summary};
use crate::show::{Block, Document, Prose, Request};

const TAME: &str = "The game is tame. In misère play a sum of heaps is a P-position exactly when the exclusive or of their \
    values $g$ is $0$, if one of them is firm, or $1$, if none is. In normal play it is one exactly when that is $0$.";

const NORMAL: &str =
    "In normal play a sum of heaps is a P-position exactly when the exclusive or of their values $g$ is $0$.";

/// The keys of a quotient's JSON that go through its heaps in order.
const KEYS_OF_HEAPS: [&str; 6] = ["heap", "period", "period_start", "growth", "generator_heaps", "pretending"];

impl Shown for RulesCertificate {
    fn document(&self, request: Request) -> Document {
        let view = View { certificate: self, request };
        let mut document = match (view.single_heaps(), view.sums()) {
            // The theorem about sums is then only the evidence.
            (Some(single), Some(sums)) if !request.abridged => {
                let lead = Block::Heading(sums.title.clone());
                let statement = Block::Paragraph(sums.lead().unwrap_or_default());
                let blocks = single.blocks.into_iter().chain([lead, statement]).chain(sums.blocks).collect();
                Document { blocks, shades: sums.shades, pictures: sums.pictures, ..single }
            }
            (single, sums) => single.or(sums).expect("a certificate makes some claim"),
        };
        if self.game().is_written() || !request.abridged {
            let rules = self.rules.book.statements().map(|line| line.replace('\t', " ")).collect();
            document.blocks.splice(..0, [Block::PageHeading("Rules"), Block::Listing(rules)]);
        }
        // A number need not be a heap of the rules, and a position of several need not be solved.
        document.player = document.player.filter(|_| !self.game().is_written());
        document
    }

    fn json(&self, analyze: bool) -> String {
        let of_table = self.table.as_ref().and_then(|table| serde_json::from_str(&table.json(analyze)).ok());
        let mut object: Map<String, Value> = of_table.unwrap_or_default();
        if self.last_verified().is_some() && self.claims.keyed().next().is_none() {
            return json!(object).to_string() + "\n";
        }
        let book = &self.rules.book;
        let by_kind = |functions: &Functions| -> Value {
            book.kinds
                .iter()
                .zip(functions)
                .map(|(kind, own)| (kind.name.clone(), json!(own.stored(&kind.parameters))))
                .collect()
        };
        if let (Some((pretending, _)), None) = (&self.claims.quotient, self.last_verified()) {
            object.retain(|key, _| !KEYS_OF_HEAPS.contains(&key.as_str()));
            if let Some(Value::Object(analysis)) = object.get_mut("analysis") {
                analysis.retain(|key, _| !key.ends_with("outside_kernel"));
            }
            object.insert("pretending_by_kind".into(), by_kind(pretending));
        }
        object.extend(summary(self).as_object().cloned().unwrap_or_default());
        object.extend(self.claims.keyed().map(|(key, functions)| (key.to_owned(), by_kind(functions))));
        object.insert("digits".into(), json!(self.claims.digits));
        json!(object).to_string() + "\n"
    }

    fn gap(&self, analyze: bool) -> Option<String> {
        self.table.as_ref().filter(|_| self.last_verified().is_some())?.gap(analyze)
    }
}

/// A heap of a kind, as in `bar(a, b)`.
pub(crate) fn heap(kind: &HeapKind) -> Prose {
    Prose::from(kind.name.as_str()).then(Prose::math(format!("({})", kind.parameters.join(",\u{a0}"))))
}

/// A function as a paper prints it, if it is a formula.
pub(crate) fn formula(kind: &HeapKind, function: &Function) -> Option<Prose> {
    function.formula(Spelling::of_print(&kind.parameters)).map(|formula| Prose::marked(&formula))
}

struct View<'a> {
    certificate: &'a RulesCertificate,
    request: Request,
}

impl View<'_> {
    fn subject(&self) -> String {
        self.request.medium.subject(self.certificate.game())
    }

    /// What it says of single heaps.
    fn single_heaps(&self) -> Option<Document> {
        let Claims { misere, normal, differ, .. } = &self.certificate.claims;
        let p_heaps = |play, sets| sets::theorem(self, play, sets);
        let blocks = match (misere, normal, differ) {
            (Some(misere), Some(normal), Some(differ)) if !misere.iter().all(Function::is_formula) => {
                let mut blocks = sets::exceptions(self, misere, differ);
                blocks.extend(p_heaps(Play::Normal, normal));
                blocks
            }
            (None, None, _) => return None,
            _ => [(Play::Misere, misere), (Play::Normal, normal)]
                .into_iter()
                .flat_map(|(play, sets)| sets.iter().flat_map(move |sets| p_heaps(play, sets)))
                .collect(),
        };
        let (is_normal_play, caveat) =
            (misere.is_none(), "The theorem is about one heap by itself, and not about sums.");
        let play = if is_normal_play { Play::Normal } else { Play::Misere };
        let is_about_sums = self.certificate.in_play(play).knows_sums();
        Some(Document {
            title: format!("Single heaps of {} in {play} play", self.subject()),
            statement: "solved for all sizes".into(),
            meaning: "Who wins one heap of any size. In a P-position, the player to move loses.".into(),
            blocks,
            caveat: (!is_about_sums).then(|| caveat.into()),
            is_normal_play,
            ..Document::default()
        })
    }

    /// What it says of sums.
    fn sums(&self) -> Option<Document> {
        let (certificate, request) = (self.certificate, self.request);
        let Claims { quotient, values, firm, .. } = &certificate.claims;
        if let Some((table, (pretending, _))) = certificate.table.as_ref().zip(quotient.as_ref()) {
            return Some(match certificate.last_verified() {
                Some(_) => table.document(request),
                None => {
                    finite::document_with(table, request, |words| functions::blocks(self, "Φ", pretending, Some(words)))
                }
            });
        }
        let values = values.as_ref()?;
        let mut blocks = vec![Block::Theorem(Prose::marked(if firm.is_some() { TAME } else { NORMAL }))];
        blocks.extend(functions::blocks(self, "g", values, None));
        blocks.extend(firm.iter().flat_map(|firm| sets::statements(self, "firm", firm)));
        let size = Term::Variable(0);
        let nim = (
            vec![Function::Term(size.clone())],
            vec![Function::Set(Condition::Chain(size, vec![(Relation::AtLeast, Term::Number(2))]))],
        );
        let statement = match firm {
            Some(firm) if (values, firm) == (&nim.0, &nim.1) && certificate.rules.is_numbered => {
                "it plays as Nim, heap for heap"
            }
            Some(_) => "it is tame, and so plays as Nim does",
            None => "each heap has a Grundy value",
        };
        Some(Document {
            title: format!("{} play of {}", if firm.is_some() { "Misère" } else { "Normal" }, self.subject()),
            statement: statement.into(),
            scope: Some("solved for all heaps".into()),
            meaning: "Who wins every position, with any number of heaps of any size. In a P-position, the player to move loses.".into(),
            blocks,
            is_normal_play: firm.is_none(),
            ..Document::default()
        })
    }
}
