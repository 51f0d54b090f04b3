//! `misere solve` as a user meets it: what it prints and saves, and how it stops.

use std::fs;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use misere::{Heap, Limits};
use serde_json::{Value, json};

use crate::game_tree::GameTree;
use crate::library::solve_finite;
use crate::programs::{misere, misere_check, repository, run, run_json};

fn solve(arguments: &str) -> Command {
    let mut command = misere();
    command.arg("solve").args(arguments.split(' '));
    command
}

fn certificate_of(arguments: &str) -> String {
    run(solve(arguments).args(["-o", "-"]), 0).0
}

fn fingerprint(file: &Path) -> Value {
    run_json(misere_check().arg("--json").arg(file), 0)["sha256"].clone()
}

#[test]
fn known_solutions() {
    for game in ["0.77", "0.123", "0.34", "0.75", "0.53", "0.115", "0.152", "0.137 --max-heap 20", "0.333"] {
        insta::assert_snapshot!(game.replace(" --max-heap ", "-to-"), run(&mut solve(game), 0).0);
    }
}

/// The fingerprint is that of release 0.1.0, which verified by another method.
#[test]
fn a_quotient_with_hundreds_of_records_of_one_value_is_verified() {
    let result = run_json(&mut solve("0.543 --max-heap 60 --json"), 0);
    assert_eq!(result["order"], 234);
    assert_eq!(result["sha256"], "0578a1b06b717ea7cec13a8f2577d1563047e28385799dcf4fd9930d8c9af008");
}

/// Past order 3,000 the search takes several heaps of 0.26 at a stride. Heap 8n has the order 8n² − 4n.
#[test]
fn a_stride_passes_no_limit() {
    for (limit, code, heap) in [("--max-heap 168", 0, 168), ("--max-order 3444", 3, 168)] {
        let result = run_json(&mut solve(&format!("0.26 --finite {limit} --json")), code);
        assert_eq!([&result["heap"], &result["order"]], [heap, 3444], "{limit}");
    }
}

#[test]
fn kayles_is_solved_saved_and_checked() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("kayles.json");
    let result = run_json(solve("0.77 --json -o").arg(&file), 0);
    let expected =
        json!({"game": "0.77", "status": "solved", "order": 40, "p_count": 9, "period": 12, "period_start": 71});
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&result[key], value, "{key}");
    }
    assert_eq!(result["sha256"], fingerprint(&file));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn certificates_follow_the_schema() {
    let schema = serde_json::from_slice(&fs::read(repository("schemas/certificate.schema.json")).unwrap()).unwrap();
    let validator = jsonschema::validator_for(&schema).unwrap();
    for game in
        ["0.77", "0.0", "0.07 --max-heap 0", "0.336 --max-heap 12", "*2#320", "grundy --max-heap 20", "0.[3310]"]
    {
        let mut certificate: Value = serde_json::from_str(&certificate_of(game)).unwrap();
        assert!(validator.is_valid(&certificate), "{game}");
        certificate["remark"] = json!("unchecked");
        assert!(!validator.is_valid(&certificate), "{game}");
    }
}

#[test]
fn threads_change_no_byte() {
    for game in ["0.07 --max-heap 33", "0.644"] {
        let one = certificate_of(&format!("{game} --threads 1"));
        assert!([2, 5].iter().all(|threads| certificate_of(&format!("{game} --threads {threads}")) == one), "{game}");
    }
}

#[test]
fn several_codes_are_solved_in_turn() {
    let lines = run(&mut solve("0.75 0.34 --json"), 0).0;
    let orders: Vec<Value> =
        lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["order"].clone()).collect();
    assert_eq!(orders, [8, 12]);
    assert!(run(&mut solve("0.75 0.34 -o both.json"), 2).1.contains("one game"));
}

#[test]
fn each_limit_gives_the_last_proven_quotient_and_names_its_flag() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("partial.json");
    for (arguments, code, stop, flag, reached) in [
        ("0.07 --max-heap 30", 0, "max-heap", "--max-heap", Some((30, 360))),
        ("0.07 --max-order 360", 3, "max-order", "--max-order", Some((30, 360))),
        ("0.07 --max-order 359", 3, "max-order", "--max-order", Some((29, 176))),
        ("0.07", 3, "looks-infinite", "--infinite", Some((33, 638))),
        ("4.76 --press-on --max-order 2000", 3, "max-order", "--max-order", Some((5, 30))),
        ("4.76 --press-on --max-memory 2M", 3, "max-memory", "--max-memory", Some((5, 30))),
        ("0.26 --max-memory 4M", 3, "max-memory", "--max-memory", None),
        ("0.414 --timeout 0.2", 3, "timeout", "--timeout", None),
    ] {
        let (stdout, stderr) = run(solve(arguments).args(["--finite", "--json", "-o"]).arg(&file), code);
        let result: Value = serde_json::from_str(&stdout).unwrap();
        assert_eq!([&result["status"], &result["stop"]], ["partial", stop], "{arguments}");
        assert!(result["period"].is_null() && stderr.contains(flag), "{arguments}: {stderr}");
        assert!(reached.is_none_or(|(heap, order)| result["heap"] == heap && result["order"] == order), "{result}");
        assert_eq!(result["sha256"], fingerprint(&file));
    }
}

