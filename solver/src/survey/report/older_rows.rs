//! Finding the periods of the elements for rows that were written without them.
//!
//! Isomorphic quotients have the same periods, so one row or one certificate serves for a whole class.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::parallel::for_each;
use crate::survey::storage::folder::Folder;
use crate::survey::storage::row::Row;
use crate::{Disk, Error, Proof};

/// What there is to learn the periods of each class from.
#[derive(Default)]
pub(super) struct PeriodSources(HashMap<String, Sources>);

#[derive(Default)]
struct Sources {
    periods: OnceLock<Vec<u64>>,
    certificates: Vec<PathBuf>,
}

impl PeriodSources {
    pub(super) fn add(&mut self, row: Row, folder: &Folder) {
        let Some(class) = row.class.clone().filter(|_| row.is_finite()) else { return };
        let sources = self.0.entry(class).or_default();
        if let Some(periods) = row.element_periods {
            sources.periods.get_or_init(|| periods);
        } else if let Some(file) = folder.certificate_file(&row)
            && sources.certificates.last() != Some(&file)
        {
            sources.certificates.push(file);
        }
    }

    /// The periods of each class for which a row gives them or a valid certificate is stored.
    pub(super) fn periods_by_class(self) -> Result<HashMap<String, Vec<u64>>, Error> {
        let classes = Vec::from_iter(self.0);
        let learn = |(class, sources): &(String, Sources)| {
            if sources.periods.get().is_none()
                && let Some(periods) = sources.certificates.iter().find_map(|file| periods_in(file, class))
            {
                sources.periods.get_or_init(|| periods);
            }
            Ok(())
        };
        for_each(&classes, learn, &mut |_| ())?;
        Ok(classes.into_iter().filter_map(|(class, sources)| Some((class, sources.periods.into_inner()?))).collect())
    }
}

/// The periods of the quotient in a file, if the checker accepts it and it is of this class.
fn periods_in(file: &Path, class: &str) -> Option<Vec<u64>> {
    let proof = Proof::read(file, &Disk::default()).ok()?;
    let quotient = proof.quotient().filter(|quotient| quotient.isomorphism_key() == class)?;
    Some(quotient.monoid().element_periods())
}
