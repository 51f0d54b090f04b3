//! Claims made of text that was pasted without cleaning, from a paper's LaTeX or from this program's own output.

use std::fs;

use misere::{Claim, Error, Format};
use serde_json::{Value, json};

use crate::library::{audited, render};
use crate::programs::{data, misere, run, run_json};
use crate::reference::solve_to;

fn audit(claim: &Value) -> Result<Value, Error> {
    audited(claim.to_string().as_bytes())
}

#[track_caller]
fn finding(claim: &Value) -> Value {
    audit(claim).unwrap_or_else(|error| panic!("{claim}\n{error}"))
}

/// A true claim for 0.75, with some keys changed.
fn changed(changes: Value) -> Value {
    let mut claim = json!({
        "game": "0.75", "generators": "a b c", "relations": "a2=1 b3=b bc=ab c2=b2", "p_set": "a b2",
        "pretending": "a b a b c b c b ab2 b", "period": 2,
    });
    claim.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    claim
}

/// The last two arguments of a presentation's macro, or the last one of another.
fn last_arguments(text: &Value, count: usize) -> Vec<&str> {
    let mut arguments: Vec<&str> = text.as_str().unwrap().rsplit('{').take(count).collect();
    arguments.reverse();
    arguments.into_iter().map(|argument| argument.trim_end_matches('}')).collect()
}

#[test]
fn the_papers_tables_are_audited_as_its_source_has_them() {
    let (cut, typed) = (data("published-tables-latex.json"), data("published-tables.json"));
    assert_eq!(cut.as_array().unwrap().len(), 27);
    for (cut, typed) in cut.as_array().unwrap().iter().zip(typed.as_array().unwrap()) {
        let expected = finding(typed);
        assert_eq!(expected["holds"], typed["holds_as_printed"]);
        assert_eq!(finding(cut), expected, "{cut}");

        let mut without_macros = cut.clone();
        without_macros["pretending"] = last_arguments(&cut["pretending"], 1)[0].into();
        if cut["quotient_name"].is_null() {
            let presentation = last_arguments(&cut["relations"], 2);
            without_macros["generators"] = presentation[0].into();
            without_macros["relations"] = presentation[1].into();
            without_macros["p_set"] = last_arguments(&cut["p_set"], 1)[0].into();
        }
        assert_eq!(finding(&without_macros), expected, "{without_macros}");
    }
}

/// The paragraph of a text that has the first of these marks.
fn paragraph<'a>(text: &'a str, marks: &[&str]) -> &'a str {
    let with = |mark: &&str| text.split("\n\n").find(|paragraph| paragraph.contains(*mark));
    marks.iter().find_map(with).unwrap_or_default()
}

#[test]
fn our_own_output_is_a_claim_when_pasted_back() {
    let games = [
        ("0.77", None),
        ("0.241", None),
        ("0.152", None),
        ("0.644", None),
        ("0.1", None),
        ("0.0", None),
        ("0.07", Some(25)),
        ("0.3", Some(1)),
        ("*2#0", None),
        ("{*2+*2#,*1}", None),
    ];
    for (game, max_heap) in games {
        let certificate = solve_to(game, max_heap);
        let text = render(&certificate, Format::Text, false);
        let (relations, p_set) = paragraph(&text, &["Q = "]).split_once("\nP").unwrap();
        let pretending = paragraph(&text, &["Φ"]);
        let claim =
            json!({ "game": game, "relations": relations, "p_set": format!("P{p_set}"), "pretending": pretending });
        assert_eq!(finding(&claim)["sha256"], certificate.sha256(), "{claim}");

        let latex = render(&certificate, Format::Latex, false);
        let table = paragraph(&latex, &["\\begin{array}", "\\begin{longtable}"]);
        let claim = json!({
            "game": game,
            "relations": paragraph(&latex, &["\\langle"]),
            "p_set": paragraph(&latex, &["\\mathcal{P} ="]),
            "pretending": format!("{table}\n\n{}", paragraph(&latex, &["\\Phi(n +"])),
        });
        assert_eq!(finding(&claim)["sha256"], certificate.sha256(), "{claim}");
    }
}

