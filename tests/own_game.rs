//! The commands answer about the user's own game and position or refuse, lose no input, and keep to their limits.
#![cfg(unix)]

use serde_json::{Value, json};

use crate::programs::run;
use crate::survey_folder::Desk;

impl Desk {
    /// Runs a line of bash that must end with this code, and gives all that it printed.
    #[track_caller]
    pub fn said(&self, line: &str, code: i32) -> String {
        let (output, notes) = run(&mut self.shell(line), code);
        output + &notes
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&run(&mut self.shell(line), 0).0).unwrap()
    }
}

#[test]
fn a_number_is_never_taken_for_a_place_in_the_list() {
    let desk = Desk::new();
    desk.write("bread.txt", "loaf: slice + slice, crumb\nslice: crumb, 0\ncrumb: 0\n");
    for line in ["bread.txt 3 slice", "'chomp(3,4)' 4 2 1", "'node-kayles(path(12))' 1..8", "'cram(3,3)' 'x.. .x. ...'"]
    {
        assert!(!desk.said(&format!("misere outcome {line}"), 2).contains("P-heaps"), "{line}");
    }
    assert_eq!(desk.json("misere outcome '3x *2' --json")["outcome"], "N");
}

#[test]
fn winning_moves_have_one_count() {
    let desk = Desk::new();
    desk.said("misere 'notakto(3)' -o notakto.json", 0);
    assert!(desk.said("misere outcome notakto.json x../.x./...", 0).contains("4 winning moves"));
    assert_eq!(desk.json("misere outcome notakto.json x../.x./... --json")["winning_move_count"], 4);
}

#[test]
fn a_file_of_edges_is_read_as_it_stands_or_refused_with_its_line() {
    let desk = Desk::new();
    for (text, cause) in [
        ("\"V1\",\"V2\"\n\"a\",\"b\"\n\"b\",\"c\"\n\"c\",\"d\"\n", "line 1: `V1 V2` may be a heading"),
        ("u,v\na,b\nb,c\nc,d\n", "line 1: `u v` may be a heading"),
        ("0,1\na,b\nb,c\nc,d\n", "may be a heading"),
        ("0,1\n0,1\n1,2\n2,3\n", "may be a heading"),
        ("4\n3\na b\nb c\nc d\n", "line 1: `4` may be a heading"),
        ("4 3\n1 2\n2 3\n3 4\n", "may be a heading"),
        ("a-b, b-c\n", "line 1"),
        ("a-b 3\nb-c 5\nc-d 1\n", "line 1: `b 3` is no vertex"),
        ("a b\n{b,c}\n", "line 2"),
        ("4\n0100\n1010\n0101\n0010\n", "adjacency matrix"),
        (":Fa@x^\n", "sparse6"),
    ] {
        desk.write("e.txt", text);
        let refusal = desk.said("misere outcome 'node-kayles(e.txt)'", 2);
        assert!(refusal.contains(cause), "{text}: {refusal}");
    }
    desk.said("misere outcome 'node-kayles({a,b; b,c})'", 2);
    let path = desk.json("misere 'node-kayles(path(4))' --json")["sha256"].clone();
    for text in [
        "#u,v\nb,c\na,b\nc,d\n",
        "a-b\nb-c\nc-d",
        "\u{feff}a b\r\nb c\r\nc d\r\n",
        "0 1 {}\n1 2 {'weight': 3}\n2 3 {}\n",
    ] {
        desk.write("e.txt", text);
        assert_eq!(desk.json("misere 'node-kayles(e.txt)' --json")["sha256"], path, "{text}");
    }
}

#[test]
fn treblecross_says_that_it_means_its_code() {
    assert!(Desk::new().said("misere outcome treblecross 4", 0).contains("normal play"));
}

#[test]
fn the_top_level_keys_say_whether_a_file_is_a_certificate() {
    let desk = Desk::new();
    for name in ["table", "format", "records"] {
        desk.write("g.json", json!({ "options": [[], [0]], "names": ["0", name] }).to_string());
        assert_eq!(desk.json(&format!("misere outcome g.json {name} --json"))["outcome"], "P");
    }
}

#[test]
fn no_file_that_was_read_is_written_over() {
    let (desk, edges) = (Desk::new(), "a-b\nb-c\n");
    desk.write("edges.txt", edges);
    desk.write("moves.txt", "1: 0\n");
    let claim = |game| json!({ "game": game, "generators": "a", "relations": "a2=1", "p_set": "a", "pretending": "a" });
    desk.write("graph.json", claim("arc-kayles(edges.txt)").to_string());
    desk.write("moves.json", claim("moves.txt").to_string());
    let on_edges =
        ["solve", "show", "genus", "outcome"].map(|verb| format!("{verb} 'node-kayles(edges.txt)' -o edges.txt"));
    let others =
        ["audit graph.json -o edges.txt", "audit moves.json -o ./moves.txt", "solve - -o moves.txt < moves.txt"];
    for line in on_edges.iter().map(String::as_str).chain(others) {
        assert!(desk.said(&format!("misere {line}"), 2).contains("would be lost"), "{line}");
    }
    assert_eq!((desk.read("edges.txt").as_str(), desk.read("moves.txt").as_str()), (edges, "1: 0\n"));
}

