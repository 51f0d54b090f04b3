//! Any text as boards and, on a second line, a position of them: no panic and no control character in an error. Where the
//! game is small, a search of its rules and one of its list agree on who wins.
#![no_main]

use misere::{Assurance, Limits, Outcome, Question, Setup};

fn outcome(question: Question) -> Option<Outcome> {
    let mut limits = Limits::default();
    (limits.max_steps, limits.max_memory, limits.threads) = (Some(2_000), Some(64 << 20), 1);
    let answer = question.assurance(Assurance::Certified).answer(&misere::control(limits)).expect("the checker agrees");
    answer.ok().map(|answer| answer.advice.outcome)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (boards, position) = text.split_once('\n').map_or((text, None), |(boards, position)| (boards, Some(position)));
    let setup = boards.parse::<Setup>().and_then(|setup| position.map_or(Ok(setup.clone()), |text| setup.at(text)));
    let setup = match setup {
        Err(error) => return assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
        Ok(setup) => setup,
    };
    assert!(!setup.names().concat().contains(char::is_control));
    let mut small = Limits::default();
    small.max_steps = Some(20_000);
    let Ok(game) = setup.explore(&misere::control(small)) else { return };
    let heaps = game.read_position(&setup.names().join(" + "));
    if let (Some(by_rules), Ok(heaps)) = (outcome(Question::of_setup(&setup)), heaps) {
        assert!(outcome(Question::new(&game, &heaps)).is_none_or(|by_list| by_list == by_rules));
    }
});
