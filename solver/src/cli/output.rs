//! Where a command's results and remarks go.

use std::io::{self, Write};

use terminal_size::{Width, terminal_size_of};

use crate::{Error, RenderOptions};

/// How to render a result for standard output: as wide as the terminal, if that is one.
pub fn for_stdout() -> RenderOptions {
    let mut options = RenderOptions::default();
    options.width = terminal_size_of(io::stdout()).map(|(Width(columns), _)| usize::from(columns));
    options
}

/// Writes a result to standard output.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    let mut stdout = io::stdout().lock();
    printed(stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()))
}

/// What came of writing to standard output. A reader that has gone away, as `head` does, is no error.
pub fn printed(result: io::Result<()>) -> Result<(), Error> {
    match result {
        Err(source) if source.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Io { path: "standard output".into(), source })
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, if anything is there to read it.
pub fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}
