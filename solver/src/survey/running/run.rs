//! Running a survey: workers take groups of cousins in turn, and save each game as it finishes.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use misere_core::algebra::quotient::cousins::StandardForm;

use super::examine::Findings;
use super::ledger::Ledger;
use crate::os::machine::threads_that_fit;
use crate::survey::allowance::Allowance;
use crate::survey::census::Census;
use crate::survey::families::family::Family;
use crate::survey::families::shard::Shard;
use crate::survey::storage::folder::{Folder, Plan, certificate_stem};
use crate::survey::storage::journal::Journal;
use crate::survey::storage::row::{Row, Status};
use crate::{Control, Error};

/// How often the rows are put on the disk.
const SYNC_GAP: Duration = Duration::from_secs(30);

const WORKER_STACK: usize = 8 << 20;

/// A survey to be run, or carried on, in a folder.
///
/// ```
/// use misere::survey::{Family, Survey};
///
/// let folder = tempfile::tempdir()?;
/// let family = Family::named("day4").unwrap();
/// let tally = Survey::new(&family, folder.path()).run(&misere::control(Default::default()), |_| {})?;
/// assert_eq!((tally.games, tally.solved), (22, 22));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Survey<'a> {
    family: &'a Family,
    folder: &'a Path,
    shard: Shard,
    budget: Allowance,
    compress: bool,
    census: bool,
}

/// How far a run has come with the games of its shard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// All of them.
    pub games: u32,
    /// Those that an earlier run finished.
    pub kept: u32,
    /// Those that this run solved.
    pub solved: u32,
    /// Those whose quotient this run proved infinite.
    pub infinite: u32,
    /// Those that this run did not solve within the budget.
    pub partial: u32,
    /// Those on which this run met an error, which their rows give. The next run tries them again.
    pub failed: u32,
}

impl Tally {
    /// How many games this run has given a row.
    pub fn done(&self) -> u32 {
        self.solved + self.infinite + self.partial + self.failed
    }

    /// How many games it has not come to.
    pub fn left(&self) -> u32 {
        self.games - self.kept - self.done()
    }
}

impl<'a> Survey<'a> {
    /// A survey of the whole family, at the default budget.
    pub fn new(family: &'a Family, folder: &'a Path) -> Self {
        Survey { family, folder, shard: Shard::default(), budget: Allowance::default(), compress: true, census: false }
    }

    /// Does only one shard of the work.
    pub fn shard(self, shard: Shard) -> Self {
        Survey { shard, ..self }
    }

    /// Sets the budget of each game.
    pub fn allowance(self, budget: Allowance) -> Self {
        Survey { budget, ..self }
    }

    /// Whether to save large certificates with gzip, which is the default.
    pub fn compress(self, compress: bool) -> Self {
        Survey { compress, ..self }
    }

    /// Takes a census of `day5` or `day4`, within this budget, such as [`Allowance::for_census`].
    ///
    /// A game inherits a proof of infinity from a set of its subpositions where it can, and only the certificates of
    /// such sets are kept. Of the budget, only the order, the steps and the memory count.
    pub fn census(self, budget: Allowance) -> Self {
        Survey { census: true, ..self.allowance(budget) }
    }

    /// Surveys each game that has no row yet, or a partial one from a smaller budget. Reports many times a second.
    ///
    /// It searches a game on each of the control's cores, and stops soon after that does, keeping every finished game.
    pub fn run(self, control: &Control, on_progress: impl FnMut(Tally)) -> Result<Tally, Error> {
        let no_trees = || Error::Input("a census is of the games born by some day: day4 or day5".into());
        let born = self.census.then(|| self.family.born().ok_or_else(no_trees)).transpose()?;
        let Survey { compress, census, .. } = self;
        let plan = Plan { shards: self.shard.count, compress, census };
        let folder = Folder::prepare(self.folder, self.family, plan)?;
        let _claim = folder.claim(self.shard)?;
        let threads = threads_that_fit(control.cores());
        let max_memory = self.budget.max_memory.or_else(|| Some(control.max_memory() / threads as u64));
        let budget = Allowance { max_memory, ..self.budget };
        let mut ledger = Ledger::new(self.family.population(), budget);
        let journal = Journal::open(folder.rows_file(self.shard), self.family, |row| ledger.enter(row, &folder))?;

        let groups = self.family.groups();
        let mut tally = Tally::default();
        for index in groups.of(self.shard).flatten() {
            tally.games += 1;
            tally.kept += u32::from(ledger.is_settled(index));
        }
        let unsettled = groups.of(self.shard).filter_map(|mut group| {
            group.retain(|&index| !ledger.is_settled(index));
            (!group.is_empty()).then_some(group)
        });

        let (folder, ledger, has_failed) = (&folder, &ledger, Arc::default());
        let control = &control.clone().interrupt(Arc::clone(&has_failed));
        let census = born.map(|born| Census::new(born, folder, budget, control));
        let run = Run { survey: &self, folder, ledger, journal, census, control, has_failed, tally: Mutex::new(tally) };
        run.share_out(unsettled, threads.min(tally.left() as usize), on_progress)?;
        let tally = run.tally();
        if tally.left() == 0 { run.journal.tidy() } else { run.journal.sync() }?;
        Ok(tally)
    }
}

