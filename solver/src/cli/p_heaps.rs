//! The P-heaps of a range as a sequence, in the way that the OEIS prints one.

use crate::{Answer, Heap, Outcome, Play, Proof};

/// The answers for the heaps of a range, up to the first that has none.
#[derive(Default)]
pub struct Sequence {
    count: u64,
    /// Counted from the first heap.
    p_heaps: Vec<u64>,
    values: Vec<u64>,
    play: Play,
    /// A certificate with a period that an answer was read from.
    periodic: Option<Proof>,
}

impl Sequence {
    pub fn push(&mut self, answer: &Answer) {
        self.p_heaps.extend((answer.advice.outcome == Outcome::P).then_some(self.count));
        self.values.extend(answer.entry().value);
        self.play = answer.play;
        self.count += 1;
        let has_period = |proof: &&Proof| proof.quotient().is_some_and(|quotient| quotient.period().is_some());
        self.periodic = self
            .periodic
            .take()
            .or_else(|| answer.solution.as_ref().filter(|_| answer.play == Play::Misere).filter(has_period).cloned());
    }

    /// Passes over a heap that the game does not have.
    pub fn skip(&mut self) {
        self.count += 1;
    }

    /// What follows the answers, if the range began at this heap.
    pub fn summary(&self, first: u64) -> String {
        let Some(last) = self.count.checked_sub(1).map(|more| first + more) else { return String::new() };
        let p_heaps: Vec<u64> = self.p_heaps.iter().map(|place| first + place).collect();
        let mut text = format!("\nP-heaps from {first} to {last}:\n{}\n", sequence(&p_heaps));
        text.extend(self.periodic.as_ref().and_then(|proof| beyond(proof, &p_heaps)));
        if !self.values.is_empty() {
            let sort = if self.play == Play::Misere { "Misère " } else { "" };
            text += &format!("{sort}Grundy values from {first} to {last}:\n{}\n", sequence(&self.values));
        }
        text
    }
}

fn sequence(numbers: &[u64]) -> String {
    if numbers.is_empty() { "none".into() } else { numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(", ") }
}

/// What a period says of the heaps that were not asked about.
fn beyond(proof: &Proof, p_heaps: &[u64]) -> Option<String> {
    let quotient = proof.quotient()?;
    let (start, length) = quotient.period().map(|period| (period.start.0, period.length))?;
    let is_p = |&heap: &u64| matches!(proof.outcome(&[Heap(heap)]), Ok(Outcome::P));
    let all: Vec<u64> = (0..start + length).filter(is_p).collect();
    let period = format!("the quotient has period {length} from heap {start}");
    Some(match all.last() {
        Some(&heap) if heap >= start => format!("There are infinitely many, and they repeat: {period}.\n"),
        _ if all == p_heaps => format!("The list is complete: {period}, and no other heap is P.\n"),
        _ => format!("The game has {} in all: {period}.\n", all.len()),
    })
}
