//! MisereSolver's saved files: `misere convert` and `solve --persist`.

use std::fs;
use std::io::{Cursor, Read, Write};
use std::path::Path;

use misere::{Error, Heap, Limits, Proof};
use zip::write::SimpleFileOptions;

use crate::library::{is_complete, solve_finite};
use crate::programs::{misere, misere_check, run, run_json};

/// The quotient of 0.33 in MisereSolver's layout, numbered 1, b, a, b², ab, ab² as the solver never would.
const SUBTRACTION: &str = r#"<MisereSolver version="1.0">
  <Presentation rules="0.33" toHeap="8">
    <Quotient numGens="2">
      <Actions>[[1, 3, 4, 1, 5, 4], [2, 4, 0, 5, 1, 3]]</Actions>
      <PPortion>{2, 3}</PPortion>
    </Quotient>
    <PretendingFunction>[0, 2, 1, 0, 2, 1, 0, 2, 1]</PretendingFunction>
  </Presentation>
  <ExpansionHeaps>[0, 1, 2]</ExpansionHeaps>
</MisereSolver>
"#;

fn archive(name: &str, contents: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    archive.write_all(contents).unwrap();
    archive.finish().unwrap().into_inner()
}

fn msv(xml: &str) -> Vec<u8> {
    archive("quotient.xml", xml.as_bytes())
}

fn document(msv: &[u8]) -> String {
    let mut xml = String::new();
    zip::ZipArchive::new(Cursor::new(msv)).unwrap().by_name("quotient.xml").unwrap().read_to_string(&mut xml).unwrap();
    xml
}

/// The sample with some of its text replaced.
fn edited(edits: &[(&str, &str)]) -> Vec<u8> {
    msv(&edits.iter().fold(SUBTRACTION.to_owned(), |xml, (old, new)| {
        assert!(xml.contains(old), "{old}");
        xml.replace(old, new)
    }))
}

fn solved(game: &str, max_heap: Option<u64>) -> Proof {
    let mut limits = Limits::default();
    limits.max_heap = max_heap.map(Heap);
    solve_finite(&game.parse().unwrap(), &limits).finite
}

fn last_heap(path: &Path) -> u64 {
    Proof::from_bytes(&fs::read(path).unwrap()).unwrap().last_verified().unwrap().0
}

#[test]
fn an_import_gains_the_certificate_that_the_solver_writes() {
    let expected = solved("0.33", None);
    for file in [
        msv(SUBTRACTION),
        SUBTRACTION.into(),
        archive("q-0.33/quotient.xml", SUBTRACTION.as_bytes()),
        edited(&[("\"0.33\"", "\"TakeAndBreak(0.33)\"")]),
        edited(&[
            ("\"0.33\"", "'0.&3;&amp;3;'"),
            ("\n", "\r\n"),
            ("<MisereSolver", "<?xml version=\"1.1\"?><MisereSolver"),
        ]),
    ] {
        assert!(Proof::is_msv(&file));
        assert_eq!(Proof::from_bytes(&file).unwrap().as_bytes(), expected.as_bytes());
    }
}

#[test]
fn a_file_that_stops_short_of_the_period_bound_stays_partial() {
    let short = Proof::from_bytes(&edited(&[("toHeap=\"8\"", "toHeap=\"5\""), (", 0, 2, 1]</P", "]</P")])).unwrap();
    assert_eq!((is_complete(&short), short.last_verified().unwrap()), (false, Heap(5)));
}

#[test]
fn an_export_is_laid_out_as_miseresolver_reads_it() {
    let expected = r#"<MisereSolver version="1.0">
  <Presentation rules="0.&amp;35;3" toHeap="2">
    <Quotient numGens="2">
      <Actions>[[1, 0, 3, 2, 5, 4], [2, 3, 4, 5, 2, 3]]</Actions>
      <PPortion>{1, 4}</PPortion>
    </Quotient>
    <PretendingFunction>[0, 1, 2]</PretendingFunction>
  </Presentation>
  <ExpansionHeaps>[0, 1, 2]</ExpansionHeaps>
</MisereSolver>
"#;
    assert_eq!(document(&solved("0.{0,1,5}3", Some(2)).to_msv().unwrap()), expected);
    assert!(solved("*2#", None).to_msv().unwrap_err().to_string().contains("only a take-and-break code"));
}

#[test]
fn a_certificate_survives_export_and_import() {
    for (game, max_heap) in
        [("0.77", None), ("0.07", Some(27)), ("0.[3310]", None), ("4!.0", Some(18)), ("0.0", None), ("0.77", Some(0))]
    {
        let certificate = solved(game, max_heap);
        let again = Proof::from_bytes(&certificate.to_msv().unwrap()).unwrap();
        assert_eq!(again.as_bytes(), certificate.as_bytes(), "{game}");
    }
}

