//! What a certificate or a report has to say, in no format yet.

use maud::Markup;
use serde_json::Value;

use super::grid::HeapValues;
use super::prose::Prose;
use super::table::{Strips, Table};
use crate::control::Budget;
use crate::game::Game;
use crate::game::written::{Piece, Table as Heaps};

/// What a document is asked for. A short one may ignore this.
#[derive(Clone, Copy)]
pub struct Request {
    pub medium: Medium,
    /// Keep to a few screens.
    pub abridged: bool,
    /// Add the structure of the quotient.
    pub analyze: bool,
    /// It is one of hundreds, so spend no more than milliseconds on polish.
    pub hurried: bool,
}

/// Where a document will be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Text,
    Print,
    Page,
}

impl Medium {
    /// What a title calls a game. A page gives its name too.
    pub fn subject(self, game: &Game) -> String {
        match game.name() {
            Some(name) if self == Medium::Page && game.title() == game.to_string() => format!("{name} ({game})"),
            _ => game.title(),
        }
    }
}

#[derive(Default)]
pub struct Document {
    pub genre: Genre,
    pub title: String,
    /// The result in a phrase, in lower case and with no full stop. Print leaves it to an opening theorem.
    pub statement: Prose,
    /// How far the statement holds, likewise, unless it says so itself.
    pub scope: Option<String>,
    /// The game whose rules a page states, and whose moves its player makes.
    pub game: Option<Game>,
    /// Whether it is about normal play alone.
    pub is_normal_play: bool,
    /// What is proved, for a reader who is new to the subject. Only a page says it.
    pub meaning: Prose,
    pub blocks: Vec<Block>,
    /// Whether something was left out to keep it short.
    pub is_abridged: bool,
    /// Whether the reader has the certificate as a file.
    pub is_saved: bool,
    /// What the certificate does not claim.
    pub caveat: Option<Prose>,
    /// Set for every kind of certificate in one place.
    pub seal: Option<Seal>,
    /// The certificate, for a page's reader to check.
    pub download: Option<Download>,
    pub player: Option<Player>,
    /// What `html/pictures.js` needs to draw a quotient.
    pub pictures: Option<Value>,
    /// The values that a page colours, commonest first.
    pub shades: Vec<Shade>,
}

/// The look of a document.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Genre {
    /// A result about one game.
    #[default]
    Result,
    /// A report on many games. Its tables are long, and on a page they can be sorted and filtered.
    Report,
}

/// What the checker said.
pub struct Seal {
    pub verdict: String,
    pub sha256: String,
}

/// A certificate's file, as a page offers it.
pub struct Download {
    /// What the page's commands call it. A shell must take it as one word.
    pub name: String,
    /// Where it is, if the page can lead to it.
    pub address: Option<String>,
}

/// The part of a page in which one plays, and asks about positions.
pub struct Player {
    /// The position that it starts with.
    pub example: String,
}

/// A value that has a colour on a page.
pub struct Shade {
    pub value: usize,
    /// It is then also bold and underlined.
    pub is_p: bool,
}

pub enum Block {
    /// Opens a section.
    Heading(String),
    /// Opens a section of a page. Text and print do without it.
    PageHeading(&'static str),
    /// The first paragraph of a theorem.
    Theorem(Prose),
    Paragraph(Prose),
    /// A sentence that scripts may look for, which text wraps only for a terminal.
    Line(Prose),
    /// A paragraph that a page sets in small type.
    Note(Prose),
    /// A paragraph that a page makes stand out.
    Warning(Prose),
    List {
        introduction: Prose,
        items: Vec<Prose>,
    },
    /// Lines of ASCII, as someone typed them.
    Listing(Vec<String>),
    /// Long formulas that belong together.
    Formulas(Vec<Formula>),
    /// Formulas that few will read, which a page folds away under their introduction.
    Supplement {
        introduction: String,
        formulas: Vec<String>,
    },
    /// Blocks that few will read, which a page folds away under a summary.
    Folded {
        summary: &'static str,
        blocks: Vec<Block>,
    },
    /// Some sets under a caption.
    Entry {
        caption: Prose,
        sets: Vec<Set>,
        closing: Option<Prose>,
    },
    Table(Table),
    Strips(Strips),
    HeapValues(HeapValues),
    Figure(Figure),
}

/// A formula that may break after any of its items. They are written as [`Span::Math`](super::prose::Span::Math) is.
pub enum Formula {
    /// `name = ⟨generators | relations⟩`
    Presentation {
        name: &'static str,
        generators: Vec<String>,
        relations: Vec<String>,
    },
    Set(Set),
    /// Items with commas between them, and no braces.
    Series {
        label: Prose,
        items: Vec<String>,
    },
}

/// `label{items}`
pub struct Set {
    pub label: Prose,
    pub items: Vec<String>,
}

/// A picture, drawn for each medium that is to show it. Whoever draws it in LaTeX escapes what it holds.
#[derive(Default)]
pub struct Figure {
    /// Whole lines.
    pub text: Option<String>,
    pub latex: Option<String>,
    pub page: Option<Markup>,
}

impl Block {
    /// A picture that only a page shows.
    pub fn on_page(drawing: Markup) -> Block {
        Block::Figure(Figure { page: Some(drawing), ..Figure::default() })
    }
}

impl Player {
    /// One that starts with a game's boards, or else with some of its heaps.
    pub(crate) fn of(game: &Game) -> Player {
        const SIDE: u64 = 6;
        let example = match (game.setup(), game.written(), game.last_heap()) {
            (_, Some(rules), _) => {
                let small =
                    Heaps::<()>::new(rules, SIDE, &mut Budget::unwatched()).map_or(Vec::new(), |table| table.heaps);
                let is_apt = |piece: &&Piece| rules.has_move(piece);
                let is_uneven = |piece: &&Piece| piece.numbers.iter().filter(|&&number| number == SIDE - 1).count() < 2;
                let apt = || small.iter().filter(is_apt);
                apt().rfind(is_uneven).or(apt().next()).map_or("0".into(), |piece| rules.name(piece))
            }
            (Some(setup), ..) if game.rules_text().is_none() && !setup.position.is_empty() => setup.names().join(" + "),
            (.., Some(last)) => game.heap_name(last),
            (.., None) => "5 8".into(),
        };
        Player { example }
    }
}

impl Download {
    /// The most bytes of a certificate that a page holds.
    const MOST_ENCLOSED: usize = 1 << 20;

    /// A certificate that is part of the page, unless it is too large.
    pub fn enclosed(json: &[u8]) -> Download {
        let address = (json.len() <= Download::MOST_ENCLOSED).then(|| {
            let mut address = String::from("data:application/json,");
            for &byte in json {
                if byte.is_ascii_alphanumeric() || b",:.-_[]{}".contains(&byte) {
                    address.push(byte.into());
                } else {
                    address += &format!("%{byte:02X}");
                }
            }
            address
        });
        Download { name: "certificate.json".into(), address }
    }
}

impl Document {
    /// The statement and its scope as one sentence, if there is a statement.
    pub(super) fn lead(&self) -> Option<Prose> {
        let scope = self.scope.as_ref().map(|scope| format!("; {scope}")).unwrap_or_default();
        (!self.statement.is_empty()).then(|| self.statement.capitalised().then(scope).then("."))
    }
}
