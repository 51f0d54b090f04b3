//! Every command saves in one way, and none loses work: `docs/reference/saving.md`.

use std::fs;

use crate::library::solve_finite;
use crate::programs::{misere_check, repository, run};
use crate::survey_folder::Desk;

/// A desk with some files of the repository, under short names.
fn desk_with(files: &[(&str, &str)]) -> Desk {
    let desk = Desk::new();
    for (name, source) in files {
        desk.write(name, fs::read(repository(source)).unwrap());
    }
    desk
}

fn bytes(desk: &Desk, name: &str) -> Vec<u8> {
    fs::read(desk.path(name)).unwrap()
}

fn unpacked(desk: &Desk, name: &str) -> Vec<u8> {
    let mut unpacked = Vec::new();
    std::io::copy(&mut flate2::read::GzDecoder::new(&bytes(desk, name)[..]), &mut unpacked).unwrap();
    unpacked
}

#[test]
fn the_ending_names_the_format_in_every_command() {
    let desk = desk_with(&[("claim.toml", "certs/published/0.750.toml")]);
    desk.ok("solve 0.75 -o k.json");
    desk.ok("convert k.json k.msv");
    let shown = |format| desk.ok(&format!("show k.json --format {format}")).into_bytes();
    let formats = [("html", shown("html")), ("TEX", shown("latex")), ("g", shown("gap")), ("txt", shown("text"))];
    for command in ["solve 0.75 -o", "audit claim.toml -o", "convert k.json", "show k.json -o"] {
        for (ending, expected) in &formats {
            desk.ok(&format!("{command} out.{ending}"));
            assert!(bytes(&desk, &format!("out.{ending}")) == *expected, "{command} out.{ending}");
        }
        desk.ok(&format!("{command} out.msv"));
        assert!(bytes(&desk, "out.msv").starts_with(b"PK"));
        assert!(desk.ok("convert out.msv -") == desk.read("k.json"));

        desk.ok(&format!("{command} named.tex --format html"));
        assert!(bytes(&desk, "named.tex") == formats[0].1);
        desk.expect(&format!("{command} out.csv"), 2, "writes no .csv file");
    }
    for command in ["solve 0.75 -o", "audit claim.toml -o", "convert k.msv"] {
        desk.ok(&format!("{command} k.json.gz"));
        assert!(unpacked(&desk, "k.json.gz") == bytes(&desk, "k.json"));
        run(misere_check().arg(desk.path("k.json.gz")), 0);
    }
    assert_eq!(desk.names(), "claim.toml k.json k.json.gz k.msv named.tex out.TEX out.g out.html out.msv out.txt");
}

#[test]
fn a_report_goes_by_its_ending_and_spares_its_survey() {
    let desk = Desk::with_games("0.3 0.34");
    desk.ok("survey games.txt --out out");
    for (ending, format) in [("csv", "csv"), ("tex", "latex"), ("json", "json"), ("jsonl", "jsonl"), ("log", "text")] {
        desk.ok(&format!("report out -o r.{ending}"));
        assert_eq!(desk.read(&format!("r.{ending}")), desk.ok(&format!("report out --format {format}")));
    }
    desk.ok("report out -o r.csv --format text");
    assert_eq!(desk.read("r.csv"), desk.read("r.log"));
    desk.ok("report out -o r.html");
    assert!(desk.path("r.html/index.html").exists());
    desk.expect("report out -o r.msv", 2, "writes no .msv file");
    desk.expect("report out -o out/survey.json", 2, "would be lost");
    desk.expect("report out -o out/rows.jsonl --format csv", 2, "would be lost");
}

#[test]
fn answers_and_genus_tables_are_saved_in_the_same_way() {
    let desk = Desk::new();
    desk.ok("outcome 0.137 20 -o F.json");
    desk.ok("outcome 0.137 20 -o F.html");
    assert_eq!(desk.read("F.html"), desk.ok("show F.json --format html"));
    desk.ok("genus 0.137 --max-heap 5 -o genus.tex");
    assert_eq!(desk.read("genus.tex"), desk.ok("genus 0.137 --max-heap 5 --format latex"));
    desk.expect("genus 0.137 -o genus.msv", 2, "writes no .msv file");

    desk.ok("outcome 0.137 12 -o F.json");
    desk.expect("solve 0.137 --max-heap 11 -o F.json", 0, "kept as \"F.position.json\"");
    desk.expect("outcome 0.137 3 -o F.json", 0, "kept as \"F.to-heap-11.json\"");
    desk.ok("solve 0.137 --max-heap 4 -o F.json");
    desk.expect("genus 0.137 --max-heap 5 -o F.json", 0, "kept as \"F.to-heap-4.json\"");
    assert_eq!(desk.names(), "F.html F.json F.position.json F.to-heap-11.json F.to-heap-4.json genus.tex");
}

