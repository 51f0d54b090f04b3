//! Filling lines, of plain text and of source code.

use textwrap::core::Fragment;
use textwrap::wrap_algorithms::wrap_first_fit;

/// The width of whatever is not for a terminal.
pub(crate) const STANDARD_WIDTH: usize = 100;

/// Something that stays on one line.
#[derive(Debug)]
struct Piece<'a> {
    text: &'a str,
    width: usize,
}

impl Fragment for Piece<'_> {
    fn width(&self) -> f64 {
        self.width as f64
    }

    fn whitespace_width(&self) -> f64 {
        1.0
    }

    fn penalty_width(&self) -> f64 {
        0.0
    }
}

/// The columns that a text takes.
pub(super) fn width_of(text: &str) -> usize {
    text.chars().count()
}

/// `head`, the items with commas between them, and `tail`, in lines of about `width` with `indent` after the first.
pub(crate) fn list(head: &str, items: &[String], tail: &str, indent: usize, width: usize) -> String {
    fill(head, items, ",", indent, width) + tail + "\n"
}

/// `head` and the words, in lines of at most `width` with `indent` after the first. No word is broken.
pub(super) fn words(head: &str, words: &[String], indent: usize, width: usize) -> String {
    fill(head, words, "", indent, width) + "\n"
}

fn fill(head: &str, items: &[String], separator: &str, indent: usize, width: usize) -> String {
    let pieces: Vec<Piece> = items.iter().map(|text| Piece { text, width: width_of(text) + separator.len() }).collect();
    let room = [width_of(head), indent].map(|taken| width.saturating_sub(taken) as f64);
    let (within_line, between_lines) = (format!("{separator} "), format!("{separator}\n{:indent$}", ""));
    let line = |pieces: &[Piece]| pieces.iter().map(|piece| piece.text).collect::<Vec<_>>().join(&within_line);
    let lines: Vec<String> = wrap_first_fit(&pieces, &room).into_iter().map(line).collect();
    head.to_owned() + &lines.join(&between_lines)
}
