//! The flags that say which kinds of theorem a search may end in.

use crate::Goal;

#[derive(clap::Args, Default)]
#[group(skip)]
pub struct GoalArgs {
    /// Look only for a finite quotient
    #[arg(long, conflicts_with_all = ["algebraic", "infinite"])]
    finite: bool,
    /// Look for that or for a rule that gives every outcome, as in 0.26 and 4.7, but for no proof of infinity
    #[arg(long)]
    algebraic: bool,
    /// Look for all three, which is the default
    #[arg(long)]
    infinite: bool,
}

impl GoalArgs {
    /// The widest that is asked for, if any is.
    pub fn goal(&self) -> Option<Goal> {
        let flags = [(self.infinite, Goal::Infinite), (self.algebraic, Goal::Algebraic), (self.finite, Goal::Finite)];
        flags.into_iter().find_map(|(is_given, goal)| is_given.then_some(goal))
    }
}
