//! Positions that no quotient covers, how positions are typed, and their certificates.

use std::fs;
use std::path::Path;

use misere::{Answer, Assurance, Game, Heap, Limits, Method, Outcome, Proof, Question, Stop};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::game_tree::{GameTree, seeded};
use crate::library::{free, read_proof};
use crate::outcome::{Moves, heaps, listed_moves, moves_to, tree};
use crate::programs::{data, misere, misere_check, repository, run, run_json};

fn certified(game: &Game, position: &[u64]) -> Answer {
    Question::new(game, &heaps(position))
        .max_moves(usize::MAX)
        .assurance(Assurance::Certified)
        .answer(&free())
        .unwrap()
        .unwrap()
}

fn outcome(arguments: &[&str]) -> Value {
    run_json(misere().args(["outcome", "--json"]).args(arguments), 0)
}

#[track_caller]
fn assert_agrees(answer: &Answer, position: &[u64], oracle: impl Fn() -> GameTree) {
    let mut search = oracle();
    assert_eq!(answer.advice.outcome == Outcome::P, search.is_p(position), "{} {position:?}", answer.game);
    let expected: Moves = moves_to(position, &oracle(), |after| search.is_p(after));
    assert_eq!((listed_moves(&answer.advice), answer.advice.count), (expected.clone(), expected.len() as u128));
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Each game is given with a heap past its last finite quotient, or past any that is quick to find.
    #[test]
    fn open_games_agree_with_plain_search(
        (code, least) in prop::sample::select(
            &[("0.07", 34u64), ("0.137", 33), ("0.6", 17), ("0.3122", 7), ("0.37", 16), ("0.336", 14), ("0.3F", 13)][..]
        ),
        excess in 0..3u64,
        others in prop::collection::vec(0..6u64, 0..3),
    ) {
        let position = [&others[..], &[least + excess]].concat();
        let answer = certified(&code.parse().unwrap(), &position);
        prop_assert_ne!(answer.method, Method::Quotient);
        assert_agrees(&answer, &position, || tree(code));
    }

    #[test]
    fn any_code_agrees_with_plain_search(
        code in r"[04]\.[0-7]{1,4}|[08C]\.[0-9A-V]{2}|0\.[0-7]{0,2}\[[0-7]{1,3}\]",
        position in prop::collection::vec(0..9u64, 1..4),
    ) {
        assert_agrees(&certified(&code.parse().unwrap(), &position), &position, || tree(&code));
    }

    #[test]
    fn any_list_of_options_agrees_with_plain_search(
        listed in prop::collection::vec(prop::collection::vec(prop::collection::vec(0..60u64, 1..3), 0..4), 7),
        position in prop::collection::vec(0..8u64, 1..3),
    ) {
        let mut options = vec![vec![]];
        for (heap, choices) in (1..).zip(listed) {
            let option = |parts: Vec<u64>| {
                let mut parts: Vec<u64> = parts.iter().map(|part| part % heap).filter(|&part| part > 0).collect();
                parts.sort_unstable();
                parts
            };
            options.push(choices.into_iter().map(option).collect());
        }
        let game = Game::from_bytes(json!({ "options": options }).to_string().as_bytes()).unwrap();
        assert_agrees(&certified(&game, &position), &position, || {
            let options = options.clone();
            GameTree::new(move |heap| options[heap as usize].clone())
        });
    }

    #[test]
    fn bouton_agrees_with_plain_search(position in prop::collection::vec(0..7u64, 1..6)) {
        let answer = certified(&"nim".parse().unwrap(), &position);
        prop_assert_eq!(answer.method, Method::Bouton);
        assert_agrees(&answer, &position, || tree("0.[3]"));
    }
}

