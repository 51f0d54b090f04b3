//! Several rulesets as one, for a sum such as `cram(3,4) + notakto(3)`.

use super::Ruleset;
use super::catalogue::{Catalogue, Id};
use super::picture::Picture;
use crate::error::Error;

/// Each ruleset, with the word that its positions are named under: `cram` in `cram(../..)`. That may be empty.
pub(crate) struct Mixture(pub(crate) Vec<(String, Box<dyn Catalogue>)>);

impl Ruleset for Mixture {
    /// Which ruleset, and which of its positions.
    type Position = (usize, Id);

    fn options(&self, &(member, id): &(usize, Id)) -> Result<Vec<Vec<(usize, Id)>>, Error> {
        let options = self.0[member].1.options(id)?;
        Ok(options.iter().map(|option| option.iter().map(|&part| (member, part)).collect()).collect())
    }

    fn name(&self, &(member, id): &(usize, Id)) -> String {
        let (word, catalogue) = &self.0[member];
        if word.is_empty() { catalogue.name(id) } else { format!("{word}({})", catalogue.name(id)) }
    }

    /// The word may be left out where only one of the rulesets can read the rest.
    fn read(&self, text: &str) -> Option<Vec<(usize, Id)>> {
        let mut readings = self.0.iter().enumerate().filter_map(|(member, (word, catalogue))| {
            let inside = text.strip_prefix(word.as_str()).and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')'));
            let ids = inside.and_then(|name| catalogue.read(name)).or_else(|| catalogue.read(text))?;
            Some(ids.into_iter().map(|id| (member, id)).collect())
        });
        readings.next().filter(|_| readings.next().is_none())
    }

    fn standard(&self, &(member, id): &(usize, Id)) -> (usize, Id) {
        (member, self.0[member].1.standard(id))
    }

    fn size(&self, &(member, id): &(usize, Id)) -> Option<usize> {
        self.0[member].1.size(id)
    }

    fn picture(&self, &(member, id): &(usize, Id)) -> Option<Picture> {
        self.0[member].1.picture(id)
    }

    fn description(&self) -> Option<String> {
        let sentence =
            |(word, rules): &(String, Box<dyn Catalogue>)| Some(format!("In {word}: {}", rules.description()?));
        Some(self.0.iter().filter_map(sentence).collect::<Vec<_>>().join(" "))
    }
}
