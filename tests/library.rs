//! Short ways into the library.

use std::ops::ControlFlow;
use std::path::Path;

use misere::{
    Answer, Control, Disk, Format, Game, Goal, Limits, Proof, Question, RenderOptions, Scope, Solution, Solver,
};

/// A control with no limits.
pub fn free() -> Control {
    misere::control(Limits::default())
}

/// The search for a finite quotient alone.
pub fn solve_finite(game: &Game, limits: &Limits) -> Solution {
    Solver::new(game).goal(Goal::Finite).run(&misere::control(limits.clone())).unwrap()
}

#[track_caller]
pub fn read_proof(path: &Path) -> Proof {
    Proof::read(path, &Disk::default()).unwrap()
}

pub fn is_complete(proof: &Proof) -> bool {
    proof.scope() == Scope::AllHeaps
}

pub fn render(proof: &Proof, format: Format, analyze: bool) -> String {
    let mut options = RenderOptions::default();
    options.analyze = analyze;
    proof.render(format, &options).unwrap()
}

/// The answers for some positions, all of which must have one.
pub fn answers(question: Question, positions: &[String]) -> Vec<Answer> {
    let mut answers = Vec::new();
    let take = |replies: Vec<Result<Result<Answer, _>, _>>| {
        answers.extend(replies.into_iter().map(|reply| reply.unwrap().unwrap()));
        ControlFlow::Continue(())
    };
    question.answer_each(positions.to_vec(), &free(), take).unwrap();
    assert_eq!(answers.len(), positions.len());
    answers
}

/// What `misere audit --json` says of the one claim in a file.
pub fn audited(bytes: &[u8]) -> Result<serde_json::Value, misere::Error> {
    let claim = &misere::Claim::all_from_bytes(bytes)?[0];
    Ok(claim.report_json(&misere::audit(claim, &free())?))
}
