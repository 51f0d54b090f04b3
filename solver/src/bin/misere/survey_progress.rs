//! A survey's progress: a bar on a terminal, and a line a minute in a log.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use misere::survey::Tally;

use crate::output;

const WIDTH: u64 = 20;
const CLEAR_LINE: &str = "\r\x1b[K";

pub struct ProgressBar {
    began: Instant,
    logged: Instant,
    on_terminal: bool,
}

impl ProgressBar {
    pub fn new() -> ProgressBar {
        ProgressBar { began: Instant::now(), logged: Instant::now(), on_terminal: io::stderr().is_terminal() }
    }

    pub fn show(&mut self, tally: Tally) {
        let line = line(tally.games, tally.done(), tally.left(), self.began.elapsed());
        if self.on_terminal {
            let _ = write!(io::stderr(), "{CLEAR_LINE}{line}");
        } else if self.logged.elapsed() >= Duration::from_secs(60) {
            output::note(&line);
            self.logged = Instant::now();
        }
    }

    /// Clears the bar, and says how long it ran.
    pub fn finish(self) -> String {
        if self.on_terminal {
            let _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
        clock(self.began.elapsed().as_secs())
    }
}

/// The time left is judged by the games done in this run, not by those that earlier runs did.
fn line(games: u32, done: u32, left: u32, elapsed: Duration) -> String {
    let finished = games - left;
    let bar = "#".repeat((WIDTH * u64::from(finished) / u64::from(games.max(1))) as usize);
    let remaining = match done {
        0 => String::new(),
        _ => format!(", about {} left", clock((elapsed.as_secs_f64() * f64::from(left) / f64::from(done)) as u64)),
    };
    format!("[{bar:-<0$}] {finished}/{games} games, {1}{remaining}", WIDTH as usize, clock(elapsed.as_secs()))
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
        let resumed = line(1000, 100, 500, Duration::from_secs(800));
        assert_eq!(resumed, "[##########----------] 500/1000 games, 13m 20s, about 1h 06m left");
        assert_eq!(line(0, 0, 0, Duration::ZERO), "[--------------------] 0/0 games, 0s");
    }
}