#[test]
fn saving_is_advised_only_to_those_who_have_not_saved() {
    let desk = Desk::new();
    let advises_saving = |arguments: &str| {
        let output = desk.command(arguments).output().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(said.contains("Abridged") || said.contains("--infinite shows"), "{arguments}: {said}");
        said.contains("-o ")
    };
    for solve in ["solve *(2#210)(2#30)3#21 --analyze", "solve 0.404", "solve 0.404 --infinite"] {
        assert!(advises_saving(solve), "{solve}");
        assert!(!advises_saving(&format!("{solve} -o F.json")), "{solve}");
    }
    assert!(!advises_saving("show F.json --format summary") && !advises_saving("convert F.json - --format summary"));
}

#[test]
fn a_result_that_lacks_the_format_is_saved_all_the_same() {
    let desk = Desk::new();
    desk.expect("solve 0.75 -o k.smt2", 2, "saved as \"k.smt2.json\"");
    run(misere_check().arg(desk.path("k.smt2.json")), 0);
    assert_eq!(desk.expect("solve *2#0 -o tree.msv", 2, "take-and-break code"), "");
    assert_eq!(desk.names(), "k.smt2.json");
}

#[test]
fn a_certificate_under_any_ending_is_read_back_and_kept_beside_a_shorter_one() {
    let by_ending = ["", ".json", ".msv", ".MSV", ".dat"].map(|ending| (ending, ""));
    let by_flag = [(".txt", "--format json"), (".json", "--format msv")];
    for (ending, flag) in by_ending.into_iter().chain(by_flag) {
        for ending in [ending.to_owned(), format!("{ending}.gz")] {
            let desk = Desk::new();
            let solve = |heap: u32| format!("solve 0.26 --max-heap {heap} -o F{ending} {flag}");
            desk.ok(&solve(8));
            desk.ok(&solve(14));
            desk.ok(&solve(14));
            assert_eq!(desk.names(), format!("F{ending}"));

            let (further, kept) = (bytes(&desk, &format!("F{ending}")), format!("F.to-heap-14{ending}"));
            desk.expect(&solve(10), 0, &format!("kept as \"{kept}\""));
            assert!(bytes(&desk, &kept) == further);
            assert!(desk.ok(&format!("show F{ending}")).contains("heaps up to 10"));

            let certificate = desk.ok("solve 0.26 --max-heap 14 -o -");
            assert!(desk.ok(&format!("convert {kept} - --format json")) == certificate, "{kept}");
            assert!(desk.ok(&format!("solve --resume {kept} --max-heap 3 -o -")) == certificate, "{kept}");
            assert!(desk.ok(&format!("outcome {kept} 1")).starts_with('N'), "{kept}");
        }
    }
}

#[test]
fn every_other_ending_holds_what_show_writes_and_spares_a_certificate() {
    let formats = [("txt", "text"), ("tex", "latex"), ("html", "html"), ("htm", "html"), ("g", "gap"), ("smt2", "smt")];
    for (ending, format) in formats {
        let desk = desk_with(&[("rule.json", "certs/algebraic/0.26.json")]);
        for ending in [ending.to_owned(), format!("{ending}.gz")] {
            desk.ok(&format!("convert rule.json F.{ending} --format json"));
            desk.expect(&format!("convert rule.json F.{ending}"), 0, &format!("kept as \"F.rule.{ending}\""));
            assert!(desk.ok(&format!("convert F.rule.{ending} - --format json")) == desk.read("rule.json"));
        }
        let shown = desk.ok(&format!("show rule.json --format {format}"));
        assert!(desk.read(&format!("F.{ending}")) == shown, "{ending}");
        assert!(unpacked(&desk, &format!("F.{ending}.gz")) == shown.as_bytes(), "{ending}");
    }
}

