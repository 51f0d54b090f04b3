//! `Proof`, the one type for every kind of certificate, and the width of its text.

use misere::{Error, Format, Heap, Proof, RenderOptions, Scope};

use crate::library::read_proof;
use crate::programs::repository;

const SAMPLES: [&str; 4] = ["published/0.77", "partial/0.26-heap-40", "day4/star2_0", "algebraic/0.26"];

fn proof(name: &str) -> Proof {
    read_proof(&repository(&format!("certs/{name}.json")))
}

#[test]
fn each_kind_gives_its_scope_and_survives_saving() {
    let scopes = SAMPLES.map(|name| proof(name).scope());
    assert_eq!(scopes, [Scope::AllHeaps, Scope::UpToHeap(Heap(40)), Scope::AllHeaps, Scope::AllHeaps]);
    let folder = tempfile::tempdir().unwrap();
    for original in SAMPLES.map(proof) {
        let path = folder.path().join("saved.json");
        std::fs::write(&path, original.as_bytes()).unwrap();
        let saved = read_proof(&path);
        assert_eq!((saved.game(), saved.sha256()), (original.game(), original.sha256()));
        assert!(saved.verdict().contains(saved.sha256()));
    }
}

#[test]
fn a_quotient_and_a_rule_of_one_game_agree_as_far_as_both_go() {
    let (quotient, rule) = (proof("partial/0.26-heap-40"), proof("algebraic/0.26"));
    for position in (0..=40).flat_map(|x| (0..=40).map(move |y| [Heap(x), Heap(7), Heap(y)])) {
        let outcome = quotient.outcome(&position).unwrap();
        assert_eq!(rule.outcome(&position).unwrap(), outcome, "{position:?}");
        assert_eq!(rule.advise(&position, 0).unwrap().outcome, outcome, "{position:?}");
    }
    let past = [Heap(41), Heap(3)];
    assert!(matches!(quotient.outcome(&past), Err(Error::Input(reason)) if reason.contains("heap 41 is past heap 40")));
    assert!(rule.outcome(&past).is_ok());
}

#[test]
fn text_fits_a_terminal_and_loses_nothing() {
    for name in ["published/0.77", "day4/star2_0", "algebraic/0.26"] {
        let proof = proof(name);
        let text = |width| {
            let mut options = RenderOptions::default();
            (options.analyze, options.width) = (true, width);
            proof.render(Format::Text, &options).unwrap()
        };
        let (narrow, piped) = (text(Some(70)), text(None));
        assert!(narrow.lines().all(|line| line.chars().count() <= 70), "{narrow}");
        assert!(piped.lines().any(|line| line == proof.verdict()));
        let words = |text: &str| -> Vec<String> {
            let outside_tables = text.lines().filter(|line| !line.contains(['│', '┼']));
            outside_tables.flat_map(str::split_whitespace).map(String::from).collect()
        };
        assert_eq!(words(&narrow), words(&piped));
    }
}