#[test]
fn the_letters_past_v_are_digits_when_typed_and_in_a_certificate() {
    assert_eq!(run_json(&mut solve("0.7x --max-heap 3 --json"), 0)["game"], "0.7{0,5}");
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("lettered.json");
    let certificate = certificate_of("0.&33; --max-heap 12");
    fs::write(&file, certificate.replace("0.{0,5}", "0.X")).unwrap();
    assert_ne!(fs::read_to_string(&file).unwrap(), certificate);
    assert_eq!(run_json(solve("--max-heap 13 --json --resume").arg(&file), 0)["game"], "0.{0,5}");
}

#[test]
fn an_unwritable_output_is_refused_before_the_search() {
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path().join("missing/out.json"), folder.path().to_owned()] {
        let (stdout, stderr) = run(solve("0.414 --timeout 0 -o").arg(&path), 2);
        assert!(stdout.is_empty() && stderr.contains(path.to_str().unwrap()), "{stderr}");
    }
}

#[test]
fn a_file_of_rules_is_not_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let (file, rules) = (folder.path().join("rules.json"), r#"{"options": [[], [[0]]]}"#);
    fs::write(&file, rules).unwrap();
    assert!(run(solve("-o").args([&file, &file]), 2).1.contains("would be lost"));
    assert_eq!(fs::read_to_string(&file).unwrap(), rules);
}

/// Two trees whose quotients have elements of period 4 and 6. In the second a diagonal runs long and then ends.
#[test]
fn periods_greater_than_two_are_found() {
    let trees: [(&[&[u64]], usize); 2] = [
        (&[&[], &[0], &[0, 1], &[2], &[0, 3], &[1, 3, 4], &[3, 4, 5]], 4),
        (&[&[], &[0], &[0, 1], &[2], &[0, 2, 3], &[1, 2, 3, 4], &[1, 2, 3, 4, 5]], 6),
    ];
    for (moves, period) in trees {
        let written = moves.iter().fold(Vec::<String>::new(), |mut written, options| {
            let options: Vec<&str> = options.iter().map(|&option| &written[option as usize][..]).collect();
            written.push(format!("{{{}}}", options.join(",")));
            written
        });
        let solution = solve_finite(&written.last().unwrap().parse().unwrap(), &Limits::default());
        assert_eq!(solution.stop, None);
        let (quotient, monoid) = (solution.quotient(), solution.quotient().monoid());
        let period_of = |x| {
            let powers: Vec<_> = std::iter::successors(Some(x), |&y| Some(monoid.product(x, y))).take(200).collect();
            1 + powers[101..].iter().position(|&power| power == powers[100]).unwrap()
        };
        assert_eq!(monoid.elements().map(period_of).max(), Some(period));
        let mut tree = GameTree::new(|heap| moves[heap as usize].iter().map(|&option| vec![option]).collect());
        for (top, twos) in (0..5).flat_map(|top| (0..8).map(move |twos| (top, twos))) {
            let position = [vec![2; twos], vec![6; top]].concat();
            let value = quotient.position_value(&position.iter().copied().map(Heap).collect::<Vec<_>>()).unwrap();
            assert_eq!(quotient.is_p(value), tree.is_p(&position), "{position:?}");
        }
    }
}

#[test]
fn resuming_ends_in_the_same_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("part.json");
    for (game, stops, end) in [("0.77", [0, 26, 100], 200), ("0.644", [20, 332, 5000], 9000), ("0.07", [9, 31, 33], 33)]
    {
        let whole = certificate_of(&format!("{game} --max-heap {end}"));
        for stop in stops {
            run(solve(&format!("{game} --max-heap {stop} -o")).arg(&file), 0);
            let resumed = run(solve(&format!("--max-heap {end} -o - --resume")).arg(&file), 0).0;
            assert!(resumed == whole, "{game} from heap {stop}");
        }
    }
    assert!(run(solve("0.77 --resume").arg(&file), 2).1.contains("is of 0.07, not 0.77"));
    fs::write(&file, fs::read_to_string(&file).unwrap().replace("\"0.07\"", "\"0.06\"")).unwrap();
    run(solve("--resume").arg(&file), 1);
}

/// Starts a search that never ends, and returns once it has saved a checkpoint.
fn endless_search(file: &Path) -> Child {
    let mut search = solve("0.414 --timeout 0 --threads 1 --json -o");
    search.arg(file);
    #[cfg(unix)]
    let mut search = crate::programs::heeding_signals(&search);
    let mut child = search.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    while !file.exists() {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(20));
    }
    child
}

#[test]
fn a_killed_run_resumes_to_the_same_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("checkpoint.json");
    let mut child = endless_search(&file);
    child.kill().unwrap();
    child.wait().unwrap();
    let saved: Value = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
    let end = saved["pretending"].as_array().unwrap().len() + 100;
    run(solve(&format!("--max-heap {end} --resume")).arg(&file).arg("-o").arg(&file), 0);
    assert!(fs::read_to_string(&file).unwrap() == certificate_of(&format!("0.414 --max-heap {end}")));
}

#[cfg(unix)]
#[test]
fn ctrl_c_reports_and_saves() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("checkpoint.json");
    let child = endless_search(&file);
    run(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]), 0);
    let output = child.wait_with_output().unwrap();
    let result: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &result["stop"]), (Some(3), &json!("interrupted")));
    assert_eq!(result["sha256"], fingerprint(&file));
}
