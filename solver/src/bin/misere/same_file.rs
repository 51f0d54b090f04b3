//! Keeps a command from writing its result over its own input.

use std::fs;
use std::path::Path;

use misere::Error;

/// Fails if the two paths lead to one regular file.
pub fn refuse_overwriting(input: &Path, output: &Path) -> Result<(), Error> {
    let regular = |path: &Path| fs::canonicalize(path).ok().filter(|real| path != Path::new("-") && real.is_file());
    if regular(input).is_some() && regular(input) == regular(output) {
        return Err(Error::Input("the output names the input file, which would be lost; choose another name".into()));
    }
    Ok(())
}
