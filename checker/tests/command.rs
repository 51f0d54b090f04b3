//! The `misere-check` command and the Python checker, run as a user runs them on the files of the gallery.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const LOVES_ME: &str = "gallery/valid/loves-me.json";
const FORGED: &str = "gallery/forged/p-to-p-move.json";
const FINGERPRINT: &str = "2d2a0d1cb482cdac78f15b34b7bb3599ed4f02f9d98f7b45cda188e40c0e94dc";

struct Run {
    code: i32,
    out: String,
    err: String,
}

fn checker(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_misere-check"));
    command.args(arguments);
    command
}

fn run(mut command: Command, input: &[u8]) -> Run {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn check(arguments: &[&str]) -> Run {
    run(checker(arguments), b"")
}

fn lines(out: &str) -> Vec<Value> {
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn files_in(folder: &str) -> Vec<PathBuf> {
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

#[test]
fn a_valid_certificate_gets_one_sentence() {
    let sentence = format!(
        "The misère quotient of 0.3, for all heaps, has order 2 and 1 P-element, with period 2 from heap 1 \
         (SHA-256 {FINGERPRINT}).\n"
    );
    for Run { code, out, err } in [check(&[LOVES_ME]), run(checker(&["-"]), &fs::read(LOVES_ME).unwrap())] {
        assert_eq!((code, out.as_str(), err.as_str()), (0, sentence.as_str(), ""));
    }
}

#[test]
fn json_has_one_line_for_each_file() {
    let Run { code, out, .. } = check(&["--json", LOVES_ME, FORGED]);
    let valid = json!({
        "file": LOVES_ME, "valid": true, "game": "0.3", "order": 2, "p_count": 1, "scope": "all heaps",
        "period": 2, "period_start": 1, "infinite": false, "infinite_at": null, "witness": null,
        "rule_up_to": null, "sha256": FINGERPRINT,
    });
    let reason = "the P-condition fails: heap 2 of value 1 moves to 1, and 1·0 and 1·0 are in P";
    assert_eq!((code, lines(&out)), (1, vec![valid, json!({"file": FORGED, "valid": false, "reason": reason})]));
}

#[test]
fn json_has_the_title_the_value_and_whether_the_listing_is_partial() {
    let files = ["gallery/search/valid/partial.json", "gallery/search/valid/value.json"];
    let keys = |line: &Value| json!([line["title"], line["misere_value"], line["listing_is_partial"], line["game"]]);
    let found: Vec<Value> = lines(&check(&["--json", files[0], files[1]]).out).iter().map(keys).collect();
    let partial = json!(["a sketch", null, true, "the listed game of 3 heaps"]);
    assert_eq!(found, [partial, json!([null, 3, false, "the listed game on heaps 0 to 6"])]);
}

#[test]
fn a_theorem_for_all_sizes_gets_its_claims_or_the_least_heap_that_fails() {
    let files = ["gallery/rules/valid/one-or-two.json", "gallery/rules/forged/misere-end-called-p.json"];
    let Run { code, out, .. } = check(&["--json", files[0], files[1]]);
    let [valid, forged] = &lines(&out)[..] else { panic!("{out}") };
    assert_eq!((code, &valid["formulas"]), (1, &json!({"misere": {"pile": "n % 3 == 1"}})));
    assert_eq!(forged["reason"], "the misère condition fails: pile(0) is in the set, but has no option");
}

#[test]
fn json_gives_the_scope_by_name() {
    let Run { out, .. } = check(&["--json", "gallery/valid/names-that-are-other-numbers.json"]);
    assert_eq!(lines(&out)[0]["scope"], "heaps up to \"4\" in the order listed");
}

#[test]
fn a_statement_follows_its_verdict_and_only_that() {
    let Run { code, out, .. } = check(&[LOVES_ME, "--statement"]);
    assert!(code == 0 && out.starts_with(&(check(&[LOVES_ME]).out + "\n")) && out.contains("  0: 0 1\n  1: 1 0\n"));
    let unexpected = ["gallery/valid/wild.json", "--statement", "--expect-sha256", FINGERPRINT];
    for (arguments, code) in
        [(&[FORGED, "--statement"][..], 1), (&unexpected, 1), (&[LOVES_ME, "--statement", "--json"], 2)]
    {
        let run = check(arguments);
        assert_eq!((run.code, run.out.as_str()), (code, ""));
    }
}

#[test]
fn the_worst_file_decides_the_exit_code_and_none_is_skipped() {
    let Run { code, out, err } = check(&["missing.json", LOVES_ME]);
    assert!(code == 2 && out.starts_with(LOVES_ME) && err.starts_with("missing.json: NOT CHECKED: cannot be read"));
    let Run { code, err, .. } = check(&[FORGED, "missing.json", LOVES_ME]);
    assert!(code == 1 && err.starts_with(&format!("{FORGED}: REJECTED: the P-condition fails")));
    assert_eq!(check(&[]).code, 2);
}

#[test]
fn an_expected_fingerprint_is_enforced() {
    assert_eq!(check(&[LOVES_ME, "--expect-sha256", &FINGERPRINT.to_uppercase()]).code, 0);
    let Run { code, out, err } = check(&["gallery/valid/wild.json", "--expect-sha256", FINGERPRINT]);
    assert!(code == 1 && out.is_empty() && err.contains("not the expected"), "{err}");
    assert_eq!(check(&[LOVES_ME, "--expect-sha256", &FINGERPRINT[..8]]).code, 2);
    assert_eq!(check(&[LOVES_ME, "--expect-sha256", &"g".repeat(64)]).code, 2);
}

#[test]
fn each_limit_has_its_flag() {
    for flag in ["--max-bytes", "--max-order", "--max-heaps", "--max-records", "--max-code-length"] {
        let Run { code, err, .. } = check(&[LOVES_ME, flag, "1"]);
        assert!(code == 2 && err.contains(flag), "{err}");
    }
    assert!(run(checker(&["-", "--max-bytes", "5"]), b"{ }   ").err.contains("--max-bytes"));
    assert_eq!(check(&[LOVES_ME, "--effort", "0"]).code, 2);
    assert_eq!(check(&[LOVES_ME, "--effort", "9", "--threads", "3"]).code, 0);
}

#[test]
fn the_work_of_refused_threads_is_still_done() {
    let mut file: Value = serde_json::from_slice(&fs::read(LOVES_ME).unwrap()).unwrap();
    let record = file["records"][0].clone();
    file["records"].as_array_mut().unwrap().resize(3000, record);
    let without_threads = |file: &Value| {
        let mut command = checker(&["-", "--threads", "3"]);
        command.env("RUST_MIN_STACK", (usize::MAX / 4).to_string());
        run(command, file.to_string().as_bytes())
    };
    assert_eq!(without_threads(&file).code, 0);
    for index in [2999, 2998, 2997] {
        file["records"][index]["options"] = json!([0, 1]);
        let Run { code, err, .. } = without_threads(&file);
        assert!(code == 1 && err.contains(&format!("record {index} is not")), "{err}");
    }
}

#[test]
fn a_folder_stands_for_its_certificates() {
    let folder = tempfile::tempdir().unwrap();
    let name = folder.path().to_str().unwrap();
    assert!(matches!(check(&[name]), Run { code: 2, err, .. } if err.contains("holds no")));
    fs::create_dir(folder.path().join("more")).unwrap();
    for file in ["b.json", "a.JSON", "._a.json", "SHA256SUMS", "more/c.json.gz"] {
        fs::copy(LOVES_ME, folder.path().join(file)).unwrap();
    }
    let Run { code, out, .. } = check(&[name, "--json"]);
    let files: Vec<_> = lines(&out).iter().map(|line| PathBuf::from(line["file"].as_str().unwrap())).collect();
    assert_eq!((code, files), (0, ["a.JSON", "b.json", "more/c.json.gz"].map(|file| folder.path().join(file)).into()));
}

#[test]
fn a_file_name_cannot_control_the_terminal() {
    let name = "\u{1b}[2J\u{9b}\u{202e}.json";
    assert!(check(&[name]).err.starts_with(r"\u{1b}[2J\u{9b}\u{202e}.json: "));
    let out = check(&[name, "--json"]).out;
    assert!(out.is_ascii() && lines(&out)[0]["file"] == name, "{out}");
}

#[test]
fn a_closed_pipe_leaves_the_exit_code_right() {
    for (file, code) in [(LOVES_ME, 0), (FORGED, 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = checker(&["--json", LOVES_ME, file]).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(code), Vec::new()));
    }
}

#[test]
fn both_checkers_give_every_exhibit_the_same_verdict() {
    for (folder, code) in [("gallery/valid", 0), ("gallery/forged", 1), ("gallery/malformed", 2)] {
        let files = files_in(folder);
        let mut python = Command::new("python3");
        python.args(["-I", "-S", "python/misere_check.py"]).args(&files);
        let (first, second) = (check(&["--json", folder]), run(python, b""));
        for run in [&first, &second] {
            assert_eq!((run.code, run.out.lines().count()), (code, files.len()), "{}", run.err);
        }
        for (line, second) in lines(&first.out).iter().zip(second.out.lines()) {
            let expected = match code {
                0 => line["sha256"].as_str().unwrap(),
                1 => line["reason"].as_str().unwrap().split_once(':').unwrap().0,
                _ => ": unreadable or malformed",
            };
            assert!(second.contains(expected) && line["valid"] == (code == 0), "{second} against {line}");
        }
    }
}
