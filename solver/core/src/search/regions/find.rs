//! Strategies for some positions, from one search of all their regions.

use std::sync::Arc;

use super::RegionSearch;
use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};
use crate::proof::position::arena::{Arena, Region};
use crate::proof::position::strategy::{Strategy, live_heaps};

/// A strategy, and the position that it is for.
pub(crate) struct Found {
    pub(crate) position: Vec<Heap>,
    pub(crate) strategy: Arc<Strategy>,
}

/// Searches some positions together, and gives a strategy that covers each. One for a position serves all those in
/// its region. `report` hears of each heap as the positions in which it is the largest are taken up.
pub(crate) fn strategies(
    game: &Game,
    positions: &[&[Heap]],
    budget: &mut Budget,
    report: impl Fn(Heap) + Send,
) -> Result<Vec<Arc<Found>>, Stop> {
    let mut order: Vec<usize> = (0..positions.len()).collect();
    order.sort_by(|&a, &b| positions[b].iter().rev().cmp(positions[a].iter().rev()));
    let mut outermost: Vec<(&[Heap], Arena, Region)> = Vec::new();
    let mut holders = vec![0; positions.len()];
    for place in order {
        let heaps = live_heaps(game, positions[place]);
        let holds = |(start, arena, region): &(&[Heap], Arena, Region)| {
            positions[place].last() <= start.last() && region.holds(arena, &heaps)
        };
        holders[place] = outermost.iter().position(holds).unwrap_or(outermost.len());
        if holders[place] == outermost.len() {
            budget.hold(outermost.iter().map(|(_, arena, _)| arena.bytes()).sum())?;
            let arena = Arena::new(game, positions[place], budget)?;
            let region = Region::of_position(&arena, positions[place]);
            outermost.push((positions[place], arena, region));
        }
    }
    let joint;
    let (arena, region) = match &outermost[..] {
        [] => return Ok(Vec::new()),
        [(_, arena, region)] => (arena, region),
        several => {
            let arena =
                Arena::new(game, &several.iter().flat_map(|(heaps, ..)| *heaps).copied().collect::<Vec<_>>(), budget)?;
            let region = several.iter().fold(Region::of_position(&arena, &[]), |all, (.., region)| all.with(region));
            joint = (arena, region);
            (&joint.0, &joint.1)
        }
    };
    let outermost = &outermost;
    let searched = RegionSearch::within(arena, region, budget, move |search, all| {
        let p_positions = search.p_positions(all, |heap| report(Heap(heap.into())))?;
        let within = |(_, arena, region): &(_, Arena, Region)| {
            let own = search.positions(arena, region)?;
            let p_positions = search.sets.common(p_positions, own)?;
            Ok(Arc::new(Strategy::of(&search.sets.nodes, p_positions)))
        };
        outermost.iter().map(within).collect::<Result<Vec<_>, Stop>>()
    })?;
    let found =
        |((position, ..), strategy): (&(&[Heap], _, _), _)| Arc::new(Found { position: position.to_vec(), strategy });
    let found: Vec<Arc<Found>> = outermost.iter().zip(searched).map(found).collect();
    Ok(holders.into_iter().map(|holder| Arc::clone(&found[holder])).collect())
}
