//! What the outcome of a position rests on.

use std::fmt::Write;
use std::sync::Arc;

use serde_json::Value;

use super::bouton::NimHeaps;
use super::replies::Replies;
use super::strategy::Strategy;
use crate::control::Control;
use crate::error::Error;
use crate::game::{Advice, Game, Heap};
use crate::proof::{CheckedFile, Method, Proof, key_line};

#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    Strategy(Arc<Strategy>),
    Replies(Arc<Replies>),
    Bouton,
    /// A certificate that covers the position, of a kind that [`Evidence::can_embed`].
    Embedded(Proof),
}

impl Evidence {
    /// Whether the checker can read an outcome from a certificate of this kind.
    pub(crate) fn can_embed(proof: &Proof) -> bool {
        proof.position().is_none()
    }

    pub(super) fn embedded(certificate: &Value) -> Result<Evidence, Error> {
        let file = CheckedFile::own(certificate.to_string().into_bytes(), &Control::unwatched())??;
        Proof::stated_in(file).map(Evidence::Embedded)
    }

    pub(crate) fn method(&self) -> Method {
        match self {
            Evidence::Strategy(_) | Evidence::Replies(_) => Method::Search,
            Evidence::Bouton => Method::Bouton,
            Evidence::Embedded(certificate) => certificate.kind().method(),
        }
    }

    /// The advice for a position in increasing order, if it is known. A strategy must cover the position.
    pub(crate) fn advise(&self, game: &Game, position: &[Heap], max_moves: usize) -> Result<Option<Advice>, Error> {
        Ok(match self {
            Evidence::Embedded(certificate) => Some(certificate.advise(position, max_moves)?),
            Evidence::Bouton => NimHeaps::of(game).advise(position, max_moves),
            Evidence::Strategy(strategy) => {
                Advice::from_outcomes(game, position, max_moves, |heaps| Some(strategy.outcome(game, heaps)))
            }
            Evidence::Replies(replies) => {
                Advice::from_outcomes(game, position, max_moves, |heaps| replies.outcome(game, heaps))
            }
        })
    }

    /// Its key and value in the file.
    pub(super) fn entry(&self) -> String {
        match self {
            Evidence::Bouton => key_line("theorem", "bouton"),
            Evidence::Replies(replies) => key_line("search", &**replies),
            Evidence::Embedded(certificate) => {
                format!(r#"  "certificate": {}"#, String::from_utf8_lossy(certificate.as_bytes()).trim())
            }
            Evidence::Strategy(strategy) => {
                let mut entry = String::from(r#"  "strategy": ["#);
                for (place, [heap, without, with]) in strategy.rows().enumerate() {
                    let comma = if place == 0 { "" } else { "," };
                    let _ = write!(entry, "{comma}\n    [{heap},{without},{with}]");
                }
                entry + "\n  ]"
            }
        }
    }
}
