//! `misere show` and `misere completions`. `scripts/pages/test-formats.sh` tries the output in LaTeX, GAP and a browser.

use std::collections::BTreeSet;

use misere::{Claim, Element, Format, Game, Limits, Proof};
use serde_json::{Value, json};

use crate::library::{free, read_proof, render, solve_finite};
use crate::programs::{data, misere, repository, run};
use crate::reference::solve_to;

fn certificate(name: &str) -> Proof {
    read_proof(&repository(&format!("certs/{name}.json")))
}

fn table(certificate: &Proof) -> Value {
    serde_json::from_str(&render(certificate, Format::Json, true)).unwrap()
}

#[test]
fn kayles_as_text_and_latex() {
    let kayles = repository("certs/published/0.77.json");
    insta::assert_snapshot!("kayles_text", run(misere().arg("show").arg(&kayles).arg("--analyze"), 0).0);
    insta::assert_snapshot!("kayles_latex", run(misere().arg("show").arg(&kayles).args(["--format", "latex"]), 0).0);
}

#[test]
fn a_tree_as_text() {
    insta::assert_snapshot!("tree_text", render(&certificate("day4/star2_0"), Format::Summary, false));
}

#[test]
fn kayles_is_written_in_the_papers_own_words() {
    let (shown, published) = (table(&certificate("published/0.77")), &data("published-tables.json")[26]);
    assert_eq!((&shown["generators"], &shown["p_set"]), (&published["generators"], &published["p_set"]));
    assert_eq!(shown["rewriting_rules"], published["relations"]);
    assert_eq!(shown["pretending"].as_array().unwrap()[..], published["pretending"].as_array().unwrap()[..82]);
}

#[test]
fn the_json_is_a_claim_of_the_same_statement() {
    for name in ["published/0.115", "solved/0.4107", "partial/0.07-heap-33", "day4/star2_321", "day4/star0"] {
        let certificate = certificate(name);
        let shown = table(&certificate);
        assert_eq!(shown["irredundant"], true, "{name}");
        let claims = Claim::all_from_bytes(shown.to_string().as_bytes()).unwrap();
        assert_eq!(
            claims[0].report_json(&misere::audit(&claims[0], &free()).unwrap())["sha256"],
            certificate.sha256(),
            "{name}"
        );
    }
}

#[test]
fn the_analysis_agrees_with_the_definitions() {
    for name in ["published/0.77", "published/0.115", "published/0.1232", "solved/0.33103310", "day4/star0"] {
        let certificate = certificate(name);
        let (monoid, shown) = (certificate.quotient().unwrap().monoid(), table(&certificate));
        let element = |word: &Value| monoid.elements().find(|x| shown["elements"][x.index()] == *word).unwrap();
        let set = |words: &Value| words.as_array().unwrap().iter().map(element).collect::<BTreeSet<_>>();
        let those = |holds: &dyn Fn(Element) -> bool| monoid.elements().filter(|&x| holds(x)).collect::<BTreeSet<_>>();
        let divides = |x, y| monoid.elements().any(|z| monoid.product(x, z) == y);
        let has_power = |x, e| {
            (0..monoid.order()).scan(x, |y, _| Some(std::mem::replace(y, monoid.product(*y, x)))).any(|y| y == e)
        };
        let idempotents = those(&|x| monoid.product(x, x) == x);
        let is_below = |f, e| f != e && idempotents.contains(&f) && monoid.product(e, f) == f;

        let analysis = &shown["analysis"];
        assert_eq!(analysis["idempotents"].as_array().unwrap().len(), idempotents.len());
        for component in analysis["idempotents"].as_array().unwrap() {
            let e = element(&component["element"]);
            let covers = |f| is_below(f, e) && !idempotents.iter().any(|&g| is_below(f, g) && is_below(g, e));
            let group = those(&|x| divides(x, e) && divides(e, x));
            assert_eq!(set(&component["lower_covers"]), those(&covers));
            assert_eq!(
                set(&component["p_elements"]),
                those(&|x| group.contains(&x) && certificate.quotient().unwrap().is_p(x))
            );
            assert_eq!(set(&component["subgroup"]), group);
            assert_eq!(set(&component["archimedean_component"]), those(&|x| has_power(x, e)));
        }
        let classes: BTreeSet<_> = monoid.elements().map(|x| those(&|y| divides(x, y) && divides(y, x))).collect();
        assert_eq!(
            analysis["divisibility_classes"].as_array().unwrap().iter().map(set).collect::<BTreeSet<_>>(),
            classes
        );
        assert_eq!(set(&analysis["kernel"]), those(&|x| monoid.elements().all(|y| divides(y, x))));
    }
}

#[test]
fn the_last_heap_outside_the_kernel() {
    let outside = |code| {
        let analysis = table(&solve_to(code, None))["analysis"].take();
        json!([analysis["last_heap_outside_kernel"], analysis["infinitely_many_outside_kernel"]])
    };
    assert_eq!(["0.77", "0.34", "0.3"].map(outside), [json!([25, false]), json!([null, true]), json!([null, false])]);
}