/// What the workers share.
struct Run<'a> {
    survey: &'a Survey<'a>,
    folder: &'a Folder,
    ledger: &'a Ledger,
    journal: Journal,
    census: Option<Census<'a>>,
    control: &'a Control,
    /// Stops that control once results cannot be saved.
    has_failed: Arc<AtomicBool>,
    tally: Mutex<Tally>,
}

impl Run<'_> {
    fn share_out(
        &self,
        groups: impl Iterator<Item = Vec<u32>> + Send,
        threads: usize,
        mut on_progress: impl FnMut(Tally),
    ) -> Result<(), Error> {
        let groups = Mutex::new(groups);
        let next = || groups.lock().expect("dealing does not panic").next().filter(|_| !self.is_interrupted());
        let fail = |_: &Error| self.has_failed.store(true, Ordering::Relaxed);
        let survey = |group: Vec<u32>| match &self.census {
            Some(census) => group.into_iter().try_for_each(|index| self.count_in(census, index)),
            None => self.survey_group(&group),
        };
        let work = || std::iter::from_fn(next).try_for_each(survey).inspect_err(fail);
        let (mut synced, mut next_sync) = (Ok(()), SYNC_GAP);
        let tick = || {
            on_progress(self.tally());
            if synced.is_ok() && self.control.elapsed() > next_sync {
                synced = self.journal.sync().inspect_err(fail);
                next_sync = self.control.elapsed() + SYNC_GAP;
            }
        };
        let ends = self.control.side_by_side(threads, WORKER_STACK, work, tick)?;
        ends.into_iter().chain([synced]).collect()
    }

    fn survey_group(&self, cousins: &[u32]) -> Result<(), Error> {
        let family = self.survey.family;
        let standard = StandardForm::of(&family.game(cousins[0])).game;
        let budget = self.ledger.budget_for(cousins);
        let search = Error::contain(|| Findings::of(&family.rules(&standard)?, budget, self.control))
            .map_err(|error| error.to_string());
        let Some(findings) = search.transpose() else { return Ok(()) };
        for &index in cousins.iter().take_while(|_| !self.is_interrupted()) {
            let game = family.game(index);
            let file = family.file(&game);
            let findings = findings.as_ref().map_err(String::clone);
            let for_game = |findings: &Findings| Error::contain(|| findings.for_game(index, &game));
            match findings.and_then(|findings| for_game(findings).map_err(|error| error.to_string())) {
                Ok((row, _)) if self.ledger.has_better_than(&row) => self.count(row.status),
                Ok((row, proof)) => self.save(row.of_file(file), proof.as_bytes())?,
                Err(error) => self.record(&Row::failed(index, game, error).of_file(file))?,
            }
        }
        Ok(())
    }

    /// Gives one game of a census its row.
    fn count_in(&self, census: &Census, index: u32) -> Result<(), Error> {
        match Error::contain(|| census.row(index, self.ledger.budget_for(&[index]))) {
            Err(error @ Error::Io { .. }) => Err(error),
            // Work that was cut short may have passed for undecided.
            _ if self.is_interrupted() => Ok(()),
            Ok(row) if self.ledger.has_better_than(&row) => {
                self.count(row.status);
                Ok(())
            }
            Ok(row) => self.record(&row),
            Err(error) => self.record(&Row::failed(index, self.survey.family.game(index), error.to_string())),
        }
    }

    /// The certificate is saved before the row, so that a row is never without one.
    fn save(&self, mut row: Row, certificate: &[u8]) -> Result<(), Error> {
        if !self.survey.family.is_vast() || row.order.is_none() {
            row.certificate = Some(self.folder.store(&certificate_stem(&row), certificate)?);
        } else if let Some(class) = &row.class {
            self.folder.store_for_class(class, certificate)?;
        }
        self.record(&row)?;
        match self.ledger.earlier_certificate(row.index) {
            Some(earlier) if Some(earlier) != row.certificate.as_deref() => self.folder.discard(earlier),
            _ => Ok(()),
        }
    }

    fn record(&self, row: &Row) -> Result<(), Error> {
        self.journal.append(row).map(|()| self.count(row.status))
    }

    fn count(&self, status: Status) {
        let mut tally = self.tally.lock().expect("counting does not panic");
        match status {
            Status::Solved => tally.solved += 1,
            Status::Infinite => tally.infinite += 1,
            Status::Partial => tally.partial += 1,
            Status::Failed => tally.failed += 1,
        }
    }

    fn tally(&self) -> Tally {
        *self.tally.lock().expect("counting does not panic")
    }

    fn is_interrupted(&self) -> bool {
        self.control.stop().is_some()
    }
}
