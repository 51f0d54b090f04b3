//! The search from the root, misère Grundy values, and their certificates.

use misere::{Answer, Assurance, Error, Game, Heap, Limits, Outcome, Proof, Question, Ruleset, Setup, Stop};
use proptest::prelude::*;
use serde_json::json;

use super::naive::Naive;
use super::rules::Formula;
use crate::game_tree::{GameTree, seeded};
use crate::library::{answers, free, read_proof};
use crate::programs::{data, misere, misere_check, run, run_json};

/// Where the oracle's Nim heaps begin.
const NIM: u64 = 1 << 40;

/// The oracle for a game with Nim heaps beside it.
fn with_nim_heaps(options: impl Fn(u64) -> Vec<Vec<u64>> + 'static) -> GameTree {
    GameTree::new(move |heap| if heap < NIM { options(heap) } else { (NIM..heap).map(|less| vec![less]).collect() })
}

fn value(tree: &mut GameTree, heaps: &[u64]) -> u64 {
    (0..).find(|size| tree.is_p(&[heaps, &[NIM + size]].concat())).unwrap()
}

/// The winning moves, each once, as a heap and its parts in increasing order.
fn winning_moves(tree: &mut GameTree, heaps: &[u64]) -> Vec<(u64, Vec<u64>)> {
    let mut moves = Vec::new();
    for (place, &heap) in heaps.iter().enumerate() {
        for mut option in tree.options(heap) {
            option.sort_unstable();
            if tree.is_p(&[&heaps[..place], &heaps[place + 1..], &option].concat()) {
                moves.push((heap, option));
            }
        }
    }
    moves.sort();
    moves.dedup();
    moves
}

/// A random game whose heaps have up to six options of up to three parts. Some have none.
fn listed(heaps: u64) -> impl Strategy<Value = Vec<Vec<Vec<u64>>>> {
    let part = |heap: u64| (1..heap.max(2)).prop_map(move |part| part.min(heap - 1));
    let option = move |heap: u64| {
        prop_oneof![
            4 => part(heap).prop_map(|part| vec![part]),
            1 => prop::collection::vec(part(heap / 4 + 1), 0..4),
        ]
    };
    let options = move |heap: u64| prop::collection::vec(option(heap), 0..7);
    (1..heaps).map(options).collect::<Vec<_>>().prop_map(|mut heaps| {
        heaps.iter_mut().flatten().for_each(|option| option.retain(|&part| part > 0));
        [vec![Vec::new()], heaps].concat()
    })
}

/// A ruleset that tells whatever sizes it likes, which may slow a search but must not mislead it.
struct Sized(Vec<Vec<Vec<u64>>>, Option<u64>);

impl Ruleset for Sized {
    type Position = u64;

    fn options(&self, &heap: &u64) -> Result<Vec<Vec<u64>>, Error> {
        Ok(self.0[heap as usize].clone())
    }

    fn name(&self, heap: &u64) -> String {
        format!("h{heap}")
    }

    fn read(&self, text: &str) -> Option<Vec<u64>> {
        text.strip_prefix('h')?.parse().ok().map(|heap| vec![heap])
    }

    fn size(&self, heap: &u64) -> Option<usize> {
        self.1.map(|factor| (heap * factor % 31) as usize)
    }
}

