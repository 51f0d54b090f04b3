//! End-to-end and snapshot tests. Run them with `cargo test --workspace`, which builds both programs first.
mod notation;

mod game_tree;
mod programs;
mod reference;
mod report;
mod survey;
mod survey_folder;
mod survey_resume;
mod solve;