#[test]
fn a_false_file_is_refused_with_the_reason() {
    let actions = "[[1, 3, 4, 1, 5, 4], [2, 4, 0, 5, 1, 3]]";
    let values = "[0, 2, 1, 0, 2, 1, 0, 2, 1]";
    let cases: [(&[(&str, &str)], &str); 9] = [
        (&[("{2, 3}", "{2}")], "it calls the position 2 + 2 N, but no move wins"),
        (&[("{2, 3}", "{0, 2, 3}")], "it calls the empty position P"),
        (&[("{2, 3}", "{1, 2, 3}")], "it calls the position 2 P, but moving heap 2 to 1 wins"),
        (&[(values, "[0, 2, 1, 0, 2, 1, 0, 2, 2]")], "the position 8 P, but moving heap 8 to 7 wins"),
        (&[(values, "[2, 2, 1, 0, 2, 1, 0, 2, 1]")], "a position with no move is N"),
        (&[("\"0.33\"", "\"0.77\"")], "not the quotient of 0.77"),
        (&[("[2, 4, 0, 5, 1, 3]", "[2, 4, 0, 3, 1, 5]")], "do not commute"),
        (&[(actions, "[[1, 3, 4, 1, 5, 4, 6], [2, 4, 0, 5, 1, 3, 6]]")], "element 6 is no product"),
        (&[(values, "[0, 2]"), ("toHeap=\"8\"", "toHeap=\"1\"")], "reach only 2 of its 6 elements"),
    ];
    let unreduced =
        [(actions, "[[1, 2, 3, 0], [0, 1, 2, 3]]"), ("{2, 3}", "{1, 3}"), (values, "[0, 1]"), ("\"8\"", "\"1\"")];
    for (edits, reason) in cases.into_iter().chain([(&unreduced[..], "its 4 elements reduce to 2")]) {
        match Proof::from_bytes(&edited(edits)) {
            Err(Error::False(message)) => assert!(message.contains(reason), "{message}\ndoes not say: {reason}"),
            other => panic!("{other:?}\nshould say: {reason}"),
        }
    }
}

#[test]
fn a_damaged_file_is_refused_with_the_cause() {
    let whole = msv(SUBTRACTION);
    let mut flipped = whole.clone();
    flipped[100] ^= 1;
    let long_row = format!("[[{}0], [", "0, ".repeat(50_000));
    for (file, cause) in [
        (whole[..whole.len() / 2].to_vec(), "damaged or cut off"),
        (flipped, "damaged or cut off"),
        (archive("notes.txt", b"hello"), "holds no quotient.xml"),
        (archive("quotient.xml", &vec![b' '; 33 << 20]), "at most 32 MiB"),
        (msv(&SUBTRACTION[..200]), "cut off within <MisereSolver>"),
        (msv(&SUBTRACTION.repeat(2)), "more than one <MisereSolver>"),
        (edited(&[("1.0", "2.0")]), "version 2.0"),
        (edited(&[("PPortion", "Portion")]), "no <PPortion>"),
        (edited(&[("{2, 3}", "{2, -3}")]), "<PPortion> is not a list"),
        (edited(&[("{2, 3}", "{2, 6}")]), "element 6, in a monoid of order 6"),
        (edited(&[("1, 3]]", "1]]")]), "differ in length"),
        (edited(&[("[[1, 3, 4, 1, 5, 4], [", &long_row)]), "at most 50000 elements"),
        (edited(&[("toHeap=\"8\"", "toHeap=\"9\"")]), "toHeap"),
        (edited(&[("numGens=\"2\"", "numGens=\"3\"")]), "numGens"),
        (edited(&[("\"0.33\"", "\"20.33\"")]), "adds tokens"),
        (edited(&[("\"0.33\"", "\"*2\"")]), "not a take-and-break code"),
    ] {
        match Proof::from_bytes(&file) {
            Err(Error::Input(message)) => assert!(message.contains(cause), "{message}\ndoes not say: {cause}"),
            other => panic!("{other:?}\nshould say: {cause}"),
        }
    }
}