#[test]
fn a_claim_is_read_back_from_gzip() {
    let desk = Desk::new();
    desk.ok("show 0.75 -o claim.json.gz");
    assert!(desk.ok("audit claim.json.gz -o -") == desk.ok("solve 0.75 -o -"));
}

#[test]
fn an_archive_that_cannot_be_read_is_kept() {
    for ending in ["msv", "msv.gz", "json.gz"] {
        let (desk, name) = (Desk::new(), format!("F.{ending}"));
        desk.ok(&format!("solve 0.26 --max-heap 14 -o {name}"));
        let whole = bytes(&desk, &name);
        desk.write(&name, &whole[..whole.len() - 30]);
        desk.expect(&format!("convert {name} -"), 2, "cut off");
        desk.expect(&format!("solve 0.26 --max-heap 3 -o {name}"), 0, &format!("kept as \"F.earlier.{ending}\""));
    }
}

#[test]
fn keeping_a_certificate_replaces_nothing_and_is_not_done_twice() {
    let desk = Desk::new();
    desk.write("F.solved", "notes");
    for _ in 0..2 {
        desk.ok("solve 0.75 -o F");
        desk.expect("solve 0.75 --max-heap 3 -o F", 0, "kept as \"F.solved-2\"");
    }
    assert_eq!((desk.names().as_str(), desk.read("F.solved").as_str()), ("F F.solved F.solved-2", "notes"));
}

#[test]
fn a_rule_and_a_proof_of_infinity_outlast_a_partial_quotient() {
    let desk = desk_with(&[("rule.json", "certs/algebraic/0.26.json")]);
    let rule = desk.read("rule.json");
    desk.expect("solve 0.26 --max-heap 10 -o rule.json", 0, "kept as");
    assert_eq!(desk.read("rule.rule.json"), rule);

    // The run that finds the proof saves a partial quotient on its way there.
    for _ in 0..2 {
        desk.ok("solve 0.404 -o F.json");
        assert_eq!(desk.names(), "F.json rule.json rule.rule.json");
    }
    let proof = desk.read("F.json");
    desk.expect("solve 0.404 --finite -o F.json", 3, "kept as \"F.infinite.json\"");
    assert_eq!(desk.read("F.infinite.json"), proof);
}

#[test]
fn a_certificate_gives_way_to_a_better_one_or_another_games_but_to_no_text() {
    let desk = desk_with(&[("rule.json", "certs/algebraic/0.26.json")]);
    desk.ok("solve 0.26 --max-heap 10 -o F.json");
    desk.ok("convert rule.json F.json");
    desk.ok("solve 0.75 -o F.json");
    assert_eq!(desk.names(), "F.json rule.json");

    let certificate = desk.read("F.json");
    desk.expect("show rule.json -o F.json", 0, "kept as \"F.solved.json\"");
    assert_eq!(desk.read("F.solved.json"), certificate);
    desk.ok("show F.solved.json -o F.json");
    assert_eq!(desk.names(), "F.json F.solved.json rule.json");
}

#[test]
fn a_certificate_of_a_later_version_is_kept() {
    let desk = Desk::new();
    let rule = fs::read_to_string(repository("certs/algebraic/0.26.json")).unwrap();
    desk.write("F", rule.replace("misere-algebraic", "misere-future"));
    desk.expect("solve 0.26 --max-heap 3 -o F", 0, "kept as \"F.earlier\"");
}

#[test]
fn a_checkpoint_leaves_a_further_quotient_in_place() {
    let desk = desk_with(&[("F", "certs/partial/0.26-heap-40.json")]);
    let further = desk.read("F");
    let mut limits = misere::Limits::default();
    limits.max_heap = Some(misere::Heap(5));
    let shorter = solve_finite(&"0.26".parse().unwrap(), &limits).finite;
    misere::Destination::new(&desk.path("F"), &Default::default())
        .unwrap()
        .checkpoint(shorter.as_bytes(), &shorter)
        .unwrap();
    assert!(desk.read("F") == further && desk.names() == "F");
}

