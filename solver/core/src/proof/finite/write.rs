//! The JSON text of a certificate: one row or record to a line, and the same bytes for the same statement.

use super::FiniteCertificate;
use super::records::Records;
use crate::algebra::{Element, Monoid, Quotient};
use crate::game::Game;

/// Up to this order the whole table is written. Above it, only the rows of heap values are.
const DENSE_ORDER: usize = 1024;

pub(super) fn json(game: &Game, quotient: &Quotient, records: &Records) -> Vec<u8> {
    const FORMAT: &str = FiniteCertificate::FORMAT;
    let is_written = written_rows(quotient);
    let mut out = Text::new(quotient.order());
    let entries = quotient.order() * (1 + is_written.iter().filter(|&&is_written| is_written).count());
    let options: usize = records.list.iter().map(|record| records.options(record).len()).sum();
    out.reserve(entries + quotient.pretending.len() + options, quotient.order() + records.list.len());
    out.raw(&format!("{{\n\"format\": \"{FORMAT}\",\n\"version\": 1,\n\"game\": {},\n\"table\": [", game.to_json()));
    write_table(&mut out, &quotient.monoid, &is_written);
    out.raw("\n],\n\"p_set\": ");
    out.elements(&quotient.p_set().collect::<Vec<_>>());
    out.raw(",\n\"pretending\": ");
    out.elements(&quotient.pretending);
    out.raw(",\n\"period\": ");
    match quotient.period {
        Some(period) => out.raw(&format!("{{\"start\":{},\"length\":{}}}", period.start.0, period.length)),
        None => out.raw("null"),
    }
    out.raw(",\n\"records\": [");
    for (place, record) in records.list.iter().enumerate() {
        out.raw(if place == 0 { "\n{\"parent\":" } else { ",\n{\"parent\":" });
        match record.parent {
            Some(parent) => out.number(parent.into()),
            None => out.raw("null"),
        }
        out.raw(",\"heap\":");
        out.number(record.heap.0);
        out.raw(",\"value\":");
        out.number(record.value.0.into());
        out.raw(",\"options\":");
        out.elements(records.options(record));
        out.raw("}");
    }
    out.raw("\n]\n}\n");
    out.bytes
}

/// For each element, whether its row is written.
fn written_rows(quotient: &Quotient) -> Vec<bool> {
    let mut is_written = vec![quotient.order() <= DENSE_ORDER; quotient.order()];
    quotient.pretending.iter().for_each(|value| is_written[value.index()] = true);
    is_written
}

fn write_table(out: &mut Text, monoid: &Monoid, is_written: &[bool]) {
    let line_break = |x: Element| if x == Element::IDENTITY { "\n" } else { ",\n" };
    if monoid.order() <= DENSE_ORDER {
        return monoid.each_row(|row| {
            out.raw(line_break(row[0]));
            out.elements(row);
        });
    }
    for x in monoid.elements() {
        out.raw(line_break(x));
        if is_written[x.index()] { out.elements(&monoid.row(x)) } else { out.raw("null") }
    }
}

/// Room for the keys and numbers of a line, beside its elements.
const LINE: usize = 64;

/// Room for any element's number and a comma.
const CELL: usize = 16;

/// JSON under construction. Nearly all of it is lists of elements, so each element is formatted only once.
struct Text {
    bytes: Vec<u8>,
    /// For each element, its number and a comma, padded, with their length in the last byte.
    cells: Vec<[u8; CELL]>,
}

impl Text {
    fn new(order: usize) -> Text {
        let cell = |x: usize| {
            let (mut cell, mut buffer) = ([b','; CELL], itoa::Buffer::new());
            let digits = buffer.format(x).as_bytes();
            cell[..digits.len()].copy_from_slice(digits);
            cell[CELL - 1] = digits.len() as u8 + 1;
            cell
        };
        Text { bytes: Vec::new(), cells: (0..order).map(cell).collect() }
    }

    /// The most bytes that an element and its comma take.
    fn widest(&self) -> usize {
        usize::from(self.cells[self.cells.len() - 1][CELL - 1])
    }

    /// Makes room for about this much, so that the text is seldom moved.
    fn reserve(&mut self, elements: usize, lines: usize) {
        self.bytes.reserve(elements * self.widest() + lines * LINE);
    }

    fn raw(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    fn number(&mut self, number: u64) {
        self.raw(itoa::Buffer::new().format(number));
    }

    fn elements(&mut self, elements: &[Element]) {
        self.raw("[");
        let mut end = self.bytes.len();
        self.bytes.resize(end + elements.len() * self.widest() + CELL, 0);
        let (bytes, cells) = (&mut self.bytes[..], &self.cells[..]);
        for x in elements {
            let cell = &cells[x.index()];
            bytes[end..end + CELL].copy_from_slice(cell);
            end += usize::from(cell[CELL - 1]);
        }
        self.bytes.truncate(end - usize::from(!elements.is_empty()));
        self.raw("]");
    }
}