#[test]
fn convert_goes_both_ways_and_writes_nothing_false() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let convert = |from: &str, to: &str, code| run(misere().current_dir(&folder).args(["convert", from, to]), code);
    fs::write(path("in.msv"), msv(SUBTRACTION)).unwrap();
    assert!(convert("in.msv", "a.json", 0).1.contains("period 3"));
    assert_eq!(run_json(misere_check().arg("--json").arg(path("a.json")), 0)["order"], 6);
    convert("a.json", "out.MSV", 0);
    assert!(document(&fs::read(path("out.MSV")).unwrap()).contains("rules=\"0.33\""));
    assert_eq!(convert("out.MSV", "-", 0).0, fs::read_to_string(path("a.json")).unwrap());

    fs::write(path("false.msv"), edited(&[("{2, 3}", "{2}")])).unwrap();
    assert!(convert("false.msv", "b.json", 1).1.contains("false.msv: this is not the quotient"));
    convert("missing.msv", "b.json", 2);
    assert!(!path("b.json").exists());
    convert("in.msv", "./in.msv", 2);
    assert_eq!(fs::read(path("in.msv")).unwrap(), msv(SUBTRACTION));
}

#[test]
fn persist_goes_on_from_its_file_and_never_loses_ground() {
    let folder = tempfile::tempdir().unwrap();
    let solve = |arguments: &[&str], code| run(misere().current_dir(&folder).arg("solve").args(arguments), code);
    let saved = folder.path().join("q-0.77.msv");
    solve(&["kayles", "-p", "--maxheap", "20"], 0);
    assert_eq!(last_heap(&saved), 20);
    assert!(solve(&["0.77", "--persist", "--maxheap", "10", "-a"], 0).1.contains("Verified q-0.77.msv to heap 20"));
    assert_eq!(last_heap(&saved), 20);

    fs::rename(&saved, folder.path().join("q-TakeAndBreak(0.77).msv")).unwrap();
    let (certificate, notes) = solve(&[".77", "-p", "-o", "-"], 0);
    assert!(notes.contains("Verified q-TakeAndBreak(0.77).msv to heap 20"));
    assert_eq!(certificate.as_bytes(), solved("0.77", None).as_bytes());
    assert_eq!(last_heap(&saved), 168);

    fs::write(&saved, msv(SUBTRACTION)).unwrap();
    assert!(solve(&["0.77", "-p"], 2).1.contains("it holds 0.33, not 0.77"));
    assert_eq!(fs::read(&saved).unwrap(), msv(SUBTRACTION));
    assert!(solve(&["--resume", "q-0.77.msv", "--json"], 0).0.contains("\"0.33\""));
    assert!(solve(&["*2#", "-p"], 2).1.contains("needs a take-and-break code"));
}

#[test]
fn a_code_that_miseresolver_plays_differently_is_respelled_or_refused() {
    let rules = |code| document(&solved(code, Some(4)).to_msv().unwrap());
    assert!(rules("0.{1,2!,3?}").contains("rules=\"0.{1,2!,3?}\""));
    assert!(rules("0.E?").contains("rules=\"0.{1,2!,3?}\""));
    assert!(solved("0.A?", Some(4)).to_msv().unwrap_err().to_string().contains("no code that it plays as this game"));

    // MisereSolver's 0.E? has no move from heap 2, and so begins as 0.C? does.
    let theirs = rules("0.C?").replace("0.C?", "0.E?");
    assert!(matches!(Proof::from_bytes(theirs.as_bytes()), Err(Error::Input(cause)) if cause.contains("omits")));
    let ours = rules("0.E?").replace("0.{1,2!,3?}", "0.E?");
    assert_eq!(Proof::from_bytes(ours.as_bytes()).unwrap().as_bytes(), solved("0.E?", Some(4)).as_bytes());
}

#[test]
fn persist_uses_the_name_that_miseresolver_looks_for() {
    let folder = tempfile::tempdir().unwrap();
    for (typed, name) in [("0.33[1033]", "q-0.33[1033].msv"), ("00.3f0", "q-0.3F.msv")] {
        run(misere().current_dir(&folder).args(["solve", typed, "-p", "--maxheap", "5"]), 0);
        assert_eq!(last_heap(&folder.path().join(name)), 5);
    }
}

#[test]
fn show_and_outcome_verify_an_msv_file_and_open_it() {
    let folder = tempfile::tempdir().unwrap();
    let command = |words: &[&str], code| run(misere().current_dir(&folder).args(words), code).0;
    fs::write(folder.path().join("q-0.33.msv"), msv(SUBTRACTION)).unwrap();
    fs::write(folder.path().join("quotient.xml"), SUBTRACTION).unwrap();
    for file in ["q-0.33.msv", "quotient.xml"] {
        assert!(command(&["show", file], 0).contains(solved("0.33", None).sha256()));
        assert!(command(&["outcome", file, "2", "3002"], 0).starts_with("P:"));
    }
    fs::write(folder.path().join("false.msv"), edited(&[("{2, 3}", "{2}")])).unwrap();
    command(&["show", "false.msv"], 1);
    command(&["outcome", "false.msv", "1"], 1);
}
