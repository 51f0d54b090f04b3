//! Writes rows as CSV. Fields are quoted as in RFC 4180, but a line ends with LF alone.

use std::io::{self, Write};

/// A stream of rows in which text stays text: no spreadsheet takes it for a formula, and no terminal for a command.
pub struct Writer<W: Write>(csv::Writer<W>);

impl<W: Write> Writer<W> {
    pub fn new(output: W) -> Writer<W> {
        Writer(csv::Writer::from_writer(output))
    }

    /// Writes one row, which must be as long as the first.
    pub fn row(&mut self, fields: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        let fields = fields.into_iter().map(|field| inert(field.as_ref()));
        self.0.write_record(fields).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(source) => source,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn inert(text: &str) -> String {
    let mut field = text.replace(char::is_control, " ");
    if field.trim_start().starts_with(['=', '+', '-', '@']) {
        field.insert(0, '\'');
    }
    field
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        let mut bytes = Vec::new();
        let mut writer = Writer::new(&mut bytes);
        writer.row(["{*2,*0}", "=A1&\"\x1b\n", "", "7"]).unwrap();
        writer.finish().unwrap();
        assert_eq!(bytes, b"\"{*2,*0}\",\"'=A1&\"\"  \",,7\n");
    }
}
