//! A game's own title, numbers, names and pictures, in all that `show` and `audit` write.

use std::fs;
use std::path::Path;

use misere::{Claim, Error, Format, Game, Limits, Picture, Proof, RenderOptions, Ruleset, Setup};
use serde_json::{Value, json};

use crate::library::{free, render, solve_finite};
use crate::programs::{misere, repository, run, run_json};

const GREEK: &str = "# Greek -- heaps\nα: 0\nβ'': α, 0\n(2, 1): β'', α + α\n";

fn solved(game: &Game) -> Proof {
    solve_finite(game, &Limits::default()).finite
}

fn listed(text: &str) -> Proof {
    solved(&Game::from_bytes(text.as_bytes()).unwrap())
}

fn shown_json(certificate: &Proof) -> Value {
    serde_json::from_str(&render(certificate, Format::Json, false)).unwrap()
}

/// What an audit says of a claim.
fn audited(claim: &Value) -> Result<String, Error> {
    let claim = &Claim::all_from_bytes(claim.to_string().as_bytes())?[0];
    Ok(claim.report(&misere::audit(claim, &free())?))
}

#[test]
fn every_format_has_the_title_and_the_names() {
    let certificate = listed(GREEK);
    let expected: [(Format, &[&str]); 4] = [
        (Format::Text, &["of Greek -- heaps:", "all sums of these heaps\n", "a = Φ(α)", "{α + α, β''}"]),
        (Format::Latex, &[r"Greek -\kern0pt- heaps", r"$\alpha$ + $\alpha$, $\beta$'\kern0pt'"]),
        (Format::Html, &["<h1>Misère quotient of Greek -- heaps</h1>", "<td>{α + α, β''}</td>"]),
        (Format::Gap, &["of Greek -- heaps:", "# The value of α.", r#"names := ["0", "α", "β''", "(2, 1)"];;"#]),
    ];
    for (format, pieces) in expected {
        let written = render(&certificate, format, true);
        pieces.iter().for_each(|piece| assert!(written.contains(piece), "{piece}\n{written}"));
    }
    let shown = shown_json(&certificate);
    assert_eq!((&shown["title"], &shown["names"]), (&json!("Greek -- heaps"), &json!(["0", "α", "β''", "(2, 1)"])));
    assert_eq!(shown["game"].as_object().unwrap().keys().collect::<Vec<_>>(), ["options"]);
}

#[test]
fn a_name_that_pdflatex_cannot_set_gives_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let show = |rules: &str| {
        fs::write(folder.path().join("rules.txt"), rules).unwrap();
        run(misere().current_dir(&folder).args(["show", "rules.txt", "--format", "latex"]), 0)
    };
    let (latex, warning) = show("中: 0\n");
    assert!(latex.contains(r"\unset{4E2D}") && warning.contains("warning: pdflatex cannot set"), "{warning}");
    assert!(!show(GREEK).1.contains("warning"));
}

/// Take one token or two. With `draws`, its pictures are wrong in each way that they can be.
struct Tokens {
    draws: bool,
}

impl Ruleset for Tokens {
    type Position = usize;

    fn options(&self, &heap: &usize) -> Result<Vec<Vec<usize>>, Error> {
        Ok((heap.saturating_sub(2).max(3)..heap).map(|left| vec![left]).collect())
    }

    fn name(&self, heap: &usize) -> String {
        heap.to_string()
    }

    fn picture(&self, &heap: &usize) -> Option<Picture> {
        let (columns, cells, clicks) = match heap {
            4 => (0, 0, vec![]),
            5 => (2, 3, vec![vec![0], vec![1]]),
            6 => (usize::MAX, 2, vec![vec![0], vec![1]]),
            7 => (1, 2, vec![vec![0], vec![usize::MAX]]),
            8 => (1, 2, vec![vec![0], vec![0, 0]]),
            9 => (1, 2, vec![vec![0], vec![]]),
            10 => (1, 2, vec![vec![0]]),
            _ => (2, 2, vec![vec![0, 1], vec![1]]),
        };
        self.draws.then(|| Picture::board(columns, vec![true; cells], clicks))
    }
}

fn tokens(draws: bool, start: usize) -> Proof {
    solved(&Setup::new("tokens", Tokens { draws }, [start]).explore(&free()).unwrap())
}

#[test]
fn numbered_heaps_stand_in_a_grid_under_their_own_numbers() {
    let lines: String = (1..=100).map(|n| format!("{n}: {}\n", n - 1)).collect();
    assert!(render(&listed(&lines), Format::Latex, false).contains("\n90+ & a & 1 & a"));
    // Position 3 has no move, and the positions 1 and 2 do not arise.
    let text = render(&tokens(false, 20), Format::Text, false);
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split_whitespace().take(2).collect()).collect();
    assert!(rows.windows(4).any(|rows| rows == [["3", "1"], ["4", "a"], ["5", "b"], ["6", "1"]]), "{text}");
    let short = render(&tokens(false, 6), Format::Text, false);
    assert!(short.contains("heap  Φ  outcome  options\n0  ") && short.contains("{4, 5}"), "{short}");
}

