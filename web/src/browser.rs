//! The engine's two functions for its worker, and the worker's two for it. All that passes is JSON.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::time::Duration;

use misere_core::control::{Control, Host, Limits, Progress};
use serde_json::{Value, json};

use crate::requests::Engine;

/// What a search may take. `build.sh` lets the engine have twice as much, and past that it ends with a message.
const MEMORY: u64 = 1 << 30;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

// SAFETY: `engine.js` gives both with these types, and only reads the bytes that it is shown.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// The milliseconds since some moment.
    safe fn now() -> f64;
    safe fn tell(start: *const u8, length: usize);
}

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = RefCell::default();
    static ENGINE: RefCell<Engine> = RefCell::default();
    static LAST_PROGRESS: Cell<Duration> = Cell::default();
}

struct Browser;

impl Host for Browser {
    fn now(&self) -> Duration {
        Duration::from_secs_f64(now() / 1000.0)
    }

    fn memory_to_use(&self) -> u64 {
        MEMORY
    }

    fn memory_in_use(&self) -> u64 {
        (core::arch::wasm32::memory_size::<0>() as u64) << 16
    }
}

fn send(message: &Value) {
    let text = message.to_string();
    tell(text.as_ptr(), text.len());
}

fn report(progress: &Progress) {
    if Browser.now() >= LAST_PROGRESS.get() + PROGRESS_INTERVAL {
        LAST_PROGRESS.set(Browser.now());
        send(&json!({ "progress": format!("{} s  {}", progress.elapsed.as_secs(), progress.text) }));
    }
}

/// Where the worker is to write a request of so many bytes.
// SAFETY: no other symbol has this name.
#[unsafe(no_mangle)]
extern "C" fn room(length: usize) -> *mut u8 {
    REQUEST.set(vec![0; length]);
    REQUEST.with_borrow_mut(|request| request.as_mut_ptr())
}

/// Answers that request.
// SAFETY: likewise.
#[unsafe(no_mangle)]
extern "C" fn reply() {
    std::panic::set_hook(Box::new(|panic| {
        send(&json!({ "broken": true, "fault": format!("The solver has failed, which is a fault in it: {panic}") }));
    }));
    let mut limits = Limits::default();
    limits.timeout = Some(Limits::PATIENCE);
    let control = Control::new(Arc::new(Browser), limits).on_progress(report);
    send(&ENGINE.with_borrow_mut(|engine| engine.answer(&REQUEST.take(), &control)));
}
