//! The control, on a clock that moves only when it is read.

use std::sync::Mutex;

use super::budget::Budget;
use super::*;
use crate::error::Error;

/// A host with no threads, on which each look at the clock takes a millisecond and 32 kilobytes.
#[derive(Default)]
struct Metronome(AtomicU64);

impl Host for Metronome {
    fn now(&self) -> Duration {
        Duration::from_millis(self.0.fetch_add(1, Ordering::Relaxed))
    }

    fn memory_to_use(&self) -> u64 {
        1 << 30
    }

    fn memory_in_use(&self) -> u64 {
        PROGRAM_BYTES + self.0.load(Ordering::Relaxed) * 32 * 1024
    }
}

/// A control on such a host, with this many milliseconds.
pub(crate) fn with_time(milliseconds: u64) -> Control {
    let limits = Limits { timeout: Some(Duration::from_millis(milliseconds)), ..Limits::default() };
    Control::new(Arc::new(Metronome::default()), limits)
}

fn work_for_ever(control: &Control) -> Stop {
    let mut budget = Budget::new(control);
    std::iter::repeat_with(|| budget.spend(1000)).find_map(Result::err).unwrap()
}

fn milliseconds(control: &Control) -> u128 {
    control.elapsed().as_millis()
}

#[test]
fn work_ends_at_each_limit_for_that_reason() {
    let control = with_time(500);
    assert_eq!((work_for_ever(&control), milliseconds(&control) / 10), (Stop::Timeout, 50));
    assert_eq!(work_for_ever(&control.afresh().interrupt(Arc::new(true.into()))), Stop::Interrupted);
    let limited =
        |max_steps, max_memory| with_time(0).with_limits(Limits { max_steps, max_memory, ..Limits::default() });
    assert_eq!(work_for_ever(&limited(Some(1_000_000), None)), Stop::MaxSteps);

    let watched = limited(None, Some(PROGRAM_BYTES + 300 * 32 * 1024)).watching_memory();
    assert_eq!(work_for_ever(&watched), Stop::Memory);
    assert!((300..320).contains(&milliseconds(&watched)));
}

#[test]
fn half_the_time_is_half_of_what_is_left() {
    let control = with_time(1000);
    for end in [50, 75] {
        work_for_ever(&control.with_half_the_time());
        assert_eq!(milliseconds(&control) / 10, end);
    }
    assert_eq!(control.stop(), None);
}

#[test]
fn progress_is_told_at_each_tick_in_the_outermost_words() {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let hears = Arc::clone(&heard);
    let control = with_time(300).on_progress(move |progress| hears.lock().unwrap().push(progress.clone()));
    work_for_ever(&control.telling(|| "outer".to_owned().into()).telling(|| "inner".to_owned().into()));
    let heard = heard.lock().unwrap();
    assert!(heard.len() > 20 && heard.iter().all(|progress| progress.text == "outer"));
    assert!(heard.windows(2).all(|pair| pair[1].elapsed >= pair[0].elapsed + TICK));
}

#[test]
fn jobs_keep_their_order_and_those_past_a_stop_are_not_begun() {
    let job = |number: u32| {
        move |control: &Control| match number {
            0 | 1 => Ok(number),
            2 => Err(work_for_ever(control).into()),
            _ => unreachable!(),
        }
    };
    let ends = with_time(100).attempt_all([1, 0, 2, 3].map(job)).unwrap();
    assert_eq!(ends, [Ok(1), Ok(0), Err(Stop::Timeout), Err(Stop::Timeout)]);
}

#[test]
fn a_panic_in_a_job_is_an_error() {
    assert!(matches!(with_time(100).run::<()>(|_| panic!("a bug")), Err(Error::Internal(_))));
}