#[test]
fn a_claim_is_not_taken_for_a_certificate() {
    let desk = Desk::new();
    desk.said("misere kayles -o k.json", 0);
    assert!(desk.said("misere show k.json -o k2.json", 0).contains("is a claim"));
    for line in ["check k2.json", "show k2.json", "solve --resume k2.json"] {
        assert!(desk.said(&format!("misere {line}"), 2).contains("misere audit"), "{line}");
    }
}

#[test]
fn a_solved_tree_is_kept_as_solved() {
    let desk = Desk::new();
    desk.said("misere '*2#0' -o t.json && misere '*2#0' --max-heap 2 -o t.json", 0);
    assert_eq!(desk.names(), "t.json t.solved.json");
}

#[test]
fn limits_hold_in_every_phase() {
    let desk = Desk::new();
    assert!(desk.said("misere outcome 'arc-kayles(complete(120))' --timeout 0.2", 3).contains("time limit"));
    for verb in ["genus", "solve"] {
        assert!(desk.said(&format!("misere {verb} 'notakto(6)' --max-memory 30M"), 3).contains("memory limit"));
    }
    // The first answers come whatever the limit, and the memory would not hold all of them.
    let range = desk.said("misere outcome 0.77 1..1000000 --timeout 1 --max-memory 100M", 3);
    assert!(range.starts_with("1: P\n2: N\n") && range.contains("of the 1000000 heaps have no answer"));
}

#[test]
fn every_answer_is_checked_unless_that_is_declined() {
    let desk = Desk::new();
    for position in ["0.137 150", "'cram(5,5)' --value", "nim 3 4 --value"] {
        assert_eq!(desk.json(&format!("misere outcome {position} --json"))["checked"], true, "{position}");
    }
    assert_eq!(desk.json("misere outcome 0.137 100 --json --unchecked")["checked"], false);
}

#[test]
fn names_are_shown_rightly_or_escaped() {
    let desk = Desk::new();
    desk.write(
        "g.json",
        json!({ "options": [[], [0], [1]], "names": ["0", "pią", "a\u{200f}b\u{2028}c"] }).to_string(),
    );
    let (text, latex) = (desk.said("misere show g.json", 0), desk.said("misere show g.json --format latex", 0));
    assert!(text.contains(r"a\u{200f}b\u{2028}c") && !text.contains(['\u{200f}', '\u{2028}']), "{text}");
    assert!(!latex.contains("U+0105"), "{latex}");
    desk.write("games.txt", "3x notakto(2)\n");
    desk.said("misere survey games.txt --out out && misere report out -o rows.csv", 0);
    assert!(desk.read("rows.csv").starts_with('\u{feff}') && desk.read("rows.csv").contains("3×notakto(2)"));
}

#[test]
fn a_report_gives_a_games_own_numbers() {
    let desk = Desk::new();
    let names = ["0", "10", "20", "30"];
    desk.write("g.json", json!({ "options": [[], [0], [0, 1], [2]], "names": names }).to_string());
    desk.write("games.txt", "g.json\n");
    assert!(desk.said("misere survey games.txt --finite --max-order 2 --out out", 0).contains("to heap 10"));
    assert!(desk.said("misere report out --format csv --verify", 0).contains(",partial,10,"));
}

#[test]
fn show_says_whether_a_title_was_compared_with_rules() {
    let desk = Desk::new();
    desk.said("misere 'cram(2,3)' -o cram.json", 0);
    assert!(desk.said("misere show cram.json", 0).contains("compared with the built-in rules of cram(2,3)"));
    desk.write("other.txt", "title: cram(2,3)\n1: 0\n2: 1, 0\n");
    desk.said("misere solve other.txt -o other.json", 0);
    for format in ["summary", "text", "latex", "html"] {
        let shown = desk.said(&format!("misere show other.json --format {format}"), 0).replace('\n', " ");
        assert!(shown.contains("was not compared"), "{format}");
    }
}

#[test]
fn an_atlas_says_whose_certificate_it_links_and_what_the_undecided_had() {
    let desk = Desk::new();
    desk.said("misere survey day5 --sample 120 --seed 3 --max-steps 100000 --finite --out out && misere report out --format html -o atlas", 0);
    let (rows, page) = (desk.rows("out"), desk.read("atlas/index.html"));
    let classes = rows.iter().filter_map(|row| row["class"].as_str());
    let borrowed = classes.clone().count() - classes.collect::<std::collections::BTreeSet<_>>().len();
    assert!(borrowed > 0);
    assert_eq!(page.matches(", in the same class").count(), borrowed);
    let partial = rows.iter().filter(|row| row["status"] == "partial").count();
    assert!(0 < partial && page.contains(&format!("for {partial} game")), "{partial}");
}
