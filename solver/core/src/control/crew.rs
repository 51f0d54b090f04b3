//! Jobs on the host's threads or, if it has none, in turn on the caller's.
//!
//! Work heeds its control by itself. But one step of it may be long, so whoever waits for a job does not wait past a
//! limit, and leaves the job to end in the background.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};

use super::{Control, Progress, Stop};
use crate::error::Error;

/// Some jobs under way. Dropping it asks them to end.
pub(crate) struct Crew<T> {
    control: Control,
    sender: Sender<Result<T, Error>>,
    results: Receiver<Result<T, Error>>,
    is_dismissed: Arc<AtomicBool>,
}

impl<T: Send + 'static> Crew<T> {
    /// `control` is told of progress while the jobs are waited for.
    pub(crate) fn new(control: &Control) -> Crew<T> {
        let (sender, results) = channel();
        Crew { control: control.clone(), sender, results, is_dismissed: Arc::default() }
    }

    /// Starts a job under a control of its own. With no threads, it is over when this returns.
    pub(crate) fn start(
        &self,
        control: &Control,
        job: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
    ) -> Result<(), Error> {
        let (control, sender) = (control.clone().interrupt(Arc::clone(&self.is_dismissed)), self.sender.clone());
        // Nobody listens any more after a timeout.
        let job = move || _ = sender.send(Error::contain(|| job(&control)));
        match self.control.host.threads() {
            Some(threads) => threads.start(Box::new(job)).map_err(Error::at("a new thread"))?,
            None => job(),
        }
        Ok(())
    }

    /// The result of a job, if one ends within a moment.
    pub(crate) fn poll(&self) -> Result<Option<T>, Error> {
        let later = || {
            self.control.host.threads()?.nap();
            self.control.look_round(Progress::default);
            self.results.try_recv().ok()
        };
        self.results.try_recv().ok().or_else(later).transpose()
    }

    /// The result of the next job to end, unless the control stops first. One must be under way.
    pub(crate) fn wait(&self) -> Result<Result<T, Stop>, Error> {
        loop {
            if let Some(end) = self.poll()?.map(Ok).or_else(|| self.control.stop().map(Err)) {
                return Ok(end);
            }
        }
    }
}

impl<T> Drop for Crew<T> {
    fn drop(&mut self) {
        self.is_dismissed.store(true, Ordering::Relaxed);
    }
}

impl Control {
    /// Does a job, and returns soon after this control stops even if the job does not.
    ///
    /// # Errors
    /// The job's, and [`Error::Stopped`].
    pub fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        Ok(self.attempt(job)??)
    }

    /// The same for a caller that goes on after a stop.
    pub(crate) fn attempt<T: Send + 'static>(
        &self,
        job: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
    ) -> Result<Result<T, Stop>, Error> {
        Ok(self.attempt_all([job])?.remove(0))
    }

    /// The same for several jobs, which are taken up in their order, one for each core.
    pub(crate) fn attempt_all<T: Send + 'static>(
        &self,
        jobs: impl IntoIterator<Item = impl FnOnce(&Control) -> Result<T, Error> + Send + 'static>,
    ) -> Result<Vec<Result<T, Stop>>, Error> {
        let (crew, mut results, mut running) = (Crew::new(self), Vec::new(), 0);
        let mut jobs = jobs.into_iter().enumerate();
        while self.stop().is_none() {
            if running < self.cores()
                && let Some((place, job)) = jobs.next()
            {
                crew.start(self, move |control| Ok((place, job(control))))?;
                results.push(None);
                running += 1;
            } else if running == 0 {
                break;
            } else if let Ok((place, result)) = crew.wait()? {
                running -= 1;
                results[place] = match result {
                    Err(Error::Stopped(_)) if self.stop().is_some() => None,
                    result => Some(result?),
                };
            }
        }
        let all = results.into_iter().chain(jobs.map(|_| None));
        Ok(all.map(|result| result.ok_or_else(|| self.stop().expect("a job is left only at a stop"))).collect())
    }

    /// Runs `job` on up to `count` threads with this much stack, or else once on this one, and waits for it everywhere.
    /// Meanwhile `tick` is called many times a second.
    ///
    /// # Errors
    /// [`Error::Io`] if the system refuses even one thread.
    pub fn side_by_side<T: Send>(
        &self,
        count: usize,
        stack: usize,
        job: impl Fn() -> T + Sync,
        mut tick: impl FnMut(),
    ) -> Result<Vec<T>, Error> {
        let Some(threads) = self.host.threads() else { return Ok(vec![job()]) };
        let results = Mutex::new(Vec::new());
        let work = || {
            let result = job();
            results.lock().unwrap_or_else(PoisonError::into_inner).push(result);
        };
        let mut tick = || {
            self.look_round(Progress::default);
            tick();
        };
        threads.side_by_side(count, stack, &work, &mut tick).map_err(Error::at("a new thread"))?;
        Ok(results.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Error {
    /// Does some work, in which a panic becomes an [`Error::Internal`].
    pub fn contain<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let panicked = |_| Err(Error::Internal("the solver met a state that it holds to be impossible".into()));
        catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(panicked)
    }
}
