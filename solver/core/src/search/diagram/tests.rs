use rustc_hash::FxHashMap;

use super::{Halt, Level, Outcomes, Patience, Slice, Word};
use crate::control::Budget;

/// The options of heaps 0 to `last` of an octal code, given by its digits from the one before the point.
fn octal(digits: &[u32], last: u32) -> Vec<Vec<Word>> {
    let options = |heap: u32| {
        let mut options = Vec::new();
        for (taken, &digit) in (0..=heap).zip(digits) {
            let left = heap - taken;
            if digit & 1 != 0 && left == 0 {
                options.push(vec![]);
            }
            if digit & 2 != 0 && left > 0 {
                options.push(vec![Level(left)]);
            }
            if digit & 4 != 0 {
                options.extend((1..=left / 2).map(|part| vec![Level(part), Level(left - part)]));
            }
        }
        options
    };
    (0..=last).map(options).collect()
}

fn stack(options: &[Vec<Word>]) -> (Outcomes, Result<(), Halt>) {
    let mut outcomes = Outcomes::new(usize::MAX);
    outcomes.set_patience(Patience::UntilDiagonal { terms: 32 });
    let result =
        options[1..].iter().try_for_each(|options| outcomes.push_level(options.clone(), &mut Budget::unwatched()));
    (outcomes, result)
}

fn holds(outcomes: &mut Outcomes, level: Level, slice: Slice, position: &[Level]) -> bool {
    let shifted = outcomes.slices.shift_by(level, slice, position);
    outcomes.slices.hold_empty(level, vec![shifted])[0]
}

fn options_of(options: &[Vec<Word>], position: &[Level]) -> Vec<Word> {
    let mut found = Vec::new();
    for (place, heap) in position.iter().enumerate() {
        for parts in &options[heap.index()] {
            let mut option = [&position[..place], parts, &position[place + 1..]].concat();
            option.sort_unstable();
            found.push(option);
        }
    }
    found
}

fn is_p_by_search(options: &[Vec<Word>], position: &[Level], known: &mut FxHashMap<Word, bool>) -> bool {
    if let Some(&is_p) = known.get(position) {
        return is_p;
    }
    let moves = options_of(options, position);
    let is_p = !moves.is_empty() && !moves.iter().any(|option| is_p_by_search(options, option, known));
    known.insert(position.to_vec(), is_p);
    is_p
}

/// Every position with up to two copies of each heap up to `top`.
fn small_positions(top: Level) -> Vec<Word> {
    let mut positions = vec![Word::new()];
    for level in top.up_to() {
        let with = |copies| positions.iter().map(move |position| [&position[..], &vec![level; copies]].concat());
        positions = (0..3).flat_map(with).collect();
    }
    positions
}

#[test]
fn the_worked_example_has_the_terms_that_the_manual_shows() {
    let (mut outcomes, _) = stack(&octal(&[0, 3, 3], 2));
    let (one, two) = (Level(1), Level(2));
    let odd = outcomes.root(one);
    let even = outcomes.slices.shift(one, odd, one);
    let none = outcomes.answer(one, &[odd, even], &mut Budget::unwatched()).unwrap();
    let root = outcomes.slices.node(two, outcomes.root(two));
    let second = outcomes.slices.node(two, root.rest);
    let third = outcomes.slices.node(two, second.rest);
    assert_eq!([root.first, second.first, third.first], [odd, none, even]);
    assert_eq!((root.index, root.period, third.rest), (1, 2, root.rest));
}

#[test]
fn roots_and_answers_agree_with_game_tree_search() {
    let kayles = octal(&[0, 7, 7], 6);
    let (mut outcomes, result) = stack(&kayles[..=5]);
    result.unwrap();
    let (top, known) = (outcomes.top(), &mut FxHashMap::default());
    let root = outcomes.root(top);
    let exits: Vec<Slice> = kayles[6].iter().map(|option| outcomes.slices.shift_by(top, root, option)).collect();
    let beside_six = outcomes.answer(top, &exits, &mut Budget::unwatched()).unwrap();
    for mut position in small_positions(top) {
        assert_eq!(holds(&mut outcomes, top, root, &position), is_p_by_search(&kayles, &position, known));
        let answer = holds(&mut outcomes, top, beside_six, &position);
        position.push(Level(6));
        assert_eq!(answer, is_p_by_search(&kayles, &position, known), "{position:?}");
    }
}

/// The slice at `level` of a position of higher heaps, from those of its options.
fn slice_of(outcomes: &mut Outcomes, options: &[Vec<Word>], level: Level, position: &[Level]) -> Result<Slice, Halt> {
    let (low, high) = position.split_at(position.partition_point(|&heap| heap <= level));
    let mut slice = outcomes.root(level);
    if !high.is_empty() {
        let exits = options_of(options, high).into_iter().map(|option| slice_of(outcomes, options, level, &option));
        let exits = exits.collect::<Result<Vec<Slice>, Halt>>()?;
        slice = outcomes.answer(level, &exits, &mut Budget::unwatched())?;
    }
    Ok(outcomes.slices.shift_by(level, slice, low))
}

#[test]
fn a_diagonal_is_met_again_in_the_context_that_it_names() {
    let options = octal(&[4, 7, 6], 8);
    let (mut outcomes, Err(Halt::Diagonal { levels, context })) = stack(&options) else { panic!("no diagonal") };
    let level = *levels.last().unwrap();
    assert!(!context.is_empty() && level <= outcomes.top(), "{levels:?} {context:?}");
    let Err(Halt::Diagonal { levels: again, context: none }) = slice_of(&mut outcomes, &options, level, &context)
    else {
        panic!("the slice of {context:?} recurs")
    };
    assert_eq!((again, none), (levels, Word::new()));
    for option in options_of(&options, &context) {
        slice_of(&mut outcomes, &options, level, &option).unwrap();
    }
}
