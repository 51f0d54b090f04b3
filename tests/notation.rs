//! Games as people type and save them, and what they are told about their mistakes.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use misere::survey::Family;
use misere::{Error, Game, Heap, Proof};
use proptest::prelude::*;
use proptest::string::string_regex;
use serde_json::{Value, json};

use crate::game_tree::seeded;
use crate::programs::{misere, misere_check, repository, run, run_json};

fn game(text: &str) -> Game {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn file(text: &str) -> Game {
    Game::from_bytes(text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn arguments(arguments: &[&str]) -> Result<Game, Error> {
    Game::from_arguments(
        &arguments.iter().map(ToString::to_string).collect::<Vec<_>>(),
        Some(&misere::Disk::default()),
        &crate::library::free(),
    )
}

#[track_caller]
fn assert_refused(result: Result<Game, Error>, cause: &str) {
    match result {
        Err(Error::Input(message)) => assert!(message.contains(cause), "{message}\ndoes not say: {cause}"),
        other => panic!("{other:?}\nshould say: {cause}"),
    }
}

/// Each row is a normal form, then other ways to write it.
fn assert_spellings(rows: &[&[&str]]) {
    for row in rows {
        for spelling in *row {
            assert_eq!(game(spelling).to_string(), row[0], "{spelling}");
            assert_eq!(game(spelling), game(row[0]), "{spelling}");
        }
    }
}

#[test]
fn codes_have_one_normal_form() {
    assert_spellings(&[
        &[
            "0.77",
            ".77",
            "·77",
            "0·77",
            "0,77",
            ",77",
            "0.770",
            " 0 . 77\n",
            "00.77[0]",
            "0.(7)^2",
            "\u{feff}0.77\u{a0}",
        ],
        &["0.0", "0.", ".0", "0.000", "0.[00]"],
        &["4.0", "4.", "04.00", "{2}.0"],
        &["4!.0", "4?.0", "{2!}.0", "{2}!."],
        &["0.3F", "0.3f", "0.3&15;", "0.3{3,2,1,0}", "0.3!F", "0.3?{0=,1!,2,3}"],
        &["0.[3310]", "0.(3310)", "0.3[3103]", "0.3310[33103310]", "0.(3310)^∞", "0.(3310)∞", "0.(3310)^inf"],
        &["0.3[37]", "0.337[37]", "0.33[73]"],
        &["0.V", "0.v", "0.&31;"],
        &["0.{2,5}", "0.&36;"],
        &["0.{5}{0,1,5}", "0.Wz", "0.{ 5 }&35;"],
        &["4.7", "4 · 7", "4.\u{200b}7"],
        &["0.{3!,3=}"],
        &["0.{2+}", "0.{2,3,4+}"],
        &["0.*", "0.{0+}", "0.{0,1!,2+}"],
        &["0.[*=]", "0.[{0+}=]"],
        &["0.C?", "0.{2!,3?}"],
        &["0.{0,2+}?", "0.{0,2!,3?+}"],
        &["0.{0,2=,3?+}", "0.{0!,2=,3?,4?+}"],
        &["C.3", "c.3"],
        &["C=.0"],
        &["S.3", "s.3"],
        &["{2+}!.0"],
    ]);
}

#[test]
fn names_and_subtraction_sets_are_codes() {
    assert_spellings(&[
        &["0.77", "kayles", "Kayles", "game.heap.Kayles", "game.heap.TakeAndBreak(\"0.77\")", "TakeAndBreak(0.77)"],
        &["0.07", "dawsons-kayles", "Dawson's Kayles", "Dawson’s Kayles", "dawson_kayles", "game.heap.DawsonsKayles"],
        &["0.137", "dawsons-chess"],
        &["0.[3]", "nim", "NIM", "TakeAndBreak(0.[3])"],
        &["4!.0", "grundy", "Grundy's game", "game.heap.GrundysGame"],
        &["0.15", "guiles"],
        &["0.007", "treblecross"],
        &["0.6", "officers"],
        &[
            "0.3033",
            "subtraction(1,3,4)",
            "{1,3,4}",
            "{4, 1, 3}",
            "S(1,3-4)",
            "S{1,3..4}",
            "sub:1,3,4",
            "subtract 1 3 4",
        ],
        &["0.300303330[3]", "allbut(2,3,5,9)"],
    ]);
}

#[test]
fn trees_are_the_same_in_every_notation() {
    assert_spellings(&[
        &["*0", "0", "{}", "*[]", "*[0]"],
        &["*1", "*", "{0}", "*0#", "*[[0]]", "{{}}", "{0,0}", "{0+0}"],
        &["*2", "{0,{0}}", "{ *1, 0 }", "*(10)", "*[0,1]", "*[2]", "∗2"],
        &["*2#0", "*[[2],0]", "{{*2},0}", "{0,*2#}", "*2/0", "*2_#0", "*(2#0)", "*02#"],
        &["*2#320", "{*2#,*3,*2,0}", "*[0,2,3,[2]]"],
        &["*32", "*(23)", "{*2,*3}", "*[3,2]"],
        &["*(32)#", "{*(32)}"],
        &["*(32)(2#1)4", "{*4,*(32),*2#1}"],
        &["*(2#210)(2#32)(2#31)(2#21)(2#30)(2#20)(2#3)(32)(2#2)(2#1)3#2##2#310"],
        &["*10", "*010"],
        &["*032"],
        &["{*12}", "*[[12]]"],
        &["{*2+*2}", "*2_2#", "*[[*[2]+*[2]]]"],
        &["*2#, *3", "*3 *2#", "*2#+*3", "*2, *3, {*2}"],
    ]);
    assert_eq!(game("*12").last_heap(), Some(Heap(12)));
    assert_eq!(game("*032").last_heap(), Some(Heap(32)));
    assert_eq!(game("*2#320").heap_labels().unwrap(), ["*0", "*1", "*2", "*2#", "*3", "*2#320"]);
    assert_eq!(game("0.77").heap_labels(), None);
}

#[test]
fn a_mistake_is_pointed_at() {
    let error = "0.7$7".parse::<Game>().unwrap_err().to_string();
    assert_eq!(error, "expected a digit or the end of the code, found `$` (character 4)\n  0.7$7\n     ^");
    for (text, character, cause) in [
        ("20.017", 1, "adds tokens"),
        ("2.0", 1, "takes no tokens"),
        ("*.0", 1, "takes no tokens"),
        ("77", 3, "the point"),
        (".", 2, "a digit"),
        ("0.7.7", 4, "found `.`"),
        ("0.333...", 6, "in brackets"),
        ("0.[3", 5, "`]`"),
        ("0.(3]", 5, "`)`"),
        ("0.[]", 4, "a digit to repeat"),
        ("0.[3]7", 6, "nothing can follow"),
        ("0.7!?", 5, "one modifier"),
        ("0.{2,}", 6, "a number of parts"),
        ("0.{64}", 4, "at most 63"),
        ("0.{2!,2=}", 7, "listed twice"),
        ("0.{4,2+}", 6, "the largest"),
        ("0.{2!,3}=", 9, "not both"),
        ("0.&99999999999999999999;", 4, "at most"),
        ("·7é", 3, "found `é`"),
        ("0.7\u{1b}[2J", 4, "U+001B"),
        ("kales", 1, "did you mean kayles?"),
        ("wythoff", 1, "treblecross"),
        ("subtraction(1,0)", 15, "at least one token"),
        ("subtraction(5-2)", 13, "range"),
        ("subtraction(99999999)", 13, "at most 9999"),
        ("{0,{0}", 7, "`}`"),
        ("{0}}", 4, "found `}`"),
        ("{0,2}", 4, "with a star"),
        ("{0|0}", 3, "impartial"),
        ("{*32}", 3, "*(32)"),
        ("0.77 5", 6, "no blank"),
        ("0.15 guiles", 6, "no blank"),
        ("0.77\t(12)", 6, "no blank"),
        ("4. 12", 4, "no blank"),
        ("4 .77", 3, "no blank"),
        ("0, 77", 4, "no blank"),
        ("4.0 !", 5, "no blank"),
        ("TakeAndBreak(\"0.7 7\")", 19, "no blank"),
        ("sub:1,2 12", 9, "in the set?"),
        ("sub:3 12", 7, "in the set?"),
        ("*2#x", 4, "found `x`"),
        ("*99999", 2, "at most 1024"),
    ] {
        assert_refused(text.parse(), cause);
        assert_refused(text.parse(), &format!("(character {character})"));
        assert!(!text.parse::<Game>().unwrap_err().to_string().contains('\u{1b}'));
    }
    assert_refused(" ".parse(), "no game");
}

#[test]
fn input_past_a_limit_is_refused_in_a_short_message() {
    for (text, cause) in [
        ("{".repeat(1_000_000), "at most 200 deep"),
        (format!("*{}", "[".repeat(1_000_000)), "at most 200 deep"),
        (format!("*{}", "(".repeat(1_000_000)), "at most 200 deep"),
        (format!("*2{}", "#".repeat(200_000)), "at most 100000 heaps"),
        (format!("0.{}", "7".repeat(1_000_000)), "at most 10000 digits"),
        (format!("{{{}", "0,".repeat(2_100_000)), "at most 4000000"),
        ("0.(77)^99999999".into(), "at most 5000"),
    ] {
        assert_refused(text.parse(), cause);
        assert!(text.parse::<Game>().unwrap_err().to_string().len() < 400);
    }
    assert_eq!(game(&format!("{}{}", "{".repeat(200), "}".repeat(200))).to_string(), "a ruleset of 200 heaps");
}

#[test]
fn an_option_file_gives_any_finite_ruleset() {
    let tree = game("*2#0");
    for text in [
        "[[], [0], [0, 1], [2], [0, 3]]",
        r#"{"options": [[], [[0]], [[1], [0], [0]], [[2]], [[0], [3]]]}"#,
        r#"{"game": "*2#0", "options": [[], [0], [0, 1], [2], [0, 3]], "order": 14}"#,
        r#"{"game": {"options": [[], [0], [0, 1], [2], [0, 3]]}}"#,
        "0:\n1: 0\n2: 0, 1\n3: 2\n4: 0, 3\n",
        "# R14\r\n4: 3, 0 # the game\r\n\r\n1: 0\r\n2: 1, 0,\r\n3: 2",
        "top: sharp, 0\rsharp: two\rtwo: one, 0\rone: 0",
        "# R14: in Conway's notation\n*2#0\n",
    ] {
        assert_eq!(file(text), tree, "{text}");
    }
    let named = file("row: end, pin + pin\npin: end\nend:");
    assert_eq!(named.heap_labels().unwrap(), ["0", "end", "pin", "row"]);
    assert_eq!(named, file("[[], [], [1], [1, [2, 2]]]"));
    assert_eq!(file("sub:1,2\n"), game("0.33"));
    assert_eq!(file(r#"{"game": "kayles"}"#), game("0.77"));
}

#[test]
fn a_faulty_option_file_is_refused_with_its_fault() {
    let long_cycle: String = (0..50_000).map(|heap| format!("h{heap}: h{}\n", (heap + 1) % 50_000)).collect();
    for (text, cause) in [
        ("a: b\nb: c, 0\nc: 0 + a", "cycle, so play need not end: a → b → c → a"),
        (&long_cycle, "h9 → … → h0"),
        ("1: 1", "heap 1 → heap 1"),
        ("[[], [2], [1]]", "heap 1 → heap 2 → heap 1"),
        ("[[], [2], [0]]", "above its options"),
        ("[[], [7]]", "heap 7, which is not listed"),
        ("[[], [-1]]", "heap 1 needs a list"),
        ("[[[]]]", "heap 0"),
        ("[]", "heap 0"),
        ("[[], [0]", "cut off"),
        ("0: 1\n1:", "heap 0"),
        ("1: 0\n3: 1", "heap 2 has no line"),
        ("a: [\u{1b}c]", "[\u{FFFD}c] has no line"),
        ("1: 0\n1: 0", "already has a line"),
        ("a: 0\nb: a, c\n", "c has no line; write `c:` if it has no options (line 2, character 7)"),
        ("1: 0\n2: 0 1\n", "between options"),
        ("1: 0 +\n", "a heap's name"),
        (r#"{"heaps": []}"#, "options"),
        (&"[".repeat(100_000), "heap 0 needs a list of options"),
    ] {
        assert_refused(Game::from_bytes(text.as_bytes()), cause);
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_file_means_the_same_however_it_is_saved() {
    let text = "é: 0\nß: é, 0\n";
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        gzip(text.as_bytes()),
        [gzip(b"\n"), gzip(text.as_bytes())].concat(),
        gzip(&utf16(&marked, u16::to_le_bytes)),
    ] {
        assert_eq!(Game::from_bytes(&bytes).unwrap().heap_labels().unwrap(), ["0", "é", "ß"]);
    }
}

#[test]
fn a_file_that_is_no_text_is_refused_with_the_cause() {
    let packed = gzip(b"[[], [0], [0, 1]]");
    let bomb = gzip(&[b' '; 1 << 20]).repeat(100);
    for (bytes, cause) in [
        (&b" \n"[..], "empty"),
        (b"\n<!DOCTYPE html>\n<html>", "<!DOCTYPE html>"),
        (b"a: 0\n\xe9: a", "line 2 is not text in UTF-8"),
        (b"\xff\xfea\0b", "UTF-16"),
        (b"a\0:\0 \x000\0", "UTF-16 with a byte-order mark"),
        (&packed[..packed.len() - 9], "cut off"),
        (&[&packed[..], &[0; 512], b"more"].concat(), "damaged"),
        (&bomb, "unpacks to more than 32 MiB"),
    ] {
        assert_refused(Game::from_bytes(bytes), cause);
    }
}

#[test]
fn arguments_are_one_game_or_several_trees() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules").to_string_lossy().into_owned();
    std::fs::write(&path, "1: 0\n2: 0, 1\n").unwrap();
    assert_eq!(arguments(&[&path]).unwrap(), game("*2"));
    assert_eq!(arguments(&["*3", "{*2}"]).unwrap(), game("*2#, *3"));
    assert_eq!(arguments(&["dawsons", "kayles"]).unwrap(), game("0.07"));
    assert_eq!(arguments(&["subtraction", "1", "2"]).unwrap(), game("0.33"));
    assert_refused(arguments(&["0.77", "33"]), "2 arguments");
    assert_refused(arguments(&["*2", "kayles"]), "2 arguments");
    assert!(matches!(arguments(&["c.json"]), Err(Error::Io { .. })));
    std::fs::write(&path, "1: 2").unwrap();
    assert_refused(arguments(&[&path]), "rules: 2 has no line");
}

#[test]
fn a_file_whose_name_spells_a_code_is_still_the_file() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["c.dat", "0.77"] {
        std::fs::write(folder.path().join(name), "1: 0\n2: 0, 1\n").unwrap();
    }
    let solved = |name| run_json(misere().current_dir(&folder).args(["solve", name, "--json"]), 0)["game"].clone();
    assert_eq!([solved("c.dat"), solved("./0.77"), solved("0.77")], ["*2", "*2", "0.77"]);
}

#[test]
fn a_list_of_games_has_one_column() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.txt");
    let read = |text: &str| {
        std::fs::write(&path, text).unwrap();
        Family::read(&path).map(|family| family.games().collect::<Vec<_>>())
    };
    let saved = "0.77,,\r\n,,\r\n\"0,15\";\r\n\"{0,*2}\"\t\r\n0.&68;\r\nsubtract 1 3 # blanks\r\n";
    assert_eq!(read(saved).unwrap(), ["0.77", "0.15", "*(20)", "0.{2,6}", "0.303"]);
    for line in
        ["0.15 guiles", "0.77\t12", "0.77,12", "0.77;12", "0.\t12", "*2\t*3", "subtract 1 3\t12", "sub:1,3 12", "#N/A"]
    {
        let error = read(&format!("0.3\n{line}\n")).unwrap_err().to_string();
        assert!(error.contains("line 2: "), "{error}");
    }
}

/// The fingerprint that the checker gives a code's quotient up to heap 0, and the certificate.
fn at_heap_zero(code: &str) -> (String, Vec<u8>) {
    let certificate = json!({
        "format": "misere-quotient", "version": 1, "game": { "code": code },
        "table": [[0]], "p_set": [], "pretending": [0], "period": null, "records": [],
    });
    let bytes = certificate.to_string().into_bytes();
    (misere_check::check(&bytes, &misere_check::Limits::default()).unwrap().sha256, bytes)
}

#[test]
fn a_certificate_opens_though_its_game_is_too_large_to_type() {
    let long_code = format!("0.{}", "7".repeat(20_000));
    let (_, certificate) = at_heap_zero(&long_code);
    assert_eq!(Proof::from_bytes(&certificate).unwrap().game().to_string(), long_code);
    let mut certificate: Value = serde_json::from_slice(&certificate).unwrap();
    certificate["game"] = json!({ "options": vec![json!([]); 100_001] });
    let opened = Proof::from_bytes(certificate.to_string().as_bytes()).unwrap();
    assert_eq!(opened.game().last_heap(), Some(Heap(100_000)));
    assert_refused(Game::from_bytes(certificate["game"].to_string().as_bytes()), "at most 100000");
}

#[test]
fn every_command_opens_what_the_checker_accepts() {
    let folder = tempfile::tempdir().unwrap();
    let (packed, claim) = (folder.path().join("packed.json.gz"), folder.path().join("claim.json"));
    for entry in std::fs::read_dir(repository("checker/gallery/valid")).unwrap() {
        let path = entry.unwrap().path();
        let bytes = std::fs::read(&path).unwrap();
        std::fs::write(&packed, gzip(&bytes)).unwrap();
        let verdict = run_json(misere_check().arg("--json").arg(&packed), 0);
        run(misere().arg("outcome").arg(&packed).arg("0"), 0);
        let shown = run(misere().arg("show").arg(&packed).args(["--format", "json"]), 0).0;
        if serde_json::from_slice::<Value>(&bytes).unwrap()["format"] == "misere-quotient" {
            std::fs::write(&claim, shown).unwrap();
            let audited = run_json(misere().arg("audit").arg(&claim).arg("--json"), 0);
            assert_eq!(audited["sha256"], verdict["sha256"], "{}", path.display());
        }
    }
}

/// A digit in any form that the certificate format allows.
const STORED_DIGIT: &str =
    r"(\{((0|1|2|3|4|62|63)([!?=]?\+?|\+[!?=]),){0,4}\}|([0-9A-Za-z*]|&0?[0-9]{1,18};|\{\})[!?=]?)";

proptest! {
    #![proptest_config(seeded(500))]

    /// The checker has a reader of its own, and gives two codes one fingerprint only if they allow the same moves.
    #[test]
    fn the_solver_reads_a_stored_code_as_the_checker_does(
        code in string_regex(&format!(r"0\.{STORED_DIGIT}{{0,3}}(\[{STORED_DIGIT}{{1,2}}\])?")).unwrap(),
    ) {
        let (fingerprint, certificate) = at_heap_zero(&code.replace(",}", "}"));
        let read = Proof::from_bytes(&certificate).unwrap().game().clone();
        prop_assert_eq!(at_heap_zero(&read.to_string()).0, fingerprint);
        prop_assert_eq!(&game(&read.to_string()), &read);
        if let Some(spelling) = read.miseresolver_code() {
            prop_assert_eq!(&game(&spelling), &read);
        }
    }
}
