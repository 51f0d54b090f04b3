//! The one way from the library to a caller's function. It is open only while a call from Python lasts.
//!
//! The library searches on a thread of its own, which may outlive a timeout or an interrupt. Once the gate is shut,
//! that thread is not in Python and cannot get there.

use std::ffi::c_ulong;
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use misere::Error;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use pyo3::{PyTypeInfo, ffi, intern};

use crate::memo::Index;
use crate::table::Table;
use crate::thread_state;
use crate::work::lock;

/// How long a function may run on, once the gate is shut, before it is interrupted.
const GRACE: Duration = Duration::from_millis(100);

/// What is to be learnt of a position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lesson {
    Options,
    Name,
}

#[derive(Default)]
pub struct Gate {
    state: Mutex<State>,
    has_left: Condvar,
}

#[derive(Default)]
struct State {
    /// There is one while the gate is open.
    caller: Option<Arc<Caller>>,
    /// The threads that are in Python.
    inside: Vec<c_ulong>,
    /// The exception that shut the gate.
    raised: Option<PyErr>,
    /// Whether anyone waits for those threads.
    is_awaited: bool,
}

/// Who has opened the gate.
struct Caller {
    table: Py<Table>,
    thread: c_ulong,
    /// Its context variables, which hold such things as the precision of `decimal`.
    context: Py<PyAny>,
}

fn this_thread() -> c_ulong {
    // SAFETY: the call needs no GIL, and only asks the system which thread this is.
    unsafe { ffi::PyThread_get_thread_ident() }
}

impl Gate {
    /// Opens the gate for a job. If the caller's function raised an exception meanwhile, that is the result.
    pub fn open_for<T>(&self, table: &Bound<Table>, job: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
        let context = table.py().import("contextvars")?.call_method0("copy_context")?.unbind();
        let caller = Caller { table: table.clone().unbind(), thread: this_thread(), context };
        *lock(&self.state) = State { caller: Some(Arc::new(caller)), ..State::default() };
        let _shut = Shut(self, table.py());
        let result = job();
        let raised = lock(&self.state).raised.take();
        raised.map_or(result, Err)
    }

    /// Has the table learn something of a position in the caller's context, if the gate is open.
    pub fn pass(&self, lesson: Lesson, index: Index) -> Result<(), Error> {
        let shut = || Error::Input("the move function can no longer be called".into());
        let thread = this_thread();
        let caller = {
            let mut state = lock(&self.state);
            let caller = state.caller.clone().filter(|_| state.raised.is_none()).ok_or_else(shut)?;
            state.inside.push(thread);
            caller
        };
        let _leave = Leave(self, thread);
        let learn = move |py: Python| {
            if thread == caller.thread {
                return caller.table.get().learn(py, lesson == Lesson::Name, index);
            }
            // A context can be entered by only one thread at a time.
            let (context, learn) = (caller.context.call_method0(py, intern!(py, "copy"))?, intern!(py, "learn"));
            let arguments = (caller.table.getattr(py, learn)?, lesson == Lesson::Name, index);
            context.call_method1(py, intern!(py, "run"), arguments).map(drop)
        };
        thread_state::attach(|py| learn(py).map_err(|raised| self.keep(raised)).ok()).flatten().ok_or_else(shut)
    }

    fn keep(&self, raised: PyErr) {
        // Dropping an exception may run Python, which must not happen under the lock.
        let _earlier = lock(&self.state).raised.replace(raised);
    }

    /// The threads that are still in Python after a short wait.
    fn stragglers(&self) -> Vec<c_ulong> {
        let waited = self.has_left.wait_timeout_while(lock(&self.state), GRACE, |state| !state.inside.is_empty());
        waited.map(|(state, _)| state.inside.clone()).unwrap_or_default()
    }
}

/// Notes that a thread is out of Python, even after a panic.
struct Leave<'a>(&'a Gate, c_ulong);

impl Drop for Leave<'_> {
    fn drop(&mut self) {
        let mut state = lock(&self.0.state);
        state.inside.retain(|&thread| thread != self.1);
        if state.is_awaited {
            self.0.has_left.notify_all();
        }
    }
}

/// Shuts the gate and waits until nobody is inside, even after a panic.
struct Shut<'a, 'py>(&'a Gate, Python<'py>);

impl Drop for Shut<'_, '_> {
    fn drop(&mut self) {
        let Shut(gate, py) = *self;
        let _caller = lock(&gate.state).caller.take();
        lock(&gate.state).is_awaited = true;
        while !lock(&gate.state).inside.is_empty() {
            for thread in py.detach(|| gate.stragglers()) {
                // SAFETY: this thread has the GIL, and the exception is a class that lives as long as the interpreter.
                unsafe { ffi::PyThreadState_SetAsyncExc(thread as _, PyKeyboardInterrupt::type_object(py).as_ptr()) };
            }
        }
        let _too_late = lock(&gate.state).raised.take();
    }
}
