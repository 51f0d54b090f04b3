//! The progress of a survey or a report: a bar on a terminal, and a line now and then in a log.

use std::time::{Duration, Instant};

use indicatif::ProgressBar;

use crate::cli::{output, progress};

/// The wait for the first line of a log. It doubles with each line, up to the second figure.
const FIRST_LOG_GAP: Duration = Duration::from_secs(5);
const LONGEST_LOG_GAP: Duration = Duration::from_secs(60);

pub struct SurveyProgress {
    bar: ProgressBar,
    /// What is counted, in the plural.
    things: &'static str,
    logged: Instant,
    log_gap: Duration,
}

impl SurveyProgress {
    pub fn new(things: &'static str) -> SurveyProgress {
        let bar = progress::bar("[{bar:20}] {wide_msg}");
        SurveyProgress { bar, things, logged: Instant::now(), log_gap: FIRST_LOG_GAP }
    }

    /// Of `all` things, this run has `done` some and others are `left`. Earlier runs did the rest.
    pub fn show(&mut self, all: usize, done: usize, left: usize) {
        let line = line(self.things, all, done, left, self.bar.elapsed());
        if !self.bar.is_hidden() {
            self.bar.update(|state| {
                state.set_len(all as u64);
                state.set_pos((all - left) as u64);
            });
            self.bar.set_message(line);
        } else if self.logged.elapsed() >= self.log_gap {
            output::note(&line);
            self.logged = Instant::now();
            self.log_gap = LONGEST_LOG_GAP.min(2 * self.log_gap);
        }
    }

    /// Clears the bar, and says how long it ran.
    pub fn finish(self) -> String {
        self.bar.finish_and_clear();
        clock(self.bar.elapsed().as_secs())
    }
}

/// The time left is judged by the things done in this run, not by those that earlier runs did.
fn line(things: &str, all: usize, done: usize, left: usize, elapsed: Duration) -> String {
    let finished = all - left;
    let remaining = match done {
        0 => String::new(),
        _ => format!(", about {} left", clock((elapsed.as_secs_f64() * left as f64 / done as f64) as u64)),
    };
    format!("{finished}/{all} {things}, {}{remaining}", clock(elapsed.as_secs()))
}

fn clock(seconds: u64) -> String {
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, 0, seconds) => format!("{seconds}s"),
        (0, minutes, seconds) => format!("{minutes}m {seconds:02}s"),
        (hours, minutes, _) => format!("{hours}h {minutes:02}m"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_goes_by_this_runs_pace() {
        let resumed = line("games", 1000, 100, 500, Duration::from_secs(800));
        assert_eq!(resumed, "500/1000 games, 13m 20s, about 1h 06m left");
        assert_eq!(line("games", 0, 0, 0, Duration::ZERO), "0/0 games, 0s");
    }
}
