//! Each kind of work with no threads and no real clock, as in a browser.

use super::answer::{Assurance, Question};
use super::compare::{Comparer, Likeness};
use super::genus::GenusTable;
use super::solve::{Goal, Solution, Solver};
use crate::control::tests::with_time;
use crate::control::{Control, Limits, Stop};
use crate::game::{Game, Heap, Outcome};
use crate::proof::{Method, Scope};

fn game(text: &str) -> Game {
    text.parse().unwrap()
}

fn solve(text: &str, goal: Option<Goal>, limits: Limits) -> Solution {
    let game = game(text);
    goal.into_iter().fold(Solver::new(&game), Solver::goal).run(&Control::unwatched().with_limits(limits)).unwrap()
}

#[test]
fn with_no_goal_a_search_ends_in_the_strongest_theorem() {
    let [kayles, rule, infinite] = ["0.77", "0.26", "0.31011"].map(|code| solve(code, None, Limits::default()));
    assert_eq!((kayles.quotient().order(), kayles.proof.scope(), kayles.stop), (40, Scope::AllHeaps, None));
    assert_eq!((rule.proof.description(), rule.stop), ("an algebraic certificate", None));
    assert_eq!((infinite.proof.infinite_at(), infinite.last_heap(), infinite.stop), (Some(Heap(5)), Heap(4), None));
}

#[test]
fn a_last_heap_asks_for_that_very_quotient() {
    let to_heap = |heap| Limits { max_heap: Some(Heap(heap)), ..Limits::default() };
    let partial = solve("0.26", None, to_heap(30));
    assert_eq!((partial.proof.scope(), partial.stop), (Scope::UpToHeap(Heap(30)), Some(Stop::MaxHeap)));
    assert_eq!(solve("0.26", Some(Goal::Algebraic), to_heap(30)).proof.scope(), Scope::AllHeaps);
    assert_eq!(solve("0.31011", None, to_heap(30)).proof.infinite_at(), Some(Heap(5)));
    assert!(matches!(solve("0.31011", Some(Goal::Algebraic), to_heap(30)).stop, Some(Stop::LooksInfinite { .. })));
}

#[test]
fn a_search_that_runs_out_of_time_gives_the_quotient_so_far() {
    let game = game("0.26");
    let solution = Solver::new(&game).goal(Goal::Finite).run(&with_time(100)).unwrap();
    assert_eq!(solution.stop, Some(Stop::Timeout));
    assert!(solution.last_heap() > Heap(10));
}

#[test]
fn the_means_of_answering_take_turns() {
    // No search could answer this, and it is the search that has the first turn.
    let answer = Question::new(&game("0.26"), &[Heap(900), Heap(901)]).answer(&Control::unwatched()).unwrap().unwrap();
    assert_eq!((answer.method, answer.is_checked), (Method::Rule, true));
    let answer = Question::new(&game("0.07"), &[Heap(63)]).answer(&Control::unwatched()).unwrap().unwrap();
    assert_eq!((answer.advice.outcome, answer.method, answer.is_checked), (Outcome::P, Method::Search, true));
    let unanswered = Question::new(&game("0.07"), &[Heap(300)]).answer(&with_time(200)).unwrap().unwrap_err();
    assert_eq!((unanswered.stop, unanswered.unchecked), (Stop::Timeout, None));
}

#[test]
fn an_answer_that_there_is_no_time_to_check_is_not_given_as_one() {
    let ask = |assurance, control: &Control| {
        let question = Question::of_setup(&"cram(4,6)".parse().unwrap()).all_moves(false);
        question.assurance(assurance).answer(control).unwrap()
    };
    let control = with_time(u64::MAX);
    let unchecked = ask(Assurance::Unchecked, &control).unwrap();
    assert!(!unchecked.is_checked);
    let cut = ask(Assurance::Checked, &with_time(control.elapsed().as_millis() as u64 + 1)).unwrap_err();
    assert_eq!((cut.stop, cut.unchecked), (Stop::Timeout, Some(unchecked.advice.outcome)));
}

#[test]
fn comparing_and_the_genus_need_no_threads() {
    let (kayles, control) = (game("0.77"), Control::unwatched());
    let comparison = Comparer::new(&control).within(&kayles, &[Heap(2), Heap(2)], &[]).unwrap();
    assert!(matches!(comparison.likeness, Likeness::Different { outcomes: [Outcome::P, Outcome::N], .. }));
    assert_eq!(GenusTable::compute(&kayles, &control).unwrap().rows[4].misere_values, [1, 4, 6]);
}