/// One strategy covers all the single heaps up to its own, but for the next few, which cannot arise from it.
#[test]
fn the_known_single_heaps_are_reproduced() {
    for row in data("outcomes.json").as_array().unwrap() {
        let game: Game = row["game"].as_str().unwrap().parse().unwrap();
        let last = row["single_heaps_to"].as_u64().unwrap();
        let strategy = certified(&game, &[last + 2]).certificate.unwrap();
        let is_p = |&heap: &u64| strategy.outcome(&[Heap(heap)]).unwrap() == Outcome::P;
        assert_eq!(json!((1..=last).filter(is_p).collect::<Vec<_>>()), row["p_heaps"], "{game}");
    }
}

#[test]
fn the_answer_says_how_it_is_known() {
    let cases: [(&[&str], &str, &str); 8] = [
        (&["0.77", "5", "8"], "quotient", "N"),
        (&["4.7", "10^9", "10^9"], "rule", "P"),
        (&["0.137", "34"], "search", "P"),
        (&["grundy", "50"], "search", "P"),
        (&["nim", "5000", "5000"], "bouton", "P"),
        (&["0.33[33]", "2^63", "18446744073709551615"], "bouton", "N"),
        (&["*40", "*40", "*39", "*15"], "bouton", "P"),
        (&["nim", "1000001x1"], "bouton", "P"),
    ];
    for (arguments, method, expected) in cases {
        let answer = outcome(arguments);
        assert_eq!([&answer["method"], &answer["outcome"]], [method, expected], "{arguments:?}");
        assert_eq!(answer["checked"], true);
    }
    assert!(run(misere().args(["outcome", "nim", "3"]), 0).0.contains("Bouton's theorem"));
}

#[test]
fn many_copies_agree_with_plain_search() {
    let game: Game = "0.3122".parse().unwrap();
    let strategy = certified(&game, &[7; 100]).certificate.unwrap();
    let mut oracle = GameTree::octal("0.3122");
    for copies in 1..8 {
        let position = vec![7; copies];
        assert_eq!(strategy.outcome(&heaps(&position)).unwrap() == Outcome::P, oracle.is_p(&position));
    }
    assert!(
        run(misere().args(["outcome", "0.3122", "100x7", "3"]), 0).0.contains("in 0.3122, the position 3 + 100×7 is")
    );
}

/// The two share no reasoning: one is a counter of weights, the other a diagram of a finite region.
#[test]
fn the_rule_in_a_proof_of_infinity_agrees_with_the_search() {
    let game: Game = "0.3122".parse().unwrap();
    let proof = misere::solve(&game, &Limits::default()).unwrap().proof;
    let strategy = certified(&game, &[7; 30]).certificate.unwrap();
    for (fives, sevens) in (0..15).flat_map(|fives| (1..15).map(move |sevens| (fives, sevens))) {
        let position = heaps(&[vec![5; fives], vec![7; sevens]].concat());
        let answer =
            Question::from_proof(&proof, &position).assurance(Assurance::Certified).answer(&free()).unwrap().unwrap();
        assert_eq!((answer.method, answer.advice), (Method::Rule, strategy.advise(&position, 20).unwrap()));
    }
    assert_eq!(outcome(&["0.3122", "10^6x7", "--max-memory", "100M"])["method"], "rule");
}

