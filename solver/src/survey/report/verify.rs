//! Checking a survey again: every certificate that it keeps, every containment, and the certificates that it dropped.

use std::collections::hash_map::Entry;
use std::collections::{BinaryHeap, HashMap};
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use misere_core::text::shown;

use super::merge::Merged;
use super::parallel::{OnProgress, for_each};
use super::{evidence, grouped};
use crate::survey::families::sample::{Sample, random_below};
use crate::survey::storage::folder::is_saved;
use crate::survey::storage::row::{Row, Status};
use crate::{Error, Proof};

/// So many checks are gathered before the cores share them out.
const BATCH: usize = 1 << 15;

/// What [`Report::verify`](super::Report::verify) checked, all of which held. It is displayed as a few lines.
#[derive(Clone, Debug, Default)]
pub struct Verification {
    /// The files of the folder that were checked.
    certificates: u32,
    /// The rows that have a certificate of their own in the folder.
    own: u32,
    /// Those that inherit one by a containment.
    inherited: u32,
    /// Those whose own certificate was not kept, and how many of these certificates were made and checked again.
    dropped: u32,
    remade: u32,
    /// The games of which nothing is claimed, for they have a failed row or none.
    unclaimed: u32,
}

/// Something to check of one row.
enum Check {
    /// That this file is a valid certificate, and proves the row.
    File(PathBuf),
    /// That the row inherits a proof.
    Containment(Arc<Inherited>),
    /// That its game, solved again, has a certificate that proves the row.
    Remake,
}

/// A proof that rows inherit, and the file that it was read from.
struct Inherited {
    file: PathBuf,
    proof: Proof,
}

#[derive(Default)]
struct Verifier {
    counts: Verification,
    waiting: Vec<(Row, Check)>,
    /// The proofs that rows inherit, by their files and the sets that the rows name.
    sets: HashMap<(PathBuf, String), Arc<Inherited>>,
    /// The first row of each class that has a certificate, by its file.
    classes: HashMap<PathBuf, Row>,
}

pub(super) fn verify(merged: &Merged, sample: Option<Sample>, on_progress: OnProgress) -> Result<Verification, Error> {
    let drawn = sample.map(|sample| draw(merged, sample)).transpose()?;
    let rows = (merged.family.count() - merged.missing()) as usize;
    let (mut verifier, mut taken, mut done) = (Verifier::default(), 0, 0);
    verifier.counts.unclaimed = merged.missing();
    merged.each_stored_row(|row, _, folder| {
        verifier.counts.unclaimed += u32::from(row.status == Status::Failed);
        if has_dropped_its_own(&row) {
            verifier.counts.dropped += 1;
            if drawn.as_ref().is_none_or(|drawn| drawn.binary_search(&row.index).is_ok()) {
                verifier.counts.remade += 1;
                verifier.waiting.push((row.clone(), Check::Remake));
            }
        }
        if let Some(file) = folder.certificate_file(&row).filter(|_| row.status != Status::Failed) {
            verifier.take(file, row)?;
        }
        taken += 1;
        if verifier.waiting.len() >= BATCH || taken == rows {
            let (before, checks) = (std::mem::replace(&mut done, taken), verifier.waiting.len().max(1));
            verifier.check_waiting(&mut |checked| on_progress(before + (taken - before) * checked / checks, rows))?;
            on_progress(done, rows);
        }
        Ok(())
    })?;
    Ok(verifier.counts)
}

fn has_dropped_its_own(row: &Row) -> bool {
    row.certificate.is_none() && row.status != Status::Failed
}

/// The indices of a uniform sample of the rows whose certificates were dropped, in order: those with the least lots.
fn draw(merged: &Merged, Sample { size, seed }: Sample) -> Result<Vec<u32>, Error> {
    let mut lots = BinaryHeap::new();
    merged.each_stored_row(|row, _, _| {
        if has_dropped_its_own(&row) {
            lots.push((random_below(u32::MAX, seed, row.index.into()), row.index));
        }
        if lots.len() > size as usize {
            lots.pop();
        }
        Ok(())
    })?;
    let mut drawn: Vec<u32> = lots.into_iter().map(|(_, index)| index).collect();
    drawn.sort_unstable();
    Ok(drawn)
}

impl Verifier {
    /// Checks a row that rests on this file, or leaves it waiting.
    fn take(&mut self, file: PathBuf, row: Row) -> Result<(), Error> {
        match row.contains.clone() {
            Some(set) => self.take_inheriting(file, set, row),
            None if row.certificate.is_none() => self.take_of_class(file, row),
            None => {
                self.counts.own += 1;
                self.await_file(file, row)
            }
        }
    }

    fn take_inheriting(&mut self, file: PathBuf, set: String, row: Row) -> Result<(), Error> {
        self.counts.inherited += 1;
        match self.sets.entry((file, set)) {
            Entry::Occupied(known) => self.waiting.push((row, Check::Containment(Arc::clone(known.get())))),
            Entry::Vacant(new) => {
                let file = present(new.key().0.clone(), &row)?;
                let proof = evidence::read(&file, &row)?;
                self.counts.certificates += 1;
                new.insert(Arc::new(Inherited { file, proof }));
            }
        }
        Ok(())
    }

    fn take_of_class(&mut self, file: PathBuf, row: Row) -> Result<(), Error> {
        match self.classes.get(&file) {
            Some(first) if row.is_of_the_class_of(first) => Ok(()),
            // An older row cannot vouch for the periods that this one gives.
            Some(first) if first.lacks_element_periods() => {
                self.classes.insert(file.clone(), row.clone());
                self.waiting.push((row, Check::File(file)));
                Ok(())
            }
            Some(_) => Err(evidence::mismatch(&file, &row)),
            None => {
                self.classes.insert(file.clone(), row.clone());
                self.await_file(file, row)
            }
        }
    }

    fn await_file(&mut self, file: PathBuf, row: Row) -> Result<(), Error> {
        let check = Check::File(present(file, &row)?);
        self.counts.certificates += 1;
        self.waiting.push((row, check));
        Ok(())
    }

    fn check_waiting(&mut self, on_progress: &mut dyn FnMut(usize)) -> Result<(), Error> {
        let check = |(row, check): &(Row, Check)| match check {
            Check::File(file) => evidence::read(file, row).map(drop),
            Check::Containment(set) if evidence::inherits(row, &set.proof)? => Ok(()),
            Check::Containment(set) => Err(evidence::mismatch(&set.file, row)),
            Check::Remake => evidence::remake(row).map(drop),
        };
        for_each(&std::mem::take(&mut self.waiting), check, on_progress)
    }
}

/// The file, unless the row rests on nothing.
fn present(file: PathBuf, row: &Row) -> Result<PathBuf, Error> {
    if is_saved(&file) {
        return Ok(file);
    }
    Err(Error::False(format!("the row of {} rests on {}, which is not there", row.game, shown(&file))))
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Verified. Certificates checked in the folder: {}", grouped(self.certificates))?;
        let rows = [
            ("Rows proven by their own", self.own),
            ("Rows that inherit one, each containment checked", self.inherited),
            ("Rows whose own was made and checked again", self.remade),
            ("Rows outside the sample, whose own was not made again", self.dropped - self.remade),
            ("Games with a failed row or none, of which nothing is proven", self.unclaimed),
        ];
        let mut rows = rows.into_iter().filter(|&(_, count)| count > 0);
        rows.try_for_each(|(label, count)| write!(f, "\n{label}: {}", grouped(count)))
    }
}
