//! The notation in CGSuite's tests and manual (commit e909ab8), as typed and as printed, with the values given there.

use std::collections::HashMap;

use misere::{Error, Game};
use proptest::prelude::*;
use serde_json::Value;

use crate::game_tree::seeded;
use crate::reference::solve_to;

fn game(text: &str) -> Game {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Plays out the sums of a tree's subpositions, the last of which is the tree.
struct Tree {
    options: Vec<Vec<Vec<usize>>>,
    values: HashMap<(Vec<usize>, usize), usize>,
}

const NORMAL: usize = 0;
const MISERE: usize = 1;

impl Tree {
    fn new(text: &str) -> Tree {
        let certificate: Value = serde_json::from_slice(solve_to(text, Some(0)).as_bytes()).unwrap();
        Tree {
            options: serde_json::from_value(certificate["game"]["options"].clone()).unwrap(),
            values: HashMap::new(),
        }
    }

    fn root(&self) -> usize {
        self.options.len() - 1
    }

    fn birthday(&self, heap: usize) -> usize {
        let of_sum = |option: &Vec<usize>| option.iter().map(|&part| self.birthday(part)).sum::<usize>();
        self.options[heap].iter().map(|option| 1 + of_sum(option)).max().unwrap_or(0)
    }

    /// The Grundy value of a sum, where a position with no move has the value `at_the_end`.
    fn value(&mut self, mut sum: Vec<usize>, at_the_end: usize) -> usize {
        sum.retain(|&heap| heap != 0);
        sum.sort_unstable();
        if let Some(&value) = self.values.get(&(sum.clone(), at_the_end)) {
            return value;
        }
        let mut seen = Vec::new();
        for place in 0..sum.len() {
            for option in self.options[sum[place]].clone() {
                seen.push(self.value([&sum[..place], &option, &sum[place + 1..]].concat(), at_the_end));
            }
        }
        let value = if seen.is_empty() { at_the_end } else { (0..).find(|value| !seen.contains(value)).unwrap() };
        self.values.insert((sum, at_the_end), value);
        value
    }
}

/// Typed, printed, birthday, Nim value and misère Nim value.
const TREES: [(&str, &str, usize, usize, usize); 14] = [
    ("*[0]", "*[0]", 0, 0, 1),
    ("*[1]", "*[1]", 1, 1, 0),
    ("*[2]", "*[2]", 2, 2, 2),
    ("*[[2]]", "*[2#]", 3, 0, 0),
    ("*[[[2]]]", "*[2##]", 4, 1, 1),
    ("*[3,2]", "*[2[2]]", 4, 0, 0),
    ("*[[*[2]+*[[2]]]]", "*[2[#2#]]", 6, 0, 0),
    ("*[[2],0]", "*[2#0]", 4, 1, 2),
    ("*[[2],1]", "*[2#1]", 4, 2, 1),
    ("*[[*[4]+*[2]]]", "*[4[2#]]", 7, 0, 0),
    ("*[[[2]],[[2],1]]", "*[(2#1)2##]", 5, 0, 0),
    ("*[[[2]],[[[2],0],0,1]]", "*[((2#0)10)2##]", 6, 0, 0),
    ("*[*[[2],1]+*[1],[[2],*[[2]]+*[1],[[2],0]]]", "*[((2#0)2[#1]2#)(2#1)[1]]", 6, 0, 1),
    ("*[[[2],2,0],[[2],3],1]", "*[(2#20)2[#1]1]", 5, 0, 2),
];

#[test]
fn a_tree_has_cgsuites_values_as_typed_and_as_printed() {
    for (typed, printed, birthday, normal, misere) in TREES {
        for text in [typed, printed] {
            let mut tree = Tree::new(text);
            let root = tree.root();
            let values = (tree.birthday(root), tree.value(vec![root], NORMAL), tree.value(vec![root], MISERE));
            assert_eq!(values, (birthday, normal, misere), "{text}");
        }
    }
    for (text, order) in [("*[0]", 1), ("*[[2],*[0]]", 14), ("*[2#0]", 14), ("*[2]+*[2]", 6)] {
        assert_eq!(solve_to(text, None).quotient().unwrap().order(), order, "{text}");
    }
}

#[test]
fn the_other_trees_are_those_that_braces_give() {
    for (text, braces) in [
        ("*[3]", "*3"),
        ("*[12]", "*12"),
        ("*[&12;]", "*12"),
        ("*[&12;2#]", "{*12,{*2}}"),
        ("*[4,2]", "{*4,*2}"),
        ("*[2,2]", "{*2}"),
        ("*[[4,2],4,3,1]", "{{*4,*2},*4,*3,*1}"),
        ("*[[2],2,1,0]", "{{*2},*2,*1,0}"),
        ("*[[*[4] + *[2]]]", "{*4+*2}"),
        ("*[[[2]],[2],0]", "{{{*2}},{*2},0}"),
        ("*[[4]]", "{*4}"),
        ("*[4#]", "{*4}"),
        ("*[2#20]", "{{*2},*2,0}"),
        ("*[2[#1]]", "{{*2},*3}"),
        ("*[2[2]321]", "{{*3,*2},*3,*2,*1}"),
        ("*[(2#1)21]", "{{{*2},*1},*2,*1}"),
        ("*[((2#1)21)32]", "{{{{*2},*1},*2,*1},*3,*2}"),
        ("*[(2#0)2##]", "{{{*2},0},{{*2}}}"),
        ("*[((2#1)10)2##]", "{{{{*2},*1},*1,0},{{*2}}}"),
        ("*[(2#21)2[#1]0]", "{{{*2},*2,*1},{{*2},*3},0}"),
        ("*[2[#-2]]", "{{{*2},*3},{*2},0}"),
    ] {
        assert_eq!(game(text), game(braces), "{text}");
    }
}

/// In normal play a sum has the exclusive or of its parts' Nim values, and any other game the mex of its options'.
#[test]
fn sums_and_differences_have_their_nim_values() {
    for (text, value) in [
        ("*[2[#2]]", 2),
        ("*[4[2]]", 6),
        ("*[2[##-2]]", 3),
        ("*[2[##-2]0]", 1),
        ("*[(2[##-2]0)[2]]", 3),
        ("*[2[#2#-2]]", 2),
        ("*[2[#2#-2-2]]", 0),
        ("*[4[2#-2]]", 2),
        ("*[4[2#-4]]", 4),
        ("*[(2#1)[1]]", 3),
        ("*[(2#0)2[#1]2#]", 2),
        ("*[((2#1)2[#1]2#)(2#0)[1]]", 1),
        // Heap 22 of Grundy's game.
        ("*[(((2[2]21)[2](2[2]21)20)(2[2]21)3)((2[2]21)[2](2[2]21)20)(2[2]21)[1]2[2]1]", 3),
    ] {
        let mut tree = Tree::new(text);
        assert_eq!(tree.value(vec![tree.root()], NORMAL), value, "{text}");
    }
}

#[test]
fn a_code_is_spelled_for_miseresolver_as_cgsuite_prints_it() {
    for (typed, printed) in [
        ("04.30", "4.3"),
        ("04.00[30]", "4.00[30]"),
        ("04.00[00]", "4.0"),
        ("00.00[00]", "0.0"),
        ("0.{1,2!}", "0.6!"),
        ("0.{0!,2!,3!}", "0.D!"),
        ("0.{0!,2!,3}", "0.{0,2!,3}"),
        ("0.{0!,2!,3!+}", "0.{0,2+}!"),
        ("0.{0!,2,3!+}", "0.{0,2,3!+}"),
        ("0.{0!,3+}", "0.{0,3+}"),
        ("0.{0,2!,4!+}", "0.{0,2,4+}!"),
        ("0.{0!,2!,4+}", "0.{0,2!,4+}"),
        ("0.{0!,2!,4?+}", "0.{0,2!,4?+}"),
        ("0.{0!,2?,4?+}", "0.{0,2,4+}?"),
        ("0.{0!,2=,4?+}", "0.{0,2=,4?+}"),
        ("0.{0!,2=,3?,4?+}", "0.{0,2=,3?+}"),
        ("0.{0!,2?,3?,4?+}", "0.{0,2+}?"),
        ("0.{0,1!,2,3,4+}", "0.*"),
        ("0.{0,1,2!,3!,4!+}", "0.*!"),
        ("0.{2,3}", "0.C"),
        ("0.{1,2,3,4,5,6}{6}", "0.&126;&64;"),
        ("0.[{0+}=]", "0.[*=]"),
        ("game.heap.Nim", "0.[3]"),
        ("game.heap.GrundysGame", "4!.0"),
        ("game.heap.Kayles", "0.77"),
        ("game.heap.DawsonsKayles", "0.07"),
        ("game.heap.TakeAndBreak(\"0.3F\")", "0.3F"),
        ("TakeAndBreak(\"{2+}=.0\")", "{2+}=.0"),
        ("game.heap.Subtraction([2,3,7])", "0.0330003"),
        ("game.heap.Subtraction([2,3,7], allbut => true)", "0.3003330[3]"),
        ("game.heap.Subtraction({2,3,7}, true)", "0.3003330[3]"),
        ("game.heap.Splittles(1..2, allbut => false)", "0.77"),
        ("game.heap.TakeAndBreak.FromSubtractionSet([2,3,5,9], \"3\")", "0.033030003"),
        ("game.heap.TakeAndBreak.FromSubtractionSet([2,3,5,9], \"3\", allbut => true)", "0.300303330[3]"),
        ("TakeAndBreak.FromSubtractionSet([2], allbut => true, codeDigit => \"4!\")", "0.4!0[4!]"),
    ] {
        assert_eq!(game(typed).miseresolver_code().unwrap(), printed, "{typed}");
        assert_eq!(game(typed), game(printed), "{typed}");
    }
    let unchanged = "0.007 0.4! 4.0 8!.0 8?.0 {2+}.0 {2+}!.0 0.{2+} 0.[37] 0.[2] 0.3[1] 0.7[03] 0.3F! 0.*3 0.*!3 0.*= \
                     0.{0,1,3+} 0.{1,3+} 0.{2,3?+}";
    for code in unchanged.split(' ') {
        assert_eq!(game(code).miseresolver_code().unwrap(), code);
    }
    assert_eq!(game("0.3f?").miseresolver_code().unwrap(), "0.3{0,1,2!,3?}");
    assert_eq!(game("0.*?3").miseresolver_code().unwrap(), "0.{0,1,2!,3?+}3");
    assert_eq!(solve_to("game.heap.Subtraction([2,3,7])", None).quotient().unwrap().order(), 6);
}

#[test]
fn the_rest_is_refused_with_the_cause() {
    for (text, cause) in [
        ("*[42]", "write *[4,2] for the options or *042 for the heap"),
        ("*[(42),0]", "ambiguous"),
        ("*[2+2]", "as numbers"),
        ("*[[*[2]+[2]]]", "as numbers"),
        ("*[\"foo\"]", "expected a game"),
        ("*[2[-4]]", "no part of"),
        ("*[&900;[&901;]]", "too large to simplify"),
        ("*[[*[4] + *[2]]].Partitions", "found `.`"),
        ("*[[2]] Distinguisher *[2]+*[2]", "found `D`"),
        ("20.017", "adds tokens"),
        ("80.0", "adds tokens"),
        ("game.heap.GrundysGame(22)", "without a heap"),
        ("game.heap.Nim(8).CanonicalForm", "without a heap"),
        ("game.heap.Nim PartizanJoin game.heap.Kayles", "not evaluated"),
        ("game.heap.PartizanSubtraction([1,3],[2,3])", "not evaluated"),
        ("game.heap.Spawning(\"1-3\")", "not evaluated"),
        ("game.heap.Wythoff", "not evaluated"),
        ("game.grid.Cram(\"...|#..\")", "not evaluated"),
        ("R := game.heap.TakeAndBreak(\"0.07\")", "not evaluated"),
    ] {
        match text.parse::<Game>() {
            Err(Error::Input(message)) => assert!(message.contains(cause), "{message}\ndoes not say: {cause}"),
            other => panic!("{text}: {other:?}"),
        }
    }
}

/// An item of Conway's notation.
fn item() -> impl Strategy<Value = String> {
    "[0-3]".prop_recursive(3, 8, 3, |item| {
        prop_oneof![
            item.clone().prop_map(|item| item + "#"),
            prop::collection::vec(item, 2..4).prop_map(|items| format!("({})", items.concat())),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    /// With any game beside it, the simplest form of a sum has the misère Nim value of the sum itself.
    #[test]
    fn a_printed_subscript_adds_a_nim_heap(item in item(), size in 1..4, beside in item()) {
        let value = |text: String| {
            let mut tree = Tree::new(&format!("{{{text}+*{beside}}}"));
            let sum = tree.options[tree.root()][0].clone();
            tree.value(sum, MISERE)
        };
        prop_assert_eq!(value(format!("*[{item}[{size}]]")), value(format!("*{item}_{size}")));
        prop_assert_eq!(game(&format!("*[{item}[{size}-{size}]]")), game(&format!("*[{item}[0]]")));
    }
}
