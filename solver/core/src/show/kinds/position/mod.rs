//! The answer for one position, for people and for programs.

pub(crate) mod named;
mod replies;
pub(crate) mod statement;

use named::Classes;
use statement::Statement;

use super::Shown;
use crate::game::Play;
use crate::proof::position::PositionCertificate;
use crate::proof::{Kind, Proof};
use crate::show::{Block, Document, Medium, Request};

/// The most winning moves that a rendering lists.
const MOVES_SHOWN: usize = 1000;

impl Shown for PositionCertificate {
    fn document(&self, request: Request) -> Document {
        let mut document = self.state(|statement| statement.document(request.medium));
        if request.medium == Medium::Page {
            document.blocks.insert(0, Block::PageHeading("How to win"));
            document.blocks.extend(replies::table(&self.game, &self.position, |heaps| self.advise(heaps, 1).ok()));
        }
        document
    }

    fn json(&self, _analyze: bool) -> String {
        self.state(|statement| statement.json())
    }
}

impl PositionCertificate {
    /// Writes out the answer for its own position.
    fn state<T>(&self, write: impl Fn(&Statement) -> T) -> T {
        let advice = self.advise(&self.position, MOVES_SHOWN).expect("a certificate covers its own position");
        let class = |inner: &Proof| Classes::new(inner)?.of(&self.position);
        write(&Statement {
            game: &self.game,
            position: &self.position,
            advice: &advice,
            method: self.method(),
            play: Play::Misere,
            is_checked: true,
            sha256: Some(self.file().sha256()),
            value: self.value(),
            class: self.embedded().and_then(class).as_ref(),
            named: None,
        })
    }
}