fn answer(question: Question) -> Answer {
    question.answer(&free()).unwrap().unwrap()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_listed_game_is_answered_as_game_tree_search_answers_it(
        options in listed(80),
        mut heaps in prop::collection::vec(40..80u64, 1..4),
    ) {
        heaps.sort_unstable();
        // So many heaps more that no quotient is tried first.
        let padded = [options.clone(), vec![Vec::new(); 1000]].concat();
        let game = Game::from_bytes(json!(padded).to_string().as_bytes()).unwrap();
        let position: Vec<Heap> = heaps.iter().copied().map(Heap).collect();
        let mut tree = with_nim_heaps(move |heap| options[heap as usize].clone());
        let expected = winning_moves(&mut tree, &heaps);

        let found = answer(Question::new(&game, &position).max_moves(100).assurance(Assurance::Certified));
        let reread = Proof::from_bytes(found.certificate.unwrap().as_bytes()).unwrap().advise(&position, 100).unwrap();
        prop_assert_eq!(&reread, &found.advice);
        let moves = reread.winning_moves.iter().map(|won| (won.heap.0, won.to.iter().map(|part| part.0).collect()));
        prop_assert_eq!((moves.collect::<Vec<_>>(), reread.count_is_exact), (expected, true));
        prop_assert_eq!(reread.outcome == Outcome::P, tree.is_p(&heaps));

        let valued = answer(Question::new(&game, &position).value(true).assurance(Assurance::Certified));
        let verdict = misere_check::check(valued.certificate.unwrap().as_bytes(), &Default::default()).unwrap();
        let expected = Some(value(&mut tree, &heaps));
        prop_assert_eq!((valued.misere_value, verdict.misere_value), (expected, expected));
    }

    #[test]
    fn a_ruleset_is_answered_so_too_whatever_sizes_it_tells(
        options in listed(60),
        heaps in prop::collection::vec(20..60u64, 1..4),
        sizes in prop::option::of(0..31u64),
    ) {
        // The position does not arise from the start, so the game is not listed.
        let setup = Setup::new("a random game", Sized(options.clone(), sizes), [0]);
        let typed: Vec<String> = heaps.iter().map(|heap| format!("h{heap}")).collect();
        let setup = setup.at(&typed.join(" + ")).unwrap();
        let mut tree = with_nim_heaps(move |heap| options[heap as usize].clone());

        let found = answer(Question::of_setup(&setup).max_moves(100).all_moves(true).value(true).assurance(Assurance::Certified));
        prop_assert_eq!(found.misere_value, Some(value(&mut tree, &heaps)));
        let number = |name: &String| name[1..].parse::<u64>().unwrap();
        let mut moves: Vec<(u64, Vec<u64>)> =
            found.named_moves().iter().map(|(from, to)| (number(from), to.iter().map(number).collect())).collect();
        moves.iter_mut().for_each(|(_, to)| to.sort_unstable());
        moves.sort();
        prop_assert_eq!(moves, winning_moves(&mut tree, &heaps));
        setup.confirm(Proof::from_bytes(found.certificate.unwrap().as_bytes()).unwrap().game(), &free()).unwrap();
    }

    #[test]
    fn a_code_has_the_values_of_game_tree_search(
        code in prop::sample::select(&["0.77", "0.137", "4.7", "0.26", "0.3122", "0.6"][..]),
        heaps in prop::collection::vec(0..14u64, 0..4),
    ) {
        let plain = GameTree::octal(code);
        let mut tree = with_nim_heaps(move |heap| plain.options(heap));
        let (game, position) = (code.parse().unwrap(), heaps.iter().copied().map(Heap).collect::<Vec<_>>());
        let found = answer(Question::new(&game, &position).value(true).assurance(Assurance::Certified));
        let proof = Proof::from_bytes(found.certificate.unwrap().as_bytes()).unwrap();
        let again = answer(Question::from_proof(&proof, &position).value(true));
        let expected = Some(value(&mut tree, &heaps));
        prop_assert_eq!((found.misere_value, again.misere_value), (expected, expected));
        // The evidence for a value has Nim heaps past the position's largest, which are not the code's.
        let past = heaps.iter().max().unwrap_or(&0) + 1;
        prop_assert!(proof.outcome(&[Heap(past)]).map_or(true, |outcome| (outcome == Outcome::P) == tree.is_p(&[past])));
    }
}

#[test]
fn every_board_has_the_value_and_the_winning_moves_of_a_naive_search() {
    for naive in Naive::all() {
        let rules = naive.clone();
        let mut tree = with_nim_heaps(move |left| rules.options(left).into_iter().map(|option| vec![option]).collect());
        let sample: Vec<u64> = naive.positions().into_iter().rev().step_by(7).take(20).collect();
        let typed: Vec<String> = sample.iter().map(|&left| naive.typed(left)).collect();
        let question = Question::of_setup(&naive.text.parse().unwrap()).value(true).max_moves(100);
        for ((found, left), typed) in answers(question, &typed).into_iter().zip(sample).zip(typed) {
            assert_eq!(found.misere_value, Some(value(&mut tree, &[left])), "{typed} in {}", naive.text);
            // Elsewhere two moves may differ only in cells that are out of play.
            if naive.text.starts_with("notakto") {
                let mut to: Vec<String> = found.named_moves().into_iter().flat_map(|(_, to)| to).collect();
                let mut expected: Vec<String> =
                    winning_moves(&mut tree, &[left]).iter().map(|(_, to)| naive.typed(to[0])).collect();
                to.sort();
                expected.sort();
                assert_eq!(to, expected, "{typed}");
            }
        }
    }
}

