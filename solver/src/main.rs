//! The `misere` program.

fn main() -> std::process::ExitCode {
    misere::cli::main(std::env::args_os().collect())
}