#[test]
fn a_spelling_never_makes_a_true_claim_false() {
    let names = [r"\mathcal{R}_8", r"$\mathcal R_{8}$", "ℛ₈", "R_8", "r8", "(R8)"];
    let others = [
        json!({ "relations": "⟨a, b, c | a²=1, b³=b, bc=ab, c²=b²⟩" }),
        json!({ "relations": r"\langle a,b,c \mid {a^2=1},\ {b^3=b},\ {bc=ab}, {c^2=b^2} \rangle" }),
        json!({ "relations": "Q = <a, b, c : a2=1, b3=b, bc=ab, c2=b2>", "generators": null }),
        json!({ "relations": "〈c, b, a ∣ 𝑎² = 1, 𝑏³ = 𝑏, 𝑏𝑐 = 𝑎𝑏, 𝑐² = 𝑏²〉." }),
        json!({ "relations": ["$a^2=1$", "{b^3=b}", r"b\cdot c=a\,b", "c^{2}=b^{2}"] }),
        json!({ "relations": "a2=e b3=b bc=ab c2=b2" }),
        json!({ "relations": r"a^2 &= \varepsilon \\ b^3 &= b \\ bc &= ab \\ c^2 &= b^2" }),
        json!({ "pretending": r"\hline a & b & a & b & c \\ \hline b & c & b & ab^2 & b \\ \hline" }),
        json!({ "pretending": r"n & 0&1&2&3&4&5&6&7&8&9&10 \\ \Phi(n) & e & a&b&a&b&c&b&c&b&ab^2&b" }),
        json!({ "game": r"$\mathbf{0\cdot 75}$", "order": "$8$" }),
        json!({ "game": ["0.75"] }),
    ];
    for changes in names.map(|name| json!({ "quotient_name": name })).into_iter().chain(others) {
        assert_eq!(finding(&changed(changes.clone()))["verdict"], "holds", "{changes}");
    }
    let primed = |name| {
        let claim = json!({
            "game": "*2#321", "relations": r"\<a,b,c~|~a^2=1,\ b^3=b,\ c^2=1\>", "p_set": r"\{a,b^2,ac\}",
            "pretending": "a b b2 ab c", "quotient_name": name,
        });
        finding(&claim)["verdict"].clone()
    };
    assert_eq!([r"\mathcal{S}_{12}'", r"S^{\prime}_{12}", "S12"].map(primed), ["holds", "holds", "mislabelled"]);
}

#[test]
fn what_cannot_be_read_is_not_called_false() {
    for (changes, cause) in [
        (json!({ "quotient_name": r"\Q(\textbf{0.75})" }), "the names that can be audited"),
        (json!({ "quotient_name": 8 }), "the names that can be audited"),
        (json!({ "relations": "⟨a, b | a²=1, b³=b⟩" }), "not those before the bar"),
        (json!({ "relations": "a2=1 b3=b b c=ab c2=b2" }), "one relation or several"),
        (json!({ "relations": "⟨a, b, c | a2=1⟩, b3=b" }), "nothing may follow"),
        (json!({ "relations": "a2=1 b3=b be=ab" }), "`e` is not one of the generators"),
        (json!({ "generators": "⟨a, b, c | a2=1⟩" }), "not those of `relations`"),
        (json!({ "pretending": r"a b \overline{ab^2}" }), "LaTeX command"),
        (json!({ "pretending": "a b … ab2 b" }), "not `…`"),
        (json!({ "pretending": "n 0 1 2\nΦ a b a" }), "the empty heap"),
        (json!({ "pretending": "a b a b\nΦ(n + 4) = Φ(n) for all n ≥ 1" }), "but `pretending` says 4"),
        (json!({ "pretending": "a b a b\nΦ(n + 2) = Φ(n) for all n ≥ 9" }), "no whole period"),
    ] {
        match audit(&changed(changes)) {
            Err(Error::Input(message)) => assert!(message.contains(cause), "{message}\ndoes not say: {cause}"),
            other => panic!("{other:?}\nshould say: {cause}"),
        }
    }
    let early = changed(json!({ "pretending": "a b a b c b c b ab2 b\nΦ(n + 2) = Φ(n) for all n ≥ 7" }));
    assert_eq!(finding(&early)["key"], "period_start");
}

#[test]
fn a_code_without_quotes_is_read_as_it_is_written() {
    let table = "generators = ''\nrelations = ''\np_set = ''\npretending = ''";
    for code in ["0.4E1", "0.00001", "0.3000000000000000000001", "0.33103310331033103310"] {
        let claims = Claim::all_from_bytes(format!("game = {code}\n{table}").as_bytes()).unwrap();
        assert_eq!(claims[0].game(), &code.parse().unwrap());
    }
    let claim = r#"{"game": 0.4E1, "generators": "", "relations": "", "p_set": "", "pretending": ""}"#;
    assert_eq!(Claim::all_from_bytes(claim.as_bytes()).unwrap()[0].game().to_string(), "0.4E1");
}

#[test]
fn what_names_a_game_on_the_command_line_names_it_in_a_claim() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("claims")).unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let audit = |game: &str, arguments: &[&str]| {
        write("claims/claim.toml", &format!("{game}\nrelations = '<a | a²=1>'\np_set = 'a'\npretending = 'a'"));
        let mut command = misere();
        command.current_dir(&folder).args(["audit", "claims/claim.toml", "--json"]).args(arguments);
        command
    };
    write("one.txt", "1: 0");
    write("claims/beside", "1: 0");
    for (game, arguments) in [
        ("game = 'one.txt'", &[][..]),
        ("game = 'beside'", &[]),
        ("game = ['*1', '0']", &[]),
        ("game = [[], [0]]", &[]),
        ("game = 'one.txt'", &["--game", "one.txt"]),
        ("game = 'lost.txt'", &["--game", "one.txt"]),
        ("", &["--game", "one.txt"]),
    ] {
        assert_eq!(run_json(&mut audit(game, arguments), 0)["game"], "*1", "{game}");
    }
    assert!(run(&mut audit("", &[]), 2).1.contains("no `game`"));
    assert!(run(&mut audit("game = 'lost.txt'", &[]), 2).1.contains("lost.txt"));
    assert!(run(&mut audit(r"game = '0.3\.0'", &[]), 0).1.contains("only 0.3 is audited"));
    write("claims/one.txt", "1:");
    assert!(run(&mut audit("game = 'one.txt'", &[]), 2).1.contains("choose with --game"));
}