#[test]
fn a_long_search_says_that_it_is_not_checked() {
    let mut answer = certified(&"0.07".parse().unwrap(), &[34]);
    assert!(answer.to_text().ends_with("Known by search, and checked.\n"));
    answer.is_checked = false;
    assert!(answer.to_text().contains("not checked") && answer.to_json().contains(r#""checked":false"#));
}

#[test]
fn limits_end_the_search() {
    let stop = |limit: fn(&mut Limits)| {
        let mut limits = Limits::default();
        limit(&mut limits);
        Question::new(&"0.07".parse().unwrap(), &[Heap(300)])
            .answer(&misere::control(limits))
            .unwrap()
            .unwrap_err()
            .stop
    };
    assert_eq!(stop(|limits| limits.max_steps = Some(50_000)), Stop::MaxSteps);
    assert_eq!(stop(|limits| limits.max_memory = Some(1 << 20)), Stop::Memory);
    let (_, note) = run(misere().args(["outcome", "0.3122", "10^12"]), 3);
    assert!(note.contains("too large to search") && note.contains("solved only up to heap 6"), "{note}");
}

#[test]
fn positions_are_read_as_people_write_them() {
    let nim: Game = "nim".parse().unwrap();
    let cases: [(&str, &[u64]); 10] = [
        ("(1,3,5,7)", &[1, 3, 5, 7]),
        ("[7, 5, 3, 1]", &[1, 3, 5, 7]),
        ("(100,200,300)", &[100, 200, 300]),
        ("5, 100", &[5, 100]),
        ("3x4 + 2×1", &[1, 1, 4, 4, 4]),
        ("2 x 10^3", &[1000, 1000]),
        ("2^10 1_000", &[1000, 1024]),
        ("007 008", &[7, 8]),
        ("1,2+3", &[1, 2, 3]),
        ("0", &[0]),
    ];
    for (text, expected) in cases {
        assert_eq!(nim.read_position(text).unwrap(), heaps(expected), "{text}");
    }
    let thousands = ["1,000", "1,500+5", "5+1,000", "2x1,000", "1,000x2", "(1,000)", "1 000", "1, 000", "1,00,000"];
    let others =
        ["1.000", "0x10", "3x", "x3", "2x3x4", "3^2", "10^20", "(1,2", "(1)(2)", "()", "10^7x1 1", "1e3", "-1"];
    for text in thousands.into_iter().chain(others) {
        let error = nim.read_position(text).unwrap_err().to_string();
        assert_eq!(error.contains("one heap or several"), thousands.contains(&text), "{text}: {error}");
    }
    assert_eq!(outcome(&["nim", "(1,3,5,7)"])["outcome"], "P");
}

#[test]
fn a_tree_is_a_heap_however_it_is_spelled() {
    let expected = outcome(&["*2#0", "*2#0"]);
    assert_eq!(expected["outcome"], "N");
    for arguments in [&["{0,{*2}}", "{0,{*2}}"][..], &["{0,{*2}}"], &["*2#0", "{ {{0,{0}}}, 0 }"]] {
        assert_eq!(outcome(arguments), expected, "{arguments:?}");
    }
    assert_eq!(outcome(&["*2#0", "2x{*2} + {0}"])["heaps"], json!([1, 3, 3]));
    assert!(run(misere().args(["outcome", "*2#0", "*3"]), 2).1.contains("`*3` is not a heap"));
    assert_eq!(outcome(&["*2# + *2"])["heaps"], json!([2, 3]));
    assert!(run(misere().args(["outcome", "0.77"]), 2).1.contains("no heap is given"));
}

#[test]
fn names_work_with_their_file_and_with_its_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let in_folder = |arguments: &[&str], code| run(misere().current_dir(&folder).args(arguments), code);
    fs::write(folder.path().join("game.txt"), "box: x+x, 0\nx: 0\n").unwrap();
    assert!(in_folder(&["outcome", "game.txt", "(box, x)",], 0).0.contains(" x + box is "));
    assert!(in_folder(&["outcome", "game.txt", "5xbox", "x"], 0).0.contains(" x + 5×box is "));
    assert!(in_folder(&["outcome", "game.txt", "box", "-o", "game.txt"], 2).1.contains("input"));
    in_folder(&["solve", "game.txt", "-o", "game.json"], 0);
    assert!(in_folder(&["outcome", "game.json", "box"], 0).0.contains("in game.txt, the position box is "));
}

#[test]
fn every_method_saves_a_certificate_that_is_checked_and_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("position.json");
    let file = file.to_str().unwrap();
    let rule = repository("certs/algebraic/0.26.json");
    let cases =
        [["0.07", "34+5"], ["0.77", "10^6+5"], ["nim", "18446744073709551615"], [rule.to_str().unwrap(), "3x10^19+7"]];
    for [game, position] in cases {
        let answer = outcome(&[game, position, "-o", file]);
        let verdict = run_json(misere_check().args(["--json", file]), 0);
        assert_eq!((&verdict["outcome"], &verdict["sha256"]), (&answer["outcome"], &answer["sha256"]));
        assert_eq!(run_json(misere().args(["show", file, "--format", "json"]), 0), answer);
        let again = outcome(&[file]);
        assert!(["heaps", "winning_moves", "method"].iter().all(|key| again[key] == answer[key]), "{again}");

        let (stated, other) = if answer["outcome"] == "P" { ("\"P\"", "\"N\"") } else { ("\"N\"", "\"P\"") };
        fs::write(file, fs::read_to_string(file).unwrap().replace(stated, other)).unwrap();
        run(misere_check().arg(file), 1);
        run(misere().args(["outcome", file]), 1);
    }
}

