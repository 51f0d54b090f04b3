//! Long runs under `nohup`, `ulimit` and Slurm, as their users start them.

#![cfg(unix)]

use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::programs::{heeding_signals, repository, run};
use crate::survey_folder::{Desk, SMALL};

/// A survey of `0.3 0.07` that finishes the first and never the second.
const ENDLESS: &str =
    "survey games.txt --finite --out out --threads 1 --max-order 1000000 --max-steps 1000000000000 --press-on";

/// Starts a line of bash, and returns once it has made a file.
fn start(desk: &Desk, line: &str, file: &str) -> Child {
    let mut child = heeding_signals(&desk.shell(line)).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    while !desk.path(file).exists() {
        assert_eq!(child.try_wait().unwrap(), None);
        sleep(Duration::from_millis(10));
    }
    child
}

fn send(signal: &str, child: &Child) {
    run(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]), 0);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let desk = Desk::with_games("0.3 0.07");
    let mut child = start(&desk, &format!("trap '' INT; exec nohup misere {ENDLESS}"), "out/rows.jsonl");
    send("HUP", &child);
    send("INT", &child);
    sleep(Duration::from_millis(1500));
    assert_eq!(child.try_wait().unwrap(), None);
    send("TERM", &child);
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn the_limit_on_processor_time_stops_a_search_cleanly() {
    let desk = Desk::new();
    let (stdout, _) = run(&mut desk.shell("ulimit -S -t 1; misere solve 0.414 --timeout 0 --json -o F"), 3);
    assert!(stdout.contains("\"interrupted\"") && desk.names() == "F");
}

#[test]
fn a_second_signal_ends_a_wait_for_a_reader() {
    for pause in [0, 400] {
        let desk = Desk::new();
        // The file of --persist is written after the search, and before the pipe is opened.
        let mut child = start(&desk, "mkfifo pipe; exec misere solve 0.34 --persist -o pipe", "q-0.34.msv");
        send("TERM", &child);
        sleep(Duration::from_millis(pause));
        assert_eq!(child.try_wait().unwrap(), None);
        send("HUP", &child);
        assert!(child.wait().unwrap().signal().is_some());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn many_threads_fit_in_a_limit_on_addresses() {
    let desk = Desk::new();
    desk.ok(&format!("survey octal2 {SMALL} --out free"));
    for (limit, threads) in [("-v 1000000", 8), ("-v 400000", 64), ("-d 400000", 64)] {
        let survey = format!("rm -rf out; ulimit {limit}; misere survey octal2 {SMALL} --threads {threads} --out out");
        run(&mut desk.shell(&survey), 0);
        assert_eq!(desk.read("out/rows.jsonl"), desk.read("free/rows.jsonl"));
    }
}

/// Runs `scripts/survey.sbatch` as Slurm runs one task of the array from `first` to `last`.
fn task(desk: &Desk, settings: &str, [first, task, last]: [u32; 3], arguments: &str) -> Command {
    let mut command = desk.shell(&format!("{settings} bash \"$SCRIPT\" {arguments}"));
    command.env("SCRIPT", repository("scripts/survey.sbatch")).env_remove("MISERE");
    for (name, value) in [("MIN", first), ("ID", task), ("MAX", last), ("COUNT", last - first + 1)] {
        command.env(format!("SLURM_ARRAY_TASK_{name}"), value.to_string());
    }
    command
}

#[test]
fn a_task_of_a_job_array_does_its_shard() {
    let desk = Desk::new();
    let cases = [
        ("SLURM_CPUS_PER_TASK=4", [1, 7, 64], "day5", "survey day5 --shard 7/64 --threads 4"),
        ("SHARDS=64", [12, 13, 15], "day5 --threads 3", "survey day5 --threads 3 --shard 13/64"),
        ("SHARDS=2000 OFFSET=1000", [1, 1000, 1000], "day5", "survey day5 --shard 2000/2000 --threads 1"),
    ];
    for (settings, array, arguments, expected) in cases {
        let (stdout, _) = run(&mut task(&desk, &format!("MISERE=echo {settings}"), array, arguments), 0);
        assert_eq!(stdout.trim_end(), expected);
    }
    for (settings, array) in [("", [0, 0, 9]), ("OFFSET=1000", [1, 1, 9]), ("SHARDS=20 OFFSET=ten", [1, 1, 9])] {
        assert_eq!(run(&mut task(&desk, &format!("MISERE=echo {settings}"), array, "day5"), 2).0, "");
    }
}

#[test]
fn a_task_keeps_to_the_memory_of_its_job_however_that_was_asked_for() {
    let script = std::fs::read_to_string(repository("scripts/survey.sbatch")).unwrap();
    assert!(!script.contains("#SBATCH --mem"), "sbatch would refuse the other options for memory beside it");
    for settings in ["SLURM_MEM_PER_NODE=2 SLURM_CPUS_PER_TASK=2", "SLURM_MEM_PER_CPU=1 SLURM_CPUS_PER_TASK=2"] {
        let desk = Desk::with_games("0.07");
        run(&mut task(&desk, settings, [1, 1, 1], "games.txt --out out --max-steps 1000000000 --press-on"), 0);
        assert_eq!(desk.rows("out")[0]["budget"]["max_memory"], 1 << 19);
    }
}
