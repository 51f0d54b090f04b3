//! Doing one job for each of many items, on all cores.

use std::sync::atomic::{AtomicUsize, Ordering};

use misere_core::control::STACK_BYTES;

use crate::{Error, Limits};

/// Is told how many things are done, and of how many.
pub(super) type OnProgress<'a> = &'a mut dyn FnMut(usize, usize);

/// Runs `job` on each item, and stops at an error: that of the first item to have one.
///
/// Many times a second, `on_progress` is told how many items have been taken up.
pub(super) fn for_each<T: Sync>(
    items: &[T],
    job: impl Fn(&T) -> Result<(), Error> + Sync,
    on_progress: &mut dyn FnMut(usize),
) -> Result<(), Error> {
    let next = AtomicUsize::new(0);
    let work = || loop {
        let place = next.fetch_add(1, Ordering::Relaxed);
        if let Err(error) = job(items.get(place)?) {
            next.store(items.len(), Ordering::Relaxed);
            return Some((place, error));
        }
    };
    let (control, tick) =
        (crate::control(Limits::default()), || on_progress(next.load(Ordering::Relaxed).min(items.len())));
    let failures = control.side_by_side(control.cores().min(items.len()), STACK_BYTES, work, tick)?;
    failures.into_iter().flatten().min_by_key(|&(place, _)| place).map_or(Ok(()), |(_, error)| Err(error))
}
