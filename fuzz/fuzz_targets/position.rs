//! Any text as a position: no panic and no control character in an error. A small one gets a checked certificate, and
//! with one of its numbers changed the checker accepts that only for a true statement.
#![no_main]

use misere::{Assurance, Game, Heap, Limits, Outcome, Proof, Question};

fn answer(game: &Game, position: &[Heap]) -> Option<misere::Answer> {
    let mut limits = Limits::default();
    (limits.max_steps, limits.max_memory) = (Some(2_000), Some(64 << 20));
    Question::new(game, position)
        .assurance(Assurance::Certified)
        .answer(&misere::control(limits))
        .expect("the checker agrees")
        .ok()
}

libfuzzer_sys::fuzz_target!(|input: (&str, u8, u16, u8)| {
    let (text, game, place, digit) = input;
    let games = ["0.3122", "0.07", "4!.0", "0.[3]", "*(2#1)3_2"];
    let game: Game = games[usize::from(game) % games.len()].parse().expect("a game");
    let position = match game.read_position(text) {
        Err(error) => return assert!(!error.to_string().contains(char::is_control)),
        Ok(position) if position.len() > 8 || position.last() > Some(&Heap(20)) => return,
        Ok(position) => position,
    };
    let Some(certificate) = answer(&game, &position).and_then(|answer| answer.certificate) else { return };
    let mut bytes = certificate.as_bytes().to_vec();
    let digits: Vec<usize> = (0..bytes.len()).filter(|&at| bytes[at].is_ascii_digit()).collect();
    bytes[digits[usize::from(place) % digits.len()]] = b'0' + digit % 10;
    if let Ok(changed) = Proof::from_bytes(&bytes) {
        let position = changed.position().expect("it is of a position");
        let stated = if changed.verdict().contains(" is P: ") { Outcome::P } else { Outcome::N };
        assert!(answer(changed.game(), position).is_none_or(|answer| answer.advice.outcome == stated));
    }
});
