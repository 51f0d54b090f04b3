//! Ctrl-C, and the signals that a scheduler, a closing terminal or `ulimit` sends.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

/// A flag that the first of those signals sets from now on, in place of ending the process. The second ends it.
pub fn flag() -> Arc<AtomicBool> {
    static FLAG: OnceLock<Arc<AtomicBool>> = OnceLock::new();
    Arc::clone(FLAG.get_or_init(|| {
        let flag = Arc::new(AtomicBool::new(false));
        // Without a handler, a signal ends the process, and the last checkpoint is still whole.
        let _ = system::listen(&flag);
        flag
    }))
}

#[cfg(unix)]
mod system {
    use std::ffi::c_int;
    use std::mem::MaybeUninit;
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;
    use std::time::{Duration, Instant};
    use std::{io, ptr, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU};
    use signal_hook::iterator::Signals;

    /// `timeout` and a closing terminal send their signal twice, within this time.
    const ECHO: Duration = Duration::from_millis(200);

    /// How long such a pair leaves for stopping and saving.
    const GRACE: Duration = Duration::from_secs(3);

    pub fn listen(flag: &Arc<AtomicBool>) -> io::Result<()> {
        let heeded = [SIGINT, SIGTERM, SIGHUP, SIGXCPU].into_iter().filter(|&signal| !is_ignored(signal));
        for signal in heeded.clone() {
            signal_hook::flag::register(signal, Arc::clone(flag))?;
        }
        // SIGXCPU comes again every second, until the hard limit ends the process.
        let signals = Signals::new(heeded.filter(|&signal| signal != SIGXCPU))?;
        thread::Builder::new().spawn(move || end_on_second(signals)).map(drop)
    }

    fn end_on_second(mut signals: Signals) {
        let mut arrivals = signals.forever();
        arrivals.next();
        let first = Instant::now();
        let Some(second) = arrivals.next() else { return };
        if first.elapsed() < ECHO {
            thread::sleep(GRACE);
        }
        let _ = signal_hook::low_level::emulate_default_handler(second);
    }

    /// Whether the process was started with a signal ignored, as by `nohup`. No crate has a safe way to ask.
    fn is_ignored(signal: c_int) -> bool {
        let mut action = MaybeUninit::<libc::sigaction>::zeroed();
        // SAFETY: given no new action, the call only writes the present one to `action`, and zeros are a valid one too.
        let action = unsafe {
            libc::sigaction(signal, ptr::null(), action.as_mut_ptr());
            action.assume_init()
        };
        action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
mod system {
    use std::io;
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    pub fn listen(flag: &Arc<AtomicBool>) -> io::Result<()> {
        for &signal in signal_hook::consts::TERM_SIGNALS {
            signal_hook::flag::register_conditional_default(signal, Arc::clone(flag))?;
            signal_hook::flag::register(signal, Arc::clone(flag))?;
        }
        Ok(())
    }
}
