//! The check of a strategy: it is the kernel of the region's non-empty positions, and so its P-positions (Theorem).

use std::collections::HashSet;

use super::diagram::{Diagrams, NODE_STEPS, Set};
use super::region::Region;
use crate::error::{Error, require};
use crate::limits::Budget;
use crate::proof::game::{Names, Rules};
use crate::proof::threads;
use crate::wording::with_copies;

/// Calls nest once for each node on a path through a diagram. Each is given this much stack, which is enough without
/// optimisation, and is charged for as much as it takes with it.
const STACK_BYTES: usize = 2048;
const CHARGED_BYTES: usize = 256;

/// The bytes that a pair of sets takes among those already checked.
const PAIR_BYTES: usize = 24;

/// Checks the strategy, and says whether it holds the position.
pub(super) fn is_p(rows: &[[u32; 3]], position: &[(u64, u64)], rules: &Rules, budget: &Budget) -> Result<bool, Error> {
    let region = Region::new(position, rules, budget)?;
    // A path has at most one step for each heap that a position lacks, and one for each copy that it holds.
    let depth = region.heaps().count() + region.total_weight();
    budget.fit(depth, CHARGED_BYTES)?;
    let needed = depth.saturating_mul(if cfg!(debug_assertions) { STACK_BYTES } else { CHARGED_BYTES });
    let stack = depth.saturating_add(256).saturating_mul(STACK_BYTES);
    threads::with_stack(stack, needed <= budget.limits.spare_stack, || {
        prove(rows, position, &region, rules.names(), budget)
    })
}

fn prove(
    rows: &[[u32; 3]],
    position: &[(u64, u64)],
    region: &Region,
    names: &Names,
    budget: &Budget,
) -> Result<bool, Error> {
    let mut diagrams = Diagrams::new(budget);
    let strategy = read_nodes(rows, region, names, &mut diagrams)?;
    let positions = region.positions(&mut diagrams, budget)?;
    let candidates = diagrams.difference(positions, Set::ONLY_EMPTY)?;
    let mut proof = Proof { region, names, diagrams, budget, checked: HashSet::new(), fixed: Vec::new() };
    proof.check_kernel(candidates, strategy)?;

    let mut rest = strategy;
    for &(heap, copies) in position.iter().rev().filter(|&&(heap, _)| region.weight(heap as u32) > 0) {
        for _ in 0..copies {
            rest = proof.diagrams.remainders(rest, heap as u32)?;
        }
    }
    Ok(proof.diagrams.at_most(rest, 0)? == Set::ONLY_EMPTY)
}

/// The set of the last node. After this, its members are made of the region's heaps and weigh no more than the position.
fn read_nodes(rows: &[[u32; 3]], region: &Region, names: &Names, diagrams: &mut Diagrams) -> Result<Set, Error> {
    let mut sets = vec![Set::VOID, Set::ONLY_EMPTY];
    let mut heaviest = vec![0, 0];
    for &[heap, without, with] in rows {
        let (number, without, with) = (sets.len(), without as usize, with as usize);
        require!(without < number && with < number, Malformed, "node {number} names a node that is not before it");
        require!(with != 0, Malformed, "node {number} has no position with its heap");
        let is_ordered = diagrams.top(sets[without]) < heap && diagrams.top(sets[with]) <= heap;
        require!(is_ordered, Malformed, "the heaps are out of order at node {number}");

        require!(
            region.weight(heap) > 0,
            Scope,
            "heap {}, of node {number}, cannot arise or has no move",
            names.of(heap)
        );
        let weight = heaviest[without].max(heaviest[with] + region.weight(heap));
        require!(weight <= region.total_weight(), Scope, "node {number} holds a position that is too heavy to arise");
        heaviest.push(weight);
        sets.push(diagrams.node(heap, sets[without], sets[with])?);
    }
    Ok(if rows.is_empty() { Set::VOID } else { sets[sets.len() - 1] })
}

struct Proof<'a> {
    region: &'a Region,
    names: &'a Names,
    diagrams: Diagrams<'a>,
    budget: &'a Budget<'a>,
    /// The pairs that have passed [`check_kernel`](Self::check_kernel).
    checked: HashSet<(Set, Set)>,
    /// The larger heaps that the calls under way have fixed, with their copies. Only a rejection needs them.
    fixed: Vec<(u64, u64)>,
}

impl Proof<'_> {
    /// `claimed` is the set of the candidates that have no option in `claimed` (Lemma 2).
    fn check_kernel(&mut self, candidates: Set, claimed: Set) -> Result<(), Error> {
        let heap = self.diagrams.top(candidates).max(self.diagrams.top(claimed));
        if heap == 0 {
            return self.check_one_position(candidates == Set::ONLY_EMPTY, claimed == Set::ONLY_EMPTY);
        }
        if self.checked.contains(&(candidates, claimed)) {
            return Ok(());
        }
        let (mut more_candidates, mut more_claimed) = (candidates, claimed);
        let mut claimed_before = Set::VOID;
        let mut copies = 0;
        while (more_candidates, more_claimed) != (Set::VOID, Set::VOID) {
            let (candidates_here, claimed_here);
            (candidates_here, more_candidates) = self.diagrams.split(more_candidates, heap);
            (claimed_here, more_claimed) = self.diagrams.split(more_claimed, heap);
            let candidates_here = self.strike_out(candidates_here, heap, claimed_before)?;
            self.fixed.push((heap.into(), copies));
            self.check_kernel(candidates_here, claimed_here)?;
            self.fixed.pop();
            claimed_before = claimed_here;
            copies += 1;
        }
        self.budget.fit(self.checked.len(), PAIR_BYTES)?;
        self.checked.insert((candidates, claimed));
        Ok(())
    }

    /// The candidates X for which no option of `heap`, added to X, gives a member of `targets`.
    fn strike_out(&mut self, mut candidates: Set, heap: u32, targets: Set) -> Result<Set, Error> {
        self.diagrams.spend(NODE_STEPS)?;
        if targets == Set::VOID {
            return Ok(candidates);
        }
        for parts in self.region.options(heap) {
            if candidates == Set::VOID {
                break;
            }
            self.diagrams.spend((1 + parts.len()) * NODE_STEPS / 10)?;
            let mut struck = targets;
            for &part in parts.iter().filter(|&&part| self.region.weight(part) > 0) {
                struck = self.diagrams.remainders(struck, part)?;
            }
            candidates = self.diagrams.difference(candidates, struck)?;
        }
        Ok(candidates)
    }

    /// With every heap fixed, the one position left is claimed exactly when it is still a candidate.
    fn check_one_position(&self, is_candidate: bool, is_claimed: bool) -> Result<(), Error> {
        let heaps = || self.fixed.iter().rev().copied().filter(|&(_, copies)| copies > 0).collect::<Vec<_>>();
        let position = || with_copies(&heaps(), self.names);
        require!(is_candidate || !is_claimed, P, "the strategy holds {}, which is N or outside the region", position());
        require!(is_claimed || !is_candidate, N, "the strategy holds neither {} nor any of its options", position());
        Ok(())
    }
}