#[test]
fn a_picture_that_is_filled_wrongly_is_left_out() {
    let certificate = tokens(true, 11);
    let (page, latex) = (render(&certificate, Format::Html, false), render(&certificate, Format::Latex, false));
    assert!(page.contains("<title>11</title>") && !page.contains("<title>5</title>"));
    assert!(page.contains("id=\"play\"") && page.contains(r#"{"lying":"#));
    assert!(latex.contains("\\drawn{14}{7}") && latex.contains("\n5 & "), "{latex}");
}

#[test]
fn boards_and_graphs_are_drawn_and_their_rules_are_said() {
    let games = [
        ("notakto(3)", r"\taken{", "A move marks a free cell."),
        ("node-kayles(path(5))", r"\edge{", "a vertex and its neighbours"),
        ("arc-kayles(kings(2))", r"\multiput", "joined if they are a king’s move apart"),
        ("cram(2,3) + chomp(2,2)", r"{\scriptsize chomp}", "In cram: A move covers two"),
    ];
    for (game, stroke, rules) in games {
        let certificate = solved(&game.parse().unwrap());
        assert!(render(&certificate, Format::Latex, false).contains(stroke), "{game}");
        let page = render(&certificate, Format::Html, false);
        assert!([rules, "<svg class=\"drawn\"", "id=\"play\""].iter().all(|piece| page.contains(piece)), "{game}");
    }
}

#[test]
fn the_summary_of_hundreds_of_named_heaps_is_short() {
    let name = |n: usize| if n == 0 { "0".into() } else { format!("a_heap_of_{n}") };
    let line =
        |n: usize| format!("{}: {}\n", name(n), (1 - n % 2..n).step_by(2).map(name).collect::<Vec<_>>().join(", "));
    let summary = render(&listed(&(1..300).map(line).collect::<String>()), Format::Summary, false);
    let before_verdict = summary.split("Abridged").next().unwrap();
    assert!(summary.lines().count() < 30 && before_verdict.lines().all(|line| line.len() < 120), "{summary}");
    assert!(before_verdict.contains("a_heap_of_299"));
}

#[test]
fn a_proof_of_infinity_goes_by_the_names_too() {
    let file = fs::read(repository("checker/gallery/infinite/valid/listed-game.json")).unwrap();
    let mut certificate: Value = serde_json::from_slice(&file).unwrap();
    let heaps = certificate["game"]["options"].as_array().unwrap().len();
    certificate["game"]["names"] = ('α'..).take(heaps).map(String::from).collect();
    certificate["game"]["title"] = json!("Letters");
    let proof = Proof::from_bytes(certificate.to_string().as_bytes()).unwrap();
    let written = |format| proof.render(format, &RenderOptions::default()).unwrap();
    insta::assert_snapshot!("named_proof", written(Format::Text).split("\nstate  outcomes").next().unwrap());
    assert!(
        written(Format::Json).contains(r#""names":["α","#) && written(Format::Json).contains(r#""title":"Letters""#)
    );
    let page = written(Format::Html);
    let (unfolded, folded) = page.split_once("<details>").unwrap();
    assert!(!unfolded.contains("<table") && folded.contains("id=\"states\"") && !folded.contains("<td>nothing"));
}

#[test]
fn a_claim_may_give_its_words_by_name_and_is_refuted_by_name() {
    let monoid = "⟨a, b | a2=1, b3=b⟩";
    let claim =
        |words: Value| json!({ "game": "chomp(2,2)", "relations": monoid, "p_set": "a b2", "pretending": words });
    let report = |pretending| audited(&claim(pretending)).map_err(|error| error.to_string());
    let whole = json!({ "(2,2)": "ab", "(1)": "a", "(1,1)": "b", "(2)": "b", "(2,1)": "a" });
    assert!(report(whole).unwrap().starts_with("chomp(2,2): The claim holds."));
    assert!(report(json!("board Φ\n(2) b\n(1) a")).unwrap().starts_with("chomp(2,2): The claim holds."));
    let refutation = report(json!({ "(1)": "a", "(2)": "a" })).unwrap();
    assert!(refutation.contains("(2) is N, claimed P") && refutation.contains("move is (2) → (1)"), "{refutation}");
    for (pretending, cause) in [
        (json!({ "(2)": "b" }), "(1) comes before this heap, and has no word"),
        (json!({ "(1)": "a", "(1,1)": "b", "(2)": "a" }), "the same heap as (1,1)"),
        (json!({ "(1) + (1)": "1" }), "not one heap"),
        (json!({ "(1)": "a", "(2)": "z" }), "pretending, heap (2):"),
    ] {
        assert!(report(pretending).unwrap_err().contains(cause), "{cause}");
    }
}

#[test]
fn what_show_writes_of_a_named_game_is_a_claim_that_holds() {
    let certificate = listed(GREEK);
    let mut claim = shown_json(&certificate);
    assert!(audited(&claim).unwrap().starts_with("Greek -- heaps: The claim holds."));
    let text = render(&certificate, Format::Text, false);
    claim["pretending"] = json!(text.split("\n\n").find(|part| part.starts_with("heap ")).unwrap());
    assert!(audited(&claim).unwrap().contains("holds"));

    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(Path::new(name));
    claim["p_set"] = json!([]);
    fs::write(file("claim.json"), claim.to_string()).unwrap();
    let found = run_json(misere().arg("audit").arg(file("claim.json")).arg("--json"), 1);
    assert_eq!((&found["title"], &found["names"]), (&claim["title"], &claim["names"]));
    assert_eq!(found["counterexample"]["heaps"], json!([1]));
    assert!(found["reason"].as_str().unwrap().contains(" α is P, claimed N"), "{found}");
}