#[test]
fn a_strategy_answers_the_later_positions_and_no_others() {
    let strategy = repository("tests/frozen/position-1/strategy.json");
    let strategy = strategy.to_str().unwrap();
    assert_eq!(
        outcome(&[strategy, "2", "4", "5"])["winning_moves"],
        outcome(&["0.3122", "2", "4", "5"])["winning_moves"]
    );
    for position in ["8", "3x7", "4x1", "3+4+5", "10^12"] {
        assert!(run(misere().args(["outcome", strategy, position]), 2).1.contains("cannot arise from 2 + 7 + 7"));
    }
    let (latex, _) = run(misere().args(["show", strategy, "--format", "latex"]), 0);
    assert!(latex.contains(r"7 $\to$ 6"), "{latex}");
    let smaller = run(misere().args(["outcome", strategy, "7", "-o", "-"]), 0).0;
    assert_eq!(Proof::from_bytes(smaller.as_bytes()).unwrap().position(), Some(&[Heap(7)][..]));
}

#[test]
fn the_frozen_samples_keep_their_fingerprints_and_fit_the_schema() {
    let samples = [
        ("strategy", "dc3b5de9f8bd12bf4d78a14280a7f581c482178e8d17b16b2e3bb33fa07cc4d6"),
        ("bouton", "d169383234bc04392b977bd2a625d582168e58133f63abba5eace97d4cffa7f5"),
        ("quotient", "ec201c84989c068e54b64aae507983bf3a2e822634fd1c322b2eb1e3c70899cc"),
        ("rule", "ff67cda1e0af358506671bc4b1460779caefbfd9ca84cf2b36096f16d386ae74"),
        ("search", "02b673fa39172925fcff68e44daa03d7b22803b58809ec2dc7986740fae5c149"),
        ("partial", "514d99876b2121acc34fbc2f193bf8204d36ea49da5974db6ee1f46d96b1e901"),
        ("named-value", "6bebf8b14a09dd1e50a190c3ea89b4c1ed1d997838c00ee83dd8687a41740d10"),
    ];
    let read = |path: &Path| serde_json::from_slice::<Value>(&fs::read(path).unwrap()).unwrap();
    let schema = jsonschema::validator_for(&read(&repository("schemas/position.schema.json"))).unwrap();
    for (name, sha256) in samples {
        let path = repository("tests/frozen/position-1").join(Path::new(name).with_extension("json"));
        assert_eq!(read_proof(&path).sha256(), sha256, "{name}");
        let mut sample = read(&path);
        schema.validate(&sample).unwrap();
        sample["position"] = json!([5]);
        assert!(!schema.is_valid(&sample));
    }
}

#[test]
fn sums_in_brackets_are_read_as_a_theorem_writes_them() {
    let kayles: Game = "0.77".parse().unwrap();
    for (text, plain) in
        [("(2 + 31) + 3(2×34)", "2 31 6x34"), ("2(4 + 5) + 0(2×9) + 7", "4 4 5 5 7"), ("2x(1+3)", "1 1 3 3")]
    {
        assert_eq!(kayles.read_position(text).unwrap(), kayles.read_position(plain).unwrap(), "{text}");
    }
    for text in ["3(34)", "3(2×)", "(2 + 3", "99999999999(9999999999×2)", "2((1 + 2))"] {
        assert!(kayles.read_position(text).is_err(), "{text}");
    }
}