#[test]
fn the_published_values_are_reproduced() {
    const LONG: [&str; 6] = ["cram(3,12)", "cram(3,14)", "cram(3,15)", "cram(4,9)", "cram(5,7)", "cram(6,6)"];
    for (game, value) in data("boards.json")["misere_values"].as_object().unwrap() {
        // `bench/boards.py` has the long ones.
        if !LONG.contains(&game.as_str()) {
            let found = run_json(misere().args(["outcome", game, "--value", "--json"]), 0);
            assert_eq!((&found["misere_value"], &found["checked"]), (value, &json!(true)), "{game}");
        }
    }
    for boards in ["notakto(4)", "2x notakto(4)", "notakto(4) + notakto(4) + notakto(4)"] {
        assert_eq!(run_json(misere().args(["outcome", boards, "--json"]), 0)["outcome"], "P");
    }
}

#[test]
fn a_board_too_large_to_list_has_a_certificate_that_says_what_it_trusts() {
    let folder = tempfile::tempdir().unwrap();
    let [one, two, again] = ["one.json", "two.json", "again.json"].map(|name| folder.path().join(name));
    let certify = |file, threads| {
        run_json(misere().args(["outcome", "cram(4,7)", "--value", "--json", "--threads", threads, "-o"]).arg(file), 0)
    };
    let found = certify(&one, "1");
    assert_eq!(found, certify(&again, "1"));
    assert_eq!(found["misere_value"], certify(&two, "2")["misere_value"]);
    let (verdict, _) = run(misere_check().arg(&two), 0);
    assert!(verdict.contains("agrees with the rules is taken on trust"), "{verdict}");
    let reread = run_json(misere().arg("outcome").arg(&one).args(["--value", "--json"]), 0);
    assert_eq!((&reread["misere_value"], &reread["names"]), (&found["misere_value"], &found["names"]));

    // Its listing is no game to solve, and is compared with the rules that it names.
    let proof = read_proof(&one);
    assert!(misere::solve(proof.game(), &Limits::default()).unwrap_err().to_string().contains("only the part"));
    let text = String::from_utf8_lossy(proof.as_bytes()).replace(r#""../..""#, r#""../../..x""#);
    assert!(
        misere_check::check(text.as_bytes(), &Default::default()).is_ok()
            && Proof::from_bytes(text.as_bytes()).is_err()
    );
}

#[test]
fn a_sum_is_read_whole_however_it_is_quoted() {
    for (words, value) in [(&["cram(2,3)", "+", "*1"][..], 1), (&["*2", "+", "*4"], 6), (&["*2 +", "*4"], 6)] {
        let found = run_json(misere().arg("outcome").args(words).args(["--value", "--json"]), 0);
        assert_eq!(found["misere_value"], value, "{words:?}");
    }
    assert_eq!(
        run_json(misere().args(["outcome", "nim", "10^12", "5", "--value", "--json"]), 0)["misere_value"],
        1000000000005u64
    );
}

#[test]
fn a_search_keeps_to_its_limits() {
    let (_, note) = run(misere().args(["outcome", "cram(8,8)", "--max-memory", "20M"]), 3);
    assert!(note.contains("positions") && note.contains("--max-memory"), "{note}");
    let mut limits = Limits::default();
    limits.max_steps = Some(1_000_000);
    let question = Question::of_setup(&"cram(8,8)".parse().unwrap());
    assert_eq!(question.answer(&misere::control(limits)).unwrap().unwrap_err().stop, Stop::MaxSteps);
}

#[test]
fn a_search_shows_a_cycle_and_refuses_an_endless_game() {
    let error = |options: fn(u64) -> Vec<Vec<u64>>| {
        let setup = Setup::new("a formula", Formula(options), []).at("1000").unwrap();
        Question::of_setup(&setup).answer(&free()).unwrap_err().to_string()
    };
    assert!(error(|heap| vec![vec![if heap == 3 { 4 } else { heap - 1 }]]).contains("play need not end"));
    assert!(error(|heap| vec![vec![heap + 1]]).contains("never ends"));
    assert!(error(|heap| vec![vec![heap + 1, heap + 1]]).contains("never ends"));
}
