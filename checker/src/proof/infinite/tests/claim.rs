//! A certificate of infinity read literally, one position at a time.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::tests::exhibits::Gallery;
use crate::tests::search::{Moves, NaiveCode, Position, Search, sum};
use crate::{Condition, Error, Verdict};

pub const FOLDER: Gallery = Gallery("gallery/infinite");

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Claim {
    pub format: String,
    pub version: u64,
    pub game: Value,
    pub maps: Vec<Vec<usize>>,
    pub heaps: Vec<Heap>,
    pub contexts: Vec<Context>,
    pub window: Window,
    pub outcomes: Vec<String>,
    pub witness: Witness,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cancellations: Option<Cancellations>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Cancellations {
    pub top: usize,
    pub period: usize,
    pub from: usize,
    pub least: Vec<usize>,
    pub gain: usize,
    pub sums: Vec<Vec<usize>>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Heap {
    pub heap: usize,
    pub map: usize,
    pub weight: i64,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Context {
    pub heaps: Vec<usize>,
    pub state: usize,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Window {
    pub low: i64,
    pub high: i64,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Witness {
    pub base: Vec<usize>,
    pub step: Vec<usize>,
    pub against: Vec<usize>,
    pub outcome: String,
}

impl Claim {
    /// A file of the gallery, such as `valid/contexts`.
    pub fn exhibit(name: &str) -> Self {
        serde_json::from_str(&FOLDER.read(&format!("{name}.json"))).unwrap()
    }

    pub fn json(&self) -> Value {
        serde_json::to_value(self).unwrap()
    }

    pub fn check(&self) -> Result<Verdict, Error> {
        crate::tests::check(&self.json())
    }

    pub fn edited(mut self, edit: impl FnOnce(&mut Self)) -> Self {
        edit(&mut self);
        self
    }

    /// The options of the heaps up to the largest in the scope.
    pub fn moves(&self) -> Moves {
        let Some(code) = self.game["code"].as_str() else {
            let listed: Moves = serde_json::from_value(self.game["options"].clone()).unwrap();
            let heaps = |option: &Position| option.iter().copied().filter(|&heap| heap > 0).collect();
            return listed.iter().map(|options| options.iter().map(heaps).collect()).collect();
        };
        let in_contexts = self.contexts.iter().flat_map(|context| context.heaps.clone());
        NaiveCode::read(code).moves(self.heaps.iter().map(|heap| heap.heap).chain(in_contexts).max().unwrap())
    }

    /// The state and the column of `outcomes` of a position in the scope.
    pub fn cell(&self, position: &[usize]) -> (usize, usize) {
        let entry = |heap: &usize| self.heaps.iter().find(|entry| entry.heap == *heap);
        let mut rest: Vec<usize> = position.iter().copied().filter(|heap| entry(heap).is_none()).collect();
        rest.sort_unstable();
        let mut state = self.contexts.iter().find(|context| context.heaps == rest).expect("in the scope").state;
        let mut weight = 0;
        for entry in position.iter().filter_map(entry) {
            state = self.maps[entry.map][state];
            weight += entry.weight;
        }
        (state, self.column(weight))
    }

    fn column(&self, weight: i64) -> usize {
        (weight.clamp(self.window.low, self.window.high) - self.window.low) as usize
    }

    pub fn calls_p(&self, position: &[usize]) -> bool {
        let (state, column) = self.cell(position);
        self.outcomes[state].as_bytes()[column] == b'P'
    }

    pub fn flip(&mut self, (state, column): (usize, usize)) {
        let other = if self.outcomes[state].as_bytes()[column] == b'P' { "N" } else { "P" };
        self.outcomes[state].replace_range(column..=column, other);
    }

    /// Every position in the scope with at most `count` repeatable heaps.
    pub fn positions(&self, count: usize) -> Vec<Position> {
        let mut multisets = vec![Vec::new()];
        for Heap { heap, .. } in &self.heaps {
            let with_copies = |rest: Position| (0..=count - rest.len()).map(move |n| sum(&rest, &vec![*heap; n]));
            multisets = multisets.into_iter().flat_map(with_copies).collect();
        }
        self.contexts.iter().flat_map(|context| multisets.iter().map(|heaps| sum(&context.heaps, heaps))).collect()
    }

    /// The heaps of a position that have a move to a position called P.
    pub fn winning_heaps(&self, position: &[usize], moves: &Moves) -> Vec<usize> {
        let mut heaps = position.to_vec();
        heaps.dedup();
        heaps.retain(|heap| {
            let mut rest = position.to_vec();
            rest.remove(position.iter().position(|other| other == heap).unwrap());
            moves[*heap].iter().any(|option| self.calls_p(&sum(&rest, option)))
        });
        heaps
    }

    /// The condition that fails at a position, if the rule contradicts itself there.
    pub fn fault_at(&self, position: &[usize], moves: &Moves) -> Option<Condition> {
        let has_move = position.iter().any(|&heap| !moves[heap].is_empty());
        let wins = !self.winning_heaps(position, moves).is_empty();
        match (self.calls_p(position), has_move, wins) {
            (true, false, _) => Some(Condition::Ends),
            (true, true, true) => Some(Condition::P),
            (false, true, false) => Some(Condition::N),
            _ => None,
        }
    }

    /// A position of at most `count` repeatable heaps whose outcome the rule gets wrong.
    pub fn wrong_outcome(&self, count: usize) -> Option<Position> {
        let moves = self.moves();
        let mut search = Search::new(&moves);
        self.positions(count).into_iter().find(|position| search.is_p(position) != self.calls_p(position))
    }

    /// base + i·step + j·against.
    pub fn family(&self, i: usize, j: usize) -> Position {
        let Witness { base, step, against, .. } = &self.witness;
        sum(base, &[step.repeat(i), against.repeat(j)].concat())
    }

    /// Whether game-tree search bears the witness out for all j ≤ i ≤ `last`.
    pub fn witness_holds_up_to(&self, last: usize) -> bool {
        let moves = self.moves();
        let mut search = Search::new(&moves);
        let mut has_outcome = |i, j| search.is_p(&self.family(i, j)) == (self.witness.outcome == "P");
        (0..=last).all(|i| (0..=i).all(|j| has_outcome(i, j) == (i == j)))
    }

    /// The same rule with every weight multiplied by `factor`, in a window with `spare` more columns at each end.
    pub fn stretched(&self, factor: i64, spare: i64) -> Self {
        let ends = [self.window.low * factor, self.window.high * factor];
        let window = Window { low: ends[0].min(ends[1]) - spare, high: ends[0].max(ends[1]) + spare };
        let columns = || (window.low..=window.high).map(|weight| self.column(weight / factor));
        let outcomes =
            self.outcomes.iter().map(|row| columns().map(|column| &row[column..=column]).collect()).collect();
        let heaps = self.heaps.iter().map(|heap| Heap { weight: heap.weight * factor, ..*heap }).collect();
        Self { window, outcomes, heaps, ..self.clone() }
    }

    /// The same rule with its states, maps and contexts listed backwards, and one more state that no position has.
    pub fn renumbered(&self) -> Self {
        let states = self.outcomes.len();
        let mut claim = self.clone();
        let backwards = |map: &Vec<usize>| map.iter().rev().map(|state| states - 1 - state).chain([states]).collect();
        claim.maps = self.maps.iter().rev().map(backwards).collect();
        claim.outcomes.reverse();
        claim.outcomes.push(self.outcomes[0].clone());
        claim.contexts.reverse();
        claim.contexts.iter_mut().for_each(|context| context.state = states - 1 - context.state);
        claim.heaps.iter_mut().for_each(|heap| heap.map = self.maps.len() - 1 - heap.map);
        claim
    }

    /// The same rule for the listed game with the same moves, where each option has a 0 as well.
    pub fn listed(&self) -> Self {
        let mut options = self.moves();
        options.iter_mut().flatten().for_each(|option| option.push(0));
        Self { game: json!({"options": options}), ..self.clone() }
    }
}
