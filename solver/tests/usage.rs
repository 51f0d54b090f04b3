//! Bad usage. Having a test here also makes `cargo test` build the `misere` program for the end-to-end tests.

use std::process::Command;

#[test]
fn bad_usage_is_exit_2_with_the_cause_on_standard_error() {
    for (arguments, cause) in [
        ("solve", "<GAME>"),
        ("solve 0.77 --max-order 0", "--max-order"),
        ("solve 0.77 --max-heap many", "--max-heap"),
        ("solve 0.77 --timeout soon", "expected seconds"),
        ("solve 0.77 --max-memory lots", "expected a size"),
        ("solve --resume no-such-file.json", "no-such-file.json"),
        ("dissolve", "dissolve"),
    ] {
        let output = Command::new(env!("CARGO_BIN_EXE_misere")).args(arguments.split(' ')).output().unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}");
        assert!(String::from_utf8(output.stderr).unwrap().contains(cause), "{arguments}");
    }
}
