//! The line of progress that long work keeps up to date on a terminal.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::cli::{interrupt, output, pages};
use crate::os::machine::control_with;
use crate::{Control, Limits, Progress};

const REDRAWS_A_SECOND: u8 = 10;

/// A line on standard error, drawn only if that is a terminal, and cut to its width.
pub fn bar(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is well formed").progress_chars("#-");
    ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr_with_hz(REDRAWS_A_SECOND)).with_style(style)
}

/// Such a line for a control's progress. It is wiped when dropped.
pub struct StatusLine(ProgressBar);

impl StatusLine {
    pub fn new() -> StatusLine {
        StatusLine(bar("{wide_msg}"))
    }

    /// The same control, with its progress on this line.
    pub fn showing(&self, control: &Control) -> Control {
        let line = self.0.downgrade();
        control.clone().on_progress(move |Progress { text, elapsed, .. }| {
            if let Some(line) = line.upgrade().filter(|line| !text.is_empty() && !line.is_finished()) {
                line.set_message(format!("{text}  {:.1} s", elapsed.as_secs_f64()));
            }
        })
    }

    /// Prints something above the line.
    pub fn above<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.suspend(print)
    }

    pub fn note(&self, text: &str) {
        self.above(|| output::note(text));
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// Does some work with a line of progress, which is gone when it returns.
pub fn shown<T>(control: &Control, work: impl FnOnce(&Control) -> T) -> T {
    let line = StatusLine::new();
    work(&line.showing(control))
}

/// A control that Ctrl-C stops.
pub fn control(limits: Limits) -> Control {
    control_with(limits, pages::with_memory_at_hand).interrupt(interrupt::flag())
}
