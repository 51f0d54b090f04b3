//! Whether two quotients are isomorphic, and by which map.

use serde_json::{Map, Value, json};

use crate::algebra::presentation::Style;
use crate::algebra::quotient::presentation::Presentation;
use crate::algebra::{Element, Quotient};
use crate::error::Error;
use crate::proof::{Proof, Scope};
use crate::show::escape;

/// What came of comparing the quotients of two certificates, as monoids with their P-sets.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Isomorphism {
    /// The image in the second of each element of the first, if they are isomorphic.
    pub images: Option<Vec<Element>>,
    proofs: [Proof; 2],
}

impl Isomorphism {
    /// Looks for one. A finite quotient is isomorphic to none that is proved infinite.
    ///
    /// # Errors
    /// [`Error::Input`] unless both have a finite quotient, or one has and the other's is proved infinite.
    pub fn between(first: &Proof, second: &Proof) -> Result<Isomorphism, Error> {
        let images = match (first.quotient(), second.quotient()) {
            (Some(one), Some(other)) => one.isomorphism_to(other),
            (Some(_), None) if second.is_infinite() => None,
            (None, Some(_)) if first.is_infinite() => None,
            _ => {
                let title = if first.quotient().is_none() { first } else { second }.game().title();
                return Err(Error::Input(format!(
                    "no finite quotient of {title} is known; --max-heap gives that of its smaller heaps"
                )));
            }
        };
        Ok(Isomorphism { images, proofs: [first.clone(), second.clone()] })
    }

    /// Each generator of the first, with the word of its image.
    fn map(&self, style: Style) -> Option<Vec<(String, String)>> {
        let images = self.images.as_ref()?;
        let [own, theirs] = self.proofs.each_ref().map(|proof| proof.quotient().map(Presentation::of));
        let (own, theirs) = own.zip(theirs)?;
        Some(own.generators().map(|x| (own.spell(x, style), theirs.spell(images[x.index()], style))).collect())
    }

    /// What `misere compare --quotients` prints.
    pub fn to_text(&self) -> String {
        let [first, second] = self.proofs.each_ref().map(|proof| match proof.scope() {
            Scope::UpToHeap(heap) if proof.quotient().is_some() => {
                format!("{}, for the {},", proof.game().title(), proof.game().heaps_up_to(heap))
            }
            _ => proof.game().title(),
        });
        let size = |quotient: &Quotient| {
            format!("has order {} and {} in its P-set", quotient.order(), quotient.p_set().count())
        };
        let [own, theirs] = self.proofs.each_ref().map(|proof| proof.quotient().map_or("is infinite".into(), size));
        let lines = match self.map(Style::Unicode) {
            Some(map) => {
                let arrows: Vec<String> = map.iter().map(|(generator, word)| format!("{generator} ↦ {word}")).collect();
                let by = if arrows.is_empty() {
                    String::new()
                } else {
                    format!(" An isomorphism is {}.", arrows.join(", "))
                };
                [format!("Same: the quotients of {first} and {second} are isomorphic."), format!("Each {own}.{by}")]
            }
            None if own == theirs => [
                format!("Different: the quotients of {first} and {second} are not isomorphic."),
                format!("Each {own}."),
            ],
            None => [
                format!("Different: the quotients of {first} and {second} are not isomorphic."),
                format!("The first {own}, and the second {theirs}."),
            ],
        };
        lines.iter().map(|line| escape::terminal(line) + "\n").collect()
    }

    /// What it prints with `--json`: one object, on one line.
    pub fn to_json(&self) -> String {
        let map = self
            .map(Style::Ascii)
            .map(|map| map.into_iter().map(|(generator, word)| (generator, word.into())).collect::<Map<_, Value>>());
        let each = |fact: fn(&Proof) -> Value| self.proofs.iter().map(fact).collect::<Value>();
        let object = json!({
            "same": self.images.is_some(),
            "map": map,
            "titles": each(|proof| proof.game().title().into()),
            "orders": each(|proof| proof.quotient().map(Quotient::order).into()),
            "for_all_heaps": each(|proof| (proof.scope() == Scope::AllHeaps || proof.is_infinite()).into()),
            "sha256": each(|proof| proof.sha256().into()),
        });
        object.to_string() + "\n"
    }
}
