//! End-to-end and snapshot tests. Run them with `cargo test --workspace`, which builds both programs first.

mod game_tree;
mod msv;
mod notation;
mod programs;
mod reference;
mod report;
mod rulesets;
mod solve;
mod survey;
mod survey_folder;
mod survey_resume;
