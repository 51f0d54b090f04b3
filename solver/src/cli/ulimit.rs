//! Living within the limits that `ulimit` sets.

use std::io::ErrorKind;

use crate::Error;

/// To be called first, while the process has one thread.
pub fn prepare() {
    // With a handler, a write past `ulimit -f` fails as any other may. Without, it ends the process unexplained.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
    limit_arenas();
}

/// What the user can do about an error that a limit is likely to have caused.
pub fn advice(error: &Error) -> Option<&'static str> {
    let is_too_large = matches!(error, Error::Io { source, .. } if source.kind() == ErrorKind::FileTooLarge);
    is_too_large.then_some("That is past the limit on a file's size: see `ulimit -f`. What was saved before is whole.")
}

/// glibc reserves 64 MiB of addresses for each thread that allocates, and `ulimit -v` counts them, used or not. This
/// has the threads share as many such arenas as fit in an eighth of the limit.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn limit_arenas() {
    use rustix::process::{Resource, getrlimit};

    const ARENA_BYTES: u64 = 64 << 20;
    if let Some(limit) = getrlimit(Resource::As).current {
        let arenas = (limit / 8 / ARENA_BYTES).clamp(1, 1024) as libc::c_int;
        // SAFETY: the call takes two integers, and `main` makes it before there is a second thread.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, arenas) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn limit_arenas() {}
