//! Long work: done without the GIL, reported as it goes, and ended by Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use misere::{Control, Error, Game, Limits, Progress, Size};
use pyo3::prelude::*;

use crate::error::exception;

/// How often Python gets to handle its signals and to show progress.
const VISIT_GAP: Duration = Duration::from_millis(50);

/// The fields of a `misere._work.Work`.
#[derive(FromPyObject)]
pub struct Work {
    timeout: Option<f64>,
    pub max_heap: Option<u64>,
    max_order: Option<usize>,
    max_memory: Option<u64>,
    report: Py<PyAny>,
}

impl Work {
    /// Does a job on this thread, under a control with all the limits but the last heap.
    pub fn run<T: Send>(&self, py: Python, job: impl FnOnce(&Control) -> Result<T, Error> + Send) -> PyResult<T> {
        let mut limits = Limits::default();
        limits.timeout = self.timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        (limits.max_order, limits.max_memory) = (self.max_order, self.max_memory);
        let (report, caller) = (self.report.clone_ref(py), thread::current().id());
        let watch = Arc::new(Watch { report, caller, interrupt: Arc::default(), state: Mutex::default() });
        let (control, told) = (misere::control(limits).interrupt(Arc::clone(&watch.interrupt)), Arc::clone(&watch));
        let control = control.on_progress(move |progress| told.hear(progress));
        let result = py.detach(|| job(&control));
        let raised = lock(&watch.state).raised.take();
        raised.map_or_else(|| result.map_err(exception), Err)
    }

    /// Does a job that heeds no control, on a thread that is left behind at an interrupt. It must not call Python.
    pub fn run_aside<T: Send + 'static>(
        &self,
        py: Python,
        job: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        self.run(py, |control| control.run(job))
    }

    /// A control with the last heap too, which the caller gives in a game's own numbers.
    pub fn for_game(&self, game: &Game, control: &Control) -> Result<Control, Error> {
        let mut control = control.clone();
        control.limits.max_heap = self.max_heap.map(|size| game.heap_up_to(Size(size))).transpose()?;
        Ok(control)
    }
}

/// Hears of progress on any thread, and takes it to Python on the caller's.
struct Watch {
    report: Py<PyAny>,
    caller: ThreadId,
    interrupt: Arc<AtomicBool>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    line: (String, Option<f64>),
    last_visit: Duration,
    /// What a signal's handler raised.
    raised: Option<PyErr>,
}

impl Watch {
    fn hear(&self, progress: &Progress) {
        let mut state = lock(&self.state);
        if !progress.text.is_empty() {
            state.line = (progress.text.clone(), progress.fraction);
        }
        if thread::current().id() != self.caller || progress.elapsed < state.last_visit + VISIT_GAP {
            return;
        }
        state.last_visit = progress.elapsed;
        let line = state.line.clone();
        drop(state);
        let visit = |py: Python| py.check_signals().and_then(|()| self.report.call1(py, line).map(drop));
        if let Some(Err(raised)) = Python::try_attach(visit) {
            self.interrupt.store(true, Ordering::Relaxed);
            lock(&self.state).raised.get_or_insert(raised);
        }
    }
}

/// What the mutexes here guard is whole at all times, so a panic spoils none.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
