//! The flags that say when to give up on a question.

use std::time::Duration;

use crate::cli::{progress, quantity};
use crate::{Control, Limits};

#[derive(clap::Args)]
pub struct Patience {
    /// Give up after this long; 0 means never [default: 55]
    #[arg(long, value_name = "SECONDS", value_parser = quantity::seconds)]
    timeout: Option<Duration>,
    /// Give up before using more memory than this, such as 500M or 4G [default: half of what is available]
    #[arg(long, value_name = "SIZE", value_parser = quantity::bytes)]
    max_memory: Option<u64>,
}

impl Patience {
    /// Starts the clock, for all of a command.
    pub fn control(&self) -> Control {
        let mut limits = Limits::default();
        limits.timeout = self.timeout.or(Some(Limits::PATIENCE)).filter(|time| !time.is_zero());
        limits.max_memory = self.max_memory;
        progress::control(limits)
    }
}
