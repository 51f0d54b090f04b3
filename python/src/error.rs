//! The library's errors as Python's exceptions.

use misere::Error;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::{PyErr, import_exception};

import_exception!(misere._errors, Rejected);
import_exception!(misere._errors, Stopped);

pub fn exception(error: Error) -> PyErr {
    match error {
        Error::Input(reason) => PyValueError::new_err(reason),
        Error::False(reason) => Rejected::new_err(reason),
        Error::Stopped(cause) => Stopped::new_err(format!("no answer: {cause}")),
        // From a number, `OSError` makes the fitting subclass.
        Error::Io { ref path, ref source } => match source.raw_os_error().filter(|_| cfg!(unix)) {
            Some(number) => {
                let reason = source.to_string().replace(&format!(" (os error {number})"), "");
                PyOSError::new_err((number, reason, path.clone().into_os_string()))
            }
            None => std::io::Error::new(source.kind(), error.to_string()).into(),
        },
        other => PyRuntimeError::new_err(other.to_string()),
    }
}
