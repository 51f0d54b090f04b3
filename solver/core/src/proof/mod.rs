//! Certificates that the checker has accepted: one type for all kinds, and a folder for each kind's file and play.

pub(crate) mod algebraic;
mod checked;
mod containment;
pub mod finite;
pub mod infinite;
mod kind;
mod layout;
pub(crate) mod position;
pub(crate) mod rules;
mod summary;

use std::sync::Arc;

use algebraic::AlgebraicCertificate;
pub(crate) use checked::CheckedFile;
use finite::FiniteCertificate;
use infinite::InfiniteCertificate;
pub(crate) use kind::Kind;
pub use kind::{Method, Scope};
use layout::{game_line, key_line, key_lines};
use position::PositionCertificate;
use rules::RulesCertificate;
pub(crate) use summary::summary;

use crate::algebra::{Element, Quotient};
use crate::control::Control;
use crate::error::Error;
use crate::game::{Advice, Game, Heap, Outcome};

/// A certificate of any kind that the independent checker has accepted. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Proof(Arc<Certificate>);

/// Lists the kinds of certificate. Each is a variant of `Certificate`, becomes a [`Proof`], and is read by its `format`.
macro_rules! kinds {
    ($($variant:ident($kind:ty),)*) => {
        #[derive(Debug)]
        #[expect(clippy::large_enum_variant, reason = "it is only ever held behind an `Arc`")]
        pub(crate) enum Certificate {
            $($variant($kind),)*
        }

        $(impl From<$kind> for Proof {
            fn from(certificate: $kind) -> Proof {
                Proof(Arc::new(Certificate::$variant(certificate)))
            }
        })*

        impl Proof {
            pub(crate) fn kind(&self) -> &dyn Kind {
                match self.certificate() {
                    $(Certificate::$variant(certificate) => certificate,)*
                }
            }

            /// Reads the statement of an accepted file.
            pub(crate) fn stated_in(file: CheckedFile) -> Result<Proof, Error> {
                let format = file.format()?;
                $(if format == <$kind>::FORMAT {
                    return <$kind>::stated_in(file).map(Proof::from);
                })*
                Err(Error::Input(format!("this certificate is valid, but only misere-check reads the format {format:?}")))
            }
        }
    };
}

kinds! {
    Finite(FiniteCertificate),
    Algebraic(AlgebraicCertificate),
    Infinite(InfiniteCertificate),
    Position(PositionCertificate),
    Rules(RulesCertificate),
}

impl Proof {
    pub(crate) fn certificate(&self) -> &Certificate {
        &self.0
    }

    /// Whether the two are clones.
    pub(crate) fn is(&self, other: &Proof) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The certificate file: JSON in UTF-8.
    pub fn as_bytes(&self) -> &[u8] {
        self.kind().file().bytes()
    }

    /// The checker's sentence.
    pub fn verdict(&self) -> &str {
        self.kind().file().verdict()
    }

    /// The fingerprint of the statement, as the checker computed it.
    pub fn sha256(&self) -> &str {
        self.kind().file().sha256()
    }

    /// What a message calls a certificate of this kind, such as "an algebraic certificate".
    pub fn description(&self) -> &'static str {
        self.kind().description()
    }

    /// The game.
    pub fn game(&self) -> &Game {
        self.kind().game()
    }

    /// The positions that it speaks of.
    pub fn scope(&self) -> Scope {
        self.kind().scope()
    }

    /// The finite quotient, if it states one.
    pub fn quotient(&self) -> Option<&Quotient> {
        self.kind().quotient()
    }

    /// The element of that quotient which a sum of heaps pretends to be, if it covers them.
    pub fn element(&self, position: &[Heap]) -> Option<Element> {
        self.kind().element(position)
    }

    /// For each element of that quotient, the position with the fewest tokens that pretends to be it.
    pub fn least_positions(&self) -> Vec<Vec<Heap>> {
        let Some(quotient) = self.quotient() else { return Vec::new() };
        let mut positions = vec![Vec::new(); quotient.order()];
        quotient.least_sums(self.kind().least_heaps()).for_each(|(sum, x)| positions[x.index()] = sum.increasing());
        positions
    }

    /// The largest heap verified, if its quotient goes through the heaps in order. With a period, a theorem covers those beyond.
    pub fn last_verified(&self) -> Option<Heap> {
        self.kind().last_verified()
    }

    /// The certificate, if it is of theorems about rules.
    pub(crate) fn of_rules(&self) -> Option<&RulesCertificate> {
        if let Certificate::Rules(certificate) = self.certificate() { Some(certificate) } else { None }
    }

    /// Whether it proves that the game's quotient is infinite.
    pub fn is_infinite(&self) -> bool {
        self.kind().file().is_infinite()
    }

    /// A heap n for which it proves that the quotient of the heaps up to n is infinite.
    pub fn infinite_at(&self) -> Option<Heap> {
        self.kind().file().infinite_at()
    }

    /// The heaps of the one position that it is about, in increasing order, if it is about one.
    pub fn position(&self) -> Option<&[Heap]> {
        self.kind().position()
    }

    /// The misère Grundy value of that position, if it states one.
    pub fn value(&self) -> Option<u64> {
        self.kind().value()
    }

    /// The outcome of a sum of heaps.
    ///
    /// # Errors
    /// [`Error::Input`] if the certificate does not cover the position.
    pub fn outcome(&self, position: &[Heap]) -> Result<Outcome, Error> {
        self.kind().outcome(position)
    }

    /// The outcome of a sum of heaps, with at most `max_moves` of its winning moves and the number of them all.
    ///
    /// # Errors
    /// As for [`outcome`](Self::outcome).
    pub fn advise(&self, position: &[Heap], max_moves: usize) -> Result<Advice, Error> {
        self.kind().advise(position, max_moves)
    }

    /// The certificate of a cousin, whose heap n + `delay` is this game's heap n and whose smaller heaps have no move.
    #[doc(hidden)]
    pub fn delayed(&self, cousin: &Game, delay: u64, control: &Control) -> Result<Proof, Error> {
        self.kind().renumbered(cousin, &|heap| Heap(heap.0 + delay), control)
    }
}
