//! The line of progress that a search keeps up to date on a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use misere::Progress;

const REDRAW_GAP: Duration = Duration::from_millis(100);

/// Draws on standard error if that is a terminal, and wipes the line when dropped.
pub struct ProgressLine {
    on_terminal: bool,
    drawn_at: Option<Duration>,
}

impl ProgressLine {
    pub fn new() -> ProgressLine {
        ProgressLine { on_terminal: io::stderr().is_terminal(), drawn_at: None }
    }

    pub fn draw(&mut self, progress: &Progress) {
        let Progress { heap, order, candidate, certified, elapsed, .. } = *progress;
        if self.on_terminal && self.drawn_at.is_none_or(|last| elapsed >= last + REDRAW_GAP) {
            self.drawn_at = Some(elapsed);
            let certified = certified.map(|heap| format!("  certified to {heap}")).unwrap_or_default();
            let seconds = elapsed.as_secs_f64();
            let _ = write!(
                io::stderr(),
                "\rheap {heap}  order {order}  candidate {candidate}{certified}  {seconds:.1} s\x1b[K"
            );
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.drawn_at.is_some() {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}
