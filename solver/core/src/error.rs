//! The one error type of the library.

use std::io;
use std::path::PathBuf;

/// Why something that was asked for could not be done.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, or past a stated limit.
    #[error("{0}")]
    Input(String),
    /// The input is well-formed, and what it states is false.
    #[error("{0}")]
    False(String),
    /// A limit or an interrupt ended work that has no partial result. The text says which.
    #[error("{0}")]
    Stopped(String),
    /// A file could not be read or written.
    #[error("{}: {source}", .path.display().to_string().escape_debug())]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
    /// The checker refused something that the solver worked out, which is a bug in one of the two.
    #[error("internal error, please report it: {0}")]
    Internal(String),
}

impl Error {
    /// The result of some work that may be given up at a limit.
    pub(crate) fn unless_stopped<T>(result: Result<T, impl Into<Error>>) -> Result<Option<T>, Error> {
        match result.map_err(Into::into) {
            Err(Error::Stopped(_)) => Ok(None),
            result => result.map(Some),
        }
    }

    /// For `map_err`: attaches the file's name to what the system said.
    pub fn at(path: impl Into<PathBuf>) -> impl FnOnce(io::Error) -> Error {
        |source| Error::Io { path: path.into(), source }
    }
}