#[test]
fn a_summary_is_cut_and_says_so_and_the_text_is_whole() {
    let long = certificate("solved/0.644");
    let (summary, text) = (render(&long, Format::Summary, false), render(&long, Format::Text, false));
    assert!(summary.lines().count() < 70 && summary.contains("misere show FILE") && summary.contains("3692+"));
    assert!(summary.contains("n²=b²⟩"), "81 rules are few enough to print the relations");
    assert!(text.contains("\n1300+") && !text.contains("Abridged"));
    assert!(!render(&certificate("published/0.77"), Format::Summary, true).contains("Abridged"));
}

#[test]
fn a_page_loads_nothing_and_heap_names_stay_text() {
    let game = Game::from_bytes(b"end:\nx_1': end\n").unwrap();
    let certificate = solve_finite(&game, &Limits::default()).finite;
    let page = render(&certificate, Format::Html, false);
    let content = page.split("<script>").next().unwrap();
    assert!(content.contains("<td>x_1'</td>") && !content.contains("://") && !page.contains(" src="));
    assert!(content.contains("default-src 'none'"));
    assert!(render(&certificate, Format::Latex, false).contains("x\\_1"));
}

#[test]
fn the_page_of_each_kind_names_its_game_and_says_how_to_check_it() {
    let pages = [
        ("certs/published/0.77.json", "<h1>Misère quotient of Kayles (0.77)</h1>"),
        ("certs/algebraic/4.7.json", "A move splits a heap into 2 heaps; or takes 1 token"),
        ("checker/gallery/infinite/valid/all-positions.json", "<svg id=\"diagonal\""),
        ("tests/frozen/position-1/bouton.json", "<h1>A position of Nim (0.[3]) in misère play</h1>"),
    ];
    for (file, own) in pages {
        let (page, _) = run(misere().args(["show", "--format", "html"]).arg(repository(file)), 0);
        for expected in [own, "last move loses", "What is proved", "<code>misere-check certificate.json</code>"] {
            assert!(page.contains(expected), "{file}: {expected}");
        }
    }
}

#[test]
fn the_page_of_a_p_position_answers_each_first_move() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("4.json");
    run(misere().args(["outcome", "kayles", "4", "-o"]).arg(&file), 0);
    let (page, _) = run(misere().args(["show", "--format", "html"]).arg(&file), 0);
    // Each reply leaves one pin, which the first player must take.
    for (first, reply) in [("3", "3 → 1"), ("1 + 2", "2 → nothing"), ("2", "2 → 1"), ("1 + 1", "1 → nothing")] {
        assert!(page.contains(&format!("<td>4 → {first}</td><td>{reply}</td>")), "{page}");
    }
}

#[test]
fn the_ending_of_the_output_chooses_the_format_and_the_input_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let (input, page) = (folder.path().join("q.json"), folder.path().join("q.HTML"));
    std::fs::copy(repository("certs/published/0.34.json"), &input).unwrap();
    run(misere().arg("show").arg(&input).arg("-o").arg(&page), 0);
    assert!(std::fs::read_to_string(page).unwrap().starts_with("<!doctype html>"));
    run(misere().arg("show").arg(&input).arg("-o").arg(&input), 2);
    assert_eq!(read_proof(&input).quotient().unwrap().order(), 12);
}

#[test]
fn completions_know_the_commands_and_each_command_has_an_example() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let (script, _) = run(misere().args(["completions", shell]), 0);
        assert!(script.contains("audit") && script.contains("max-heap"), "{shell}");
    }
    let (help, _) = run(misere().arg("--help"), 0);
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).map_while(|line| line.split_whitespace().next());
    let commands: Vec<&str> = listed.filter(|&command| command != "help").collect();
    assert!(commands.contains(&"outcome"));
    for command in commands {
        assert!(run(misere().args([command, "--help"]), 0).0.contains(&format!("  misere {command} ")), "{command}");
    }
}

#[test]
fn a_fragment_has_the_theorem_first_and_no_preamble() {
    for file in ["certs/published/0.77.json", "tests/frozen/infinite-1.json", "tests/frozen/rules-1.json"] {
        let text = run(misere().arg("show").arg(repository(file)).args(["--format", "fragment"]), 0).0;
        let set: Vec<&str> = text.lines().filter(|line| !line.starts_with('%')).collect();
        assert!(!set.iter().any(|line| line.contains("\\documentclass") || line.contains("\\usepackage")), "{file}");
        assert!(set.join("\n").find("Theorem").is_some_and(|place| place < 600), "{file}: {text}");
    }
}

#[test]
fn trees_are_drawn() {
    assert!(run(misere().args(["show", "*2#0", "--format", "latex"]), 0).0.contains("\\begin{picture}"));
}