#[test]
fn what_cannot_be_written_is_refused_before_the_search() {
    let desk = Desk::new();
    desk.write("locked", "mine");
    let mut permissions = fs::metadata(desk.path("locked")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(desk.path("locked"), permissions).unwrap();
    for (name, cause) in [("locked", "read-only"), (".", "directory"), ("new/", "name of a file"), ("no/F", "no/F")] {
        assert_eq!(desk.expect(&format!("solve 0.75 -o {name}"), 2, cause), "");
    }
    assert_eq!((desk.names().as_str(), desk.read("locked").as_str()), ("locked", "mine"));
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    /// A search that makes checkpoints, and ends by itself.
    const WITH_CHECKPOINTS: &str = "misere solve 0.414 --threads 1 --timeout 1.5";

    #[test]
    fn links_are_followed_and_permissions_stay() {
        let desk = Desk::new();
        fs::create_dir(desk.path("store")).unwrap();
        symlink("store/next", desk.path("link")).unwrap();
        symlink("real", desk.path("store/next")).unwrap();
        desk.ok("solve 0.75 -o link");
        fs::set_permissions(desk.path("store/real"), fs::Permissions::from_mode(0o600)).unwrap();
        desk.expect("solve 0.75 --max-heap 3 -o link", 0, "kept as \"store/real.solved\"");
        assert!(desk.path("link").is_symlink() && desk.path("store/next").is_symlink());
        assert_eq!(fs::metadata(desk.path("store/real")).unwrap().permissions().mode() & 0o777, 0o600);

        symlink("loop", desk.path("loop")).unwrap();
        desk.expect("solve 0.75 -o loop", 2, "symbolic links");
    }

    #[test]
    fn a_file_that_the_shell_opened_is_added_to() {
        let desk = Desk::new();
        let certificate = desk.ok("solve 0.34 -o -");
        symlink("/dev/fd/1", desk.path("one")).unwrap();
        symlink("/dev/fd/3", desk.path("three")).unwrap();
        for redirection in ["one >> log", "three 3>> log", "log >> log", "one | cat >> log"] {
            desk.write("log", "before\n");
            run(&mut desk.shell(&format!("misere solve 0.34 -o {redirection}")), 0);
            assert_eq!(desk.read("log"), format!("before\n{certificate}"), "{redirection}");
        }
        assert!(desk.path("one").is_symlink());
        run(&mut desk.shell("misere solve 0.34 -o three 3>&-"), 2);
    }

    #[test]
    fn a_stream_gets_one_certificate_and_no_checkpoint() {
        let desk = Desk::new();
        symlink("/dev/fd/1", desk.path("one")).unwrap();
        let lines = [
            format!("{WITH_CHECKPOINTS} -o one >> logged"),
            format!("{WITH_CHECKPOINTS} -o >(gzip > packed); wait $!"),
            format!("mkfifo pipe; cat pipe > piped & timeout 60 {WITH_CHECKPOINTS} -o pipe; wait"),
        ];
        for (line, file) in lines.iter().zip(["logged", "packed", "piped"]) {
            desk.shell(line).output().unwrap();
            run(misere_check().arg(desk.path(file)), 0);
        }
    }

    /// Linux answers EINVAL to a sync of `/dev/null`, as some file systems do to any.
    #[cfg(target_os = "linux")]
    #[test]
    fn a_survey_goes_on_where_its_rows_cannot_be_synced() {
        let desk = Desk::with_games("0.3 0.34");
        desk.ok("survey games.txt --out out --shard 1/2");
        symlink("/dev/null", desk.path("out/rows-2-of-2.jsonl")).unwrap();
        desk.expect("survey games.txt --out out --shard 2/2", 0, "1 solved");
    }

    #[test]
    fn a_limit_on_file_size_is_a_clear_error_and_leaves_nothing() {
        let desk = Desk::new();
        desk.ok("solve 0.26 --max-heap 3 -o F");
        desk.ok("solve 0.75 -o G");
        let before = [desk.read("F"), desk.read("G")];
        for file in ["F", "G --format html", "new"] {
            let (_, stderr) =
                run(&mut desk.shell(&format!("ulimit -f 4; misere solve 0.26 --max-heap 16 -o {file}")), 2);
            assert!(stderr.contains("ulimit -f"), "{stderr}");
        }
        assert_eq!((desk.names().as_str(), [desk.read("F"), desk.read("G")]), ("F G", before));
    }
}
