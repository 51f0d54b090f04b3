//! How boards, graphs and their positions are typed.

use std::fs;

use misere::{Game, Proof};

use crate::library::{read_proof, solve_finite};
use crate::programs::{misere, run, run_json};

fn game(text: &str) -> Game {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn a_game_has_one_normal_form_which_reads_back() {
    for (typed, normal) in [
        ("Cram( 3 x 4 )", "cram(3,4)"),
        ("cram(..../....)", "cram(2,4)"),
        ("cram(#.../...X)", "cram(x.../...x)"),
        ("notakto(3,3)", "notakto(3)"),
        ("chomp([3,3])", "chomp(2,3)"),
        ("chomp(.xx/...)", "chomp((3,1))"),
        ("Node Kayles(Queens(3))", "node-kayles(queens(3))"),
        ("arc_kayles({b-c, a -- b, d})", "arc-kayles({a b, b c, d})"),
        ("cram(2,2), 3x notakto(2) + *2", "cram(2,2) + 3×notakto(2) + *2"),
        ("*2#+cram(2,3)", "cram(2,3) + *2#"),
        ("node-kayles(g6:DQc) node-kayles(path(2))", "node-kayles(g6:DQc) + node-kayles(path(2))"),
    ] {
        assert_eq!(game(typed).to_string(), normal);
        assert_eq!(game(normal), game(typed));
    }
}

#[test]
fn identical_trees_are_one_game_under_any_rules() {
    assert_eq!(game("cram(3,4)"), game("arc-kayles(grid(4,3))"));
    assert_eq!(game("chomp(1,5)"), game("*5"));
    assert_eq!(game("cram(3,4) + cram(4,4)"), game("cram(4,4)"));
}

#[test]
fn a_mistake_is_named() {
    for (typed, cause) in [
        ("cram", "a board in brackets, as in cram(3,4)"),
        ("cram(3)", "rows and columns"),
        ("cram(3,4", "expected `)`"),
        ("cram(0,4)", "at least one row"),
        ("cram(99999999999999999999,2)", "at most 112 cells"),
        ("cram(../...)", "rows of equal length"),
        ("cram(3,4) + kayles", "a board such as"),
        ("cram(3,4)5", "`+` or the end"),
        ("0x cram(3,4)", "from 1 to 10000 boards"),
        ("notakto(3,4)", "must be square"),
        ("notacto(3)", "did you mean notakto(3)?"),
        ("chomp((1,2))", "from the longest"),
        ("chomp((1,000))", "expected rows and columns"),
        ("node-kayles(cycle(2))", "at least 3"),
        ("node-kayles(path(257))", "from 1 to 256 vertices"),
        ("node-kayles(wheel(5))", "expected a graph"),
        ("node-kayles(g6:DQ)", "does not fit 5 vertices"),
        ("node-kayles({a-a})", "two different vertices"),
        ("node-kayles({a->b})", "no arrows"),
        ("node-kayles(Cargo.toml)", "only on the command line"),
    ] {
        let error = typed.parse::<Game>().unwrap_err().to_string();
        assert!(error.contains(cause), "{typed}: {error}");
    }
}

#[test]
fn a_position_is_one_of_the_game_or_is_refused() {
    let cram = game("cram(3,4)");
    let read = |text: &str| cram.read_position(text).map_err(|error| error.to_string());
    assert_eq!(read("..x./..x./..x."), read("cram(2,3) + cram(1,3)"));
    assert_eq!(read("2x../.."), read("../.. cram(2,2)"));
    assert!(read("......").unwrap_err().contains("does not arise in cram(3,4)"));
    assert!(read("2x3").is_err());
    assert!(game("chomp(3,4)").read_position("(2,5)").unwrap_err().to_string().contains("looks like one of"));
    // Either ruleset could read a square picture.
    let mixed = game("cram(3,3) + notakto(3)");
    assert!(mixed.read_position(".../.../...").is_err());
    assert_ne!(mixed.read_position("cram(.../.../...)").unwrap(), mixed.read_position("notakto(.../.../...)").unwrap());
}

#[test]
fn a_file_of_edges_is_read_as_people_save_it_or_refused() {
    let folder = tempfile::tempdir().unwrap();
    let solve = |text: &str| {
        fs::write(folder.path().join("edges.txt"), text).unwrap();
        let mut command = misere();
        command.current_dir(&folder).args(["node-kayles(./edges.txt)", "--json", "-o", "saved.json"]);
        command
    };
    let path = run_json(misere().args(["node-kayles(path(5))", "--json"]), 0);
    for text in [
        "0 1\n1 2\n2 3\n3 4\n",
        "\u{FEFF}# a path\r\n\"z\",\"y\"\r\nx,y\r\nw;z\r\n\r\nv\tw",
        "0 1 {}\n1 2 {'weight': 3}\n2-3\n3 -- 4\n4 3\n",
        "DhC\n",
    ] {
        let found = run_json(&mut solve(text), 0);
        assert_eq!((&found["sha256"], &found["title"]), (&path["sha256"], &"node-kayles(./edges.txt)".into()));
    }
    for (text, cause) in [
        ("source,target\na,b\n", "may be a heading"),
        ("3 2\n0 1\n1 2\n", "may be a heading"),
        ("u v\n0 1\n1 2\n", "may be a heading"),
        ("My graph,\n,\na,b\nb,c\n", "may be a heading"),
        ("0 1\n1 2 7\n", "line 2: expected the two ends"),
    ] {
        assert!(run(&mut solve(text), 2).1.contains(cause), "{text}");
    }
    // The certificate needs no other file.
    fs::remove_file(folder.path().join("edges.txt")).unwrap();
    let saved = read_proof(&folder.path().join("saved.json"));
    assert_eq!(saved.game().read_position("{0,1,3..4}").unwrap().len(), 2);
}

#[test]
fn a_certificate_is_refused_if_its_boards_are_not_its_game() {
    let proof = solve_finite(&game("cram(2,3)"), &Default::default()).finite;
    let forged = String::from_utf8_lossy(proof.as_bytes()).replace("cram(2,3)", "notakto(3)");
    assert!(Proof::from_bytes(forged.as_bytes()).unwrap_err().to_string().contains("notakto(3)"));
}
