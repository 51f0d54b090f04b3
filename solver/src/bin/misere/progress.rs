//! The line of progress that a search keeps up to date on a terminal.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use misere::{Game, Progress};

const REDRAWS_A_SECOND: u8 = 10;

/// A line on standard error, drawn only if that is a terminal, cut to its width, and wiped when dropped.
pub fn status_line() -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_msg}").expect("the template is well formed");
    let target = ProgressDrawTarget::stderr_with_hz(REDRAWS_A_SECOND);
    ProgressBar::with_draw_target(None, target).with_style(style).with_finish(ProgressFinish::AndClear)
}

/// The status line of a search for a quotient.
#[derive(Clone)]
pub struct ProgressLine(ProgressBar);

impl ProgressLine {
    pub fn new() -> ProgressLine {
        ProgressLine(status_line())
    }

    /// Writes a remark above the line.
    pub fn note(&self, text: &str) {
        self.0.suspend(|| crate::output::note(text));
    }

    pub fn draw(&mut self, progress: &Progress, game: &Game) {
        let Progress { heap, order, candidate, certified, elapsed, .. } = *progress;
        let certified = certified.map(|heap| format!("  certified to {}", game.heap_word(heap))).unwrap_or_default();
        let (heap, seconds) = (game.heap_word(heap), elapsed.as_secs_f64());
        self.0.set_message(format!("heap {heap}  order {order}  candidate {candidate}{certified}  {seconds:.1} s"));
    }
}
