//! The game that some arguments name.

use std::path::Path;

use crate::cli::progress;
use crate::{Control, Disk, Error, Game, Setup};

/// The boards that an argument names, if it names boards and not a file.
pub fn setup(text: &str, disk: &Disk) -> Result<Option<Setup>, Error> {
    let is_meant = Setup::is_meant(text) && !Path::new(text).is_file();
    is_meant.then(|| Setup::from_argument(text, disk)).transpose()
}

/// Reads the game and lists its boards, within the limits.
pub fn read(arguments: &[String], disk: &Disk, control: &Control) -> Result<Game, Error> {
    let (arguments, disk) = (arguments.to_vec(), disk.clone());
    // A few typed words are read in no time, and need no watching.
    let is_typed = |word: &String| word.len() < 100 && word != "-" && !Path::new(word).exists();
    let is_quick = arguments.iter().all(is_typed) && !Setup::is_meant(&arguments.join(" "));
    let read = move |control: &Control| match setup(&arguments.join(" "), &disk)? {
        Some(setup) => setup.explore(control),
        None => Game::from_arguments(&arguments, Some(&disk), control),
    };
    if is_quick { read(control) } else { reading(control, read) }
}

/// Reads a command's input within its limits.
pub fn reading<T: Send + 'static>(
    control: &Control,
    read: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    progress::shown(&control.watching_memory(), |control| control.run(read)).map_err(|error| match error {
        Error::Stopped(cause) => Error::Stopped(format!("the input was still being read ({cause})")),
        other => other,
    })
}

/// Puts a sum of trees or boards together again, if it was not in one pair of quotes. Its terms are no heaps.
pub fn join_sum(game: &mut String, heaps: &mut Vec<String>) {
    let has_plus = game.trim_end().ends_with('+') || heaps.first().is_some_and(|word| word.starts_with('+'));
    if has_plus
        && (Setup::is_meant(game) || game.starts_with(['*', '∗', '{']) || game.trim_end_matches(['+', ' ']) == "0")
    {
        heaps.drain(..).for_each(|word| *game += &format!(" {word}"));
    }
}

/// The position that a game stands for when it has no heaps after it: its boards, or the trees that were typed.
pub fn start(game: &Game, typed: &str) -> String {
    match game.setup() {
        Some(setup) if setup.names().is_empty() => "0".into(),
        Some(setup) => setup.names().join(" + "),
        None if game.last_heap().is_some() && typed.parse::<Game>().is_ok() => typed.to_owned(),
        None => String::new(),
    }
}
