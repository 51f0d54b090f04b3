//! Every block through every writer.

use super::document::{Block, Document, Formula, Genre, Seal, Set};
use super::prose::{Prose, Span};
use super::table::{Column, Content, Row, Strips, Table};
use super::{html, latex, text};

/// Markup for each format at once. Each copy of it that reaches the output leaves the word "marker" there.
const HOSTILE: &str = "<img>\"\\input%\x1b marker";

fn hostile_document(genre: Genre) -> Document {
    let text = || HOSTILE.to_owned();
    let prose = || Prose::from(HOSTILE);
    let set = || Set { label: prose(), items: vec![text()] };
    let spans = vec![
        Span::Strong(text()),
        Span::Math(text()),
        Span::Code(text()),
        Span::Link { text: text(), address: "\"><img>".into() },
        Span::Folded { summary: "<img>".into(), formula: text() },
    ];
    let table = Table {
        caption: Some(prose()),
        columns: vec![Column::new(prose(), Content::Subject), Column::new(prose(), Content::Game)],
        rows: vec![Row::of([prose(), prose()]), Row::Gap(text())],
        anchor: None,
    };
    let blocks = vec![
        Block::Heading(text()),
        Block::Theorem(prose()),
        Block::Paragraph(Prose(spans)),
        Block::List { introduction: prose(), items: vec![prose()] },
        Block::Formulas(vec![Formula::Set(set())]),
        Block::Supplement { introduction: text(), formulas: vec![text()] },
        Block::Entry { caption: prose(), sets: vec![set()], closing: Some(prose()) },
        Block::Table(table),
        Block::Strips(Strips { rows: vec![vec![text(), text()]; 2] }),
    ];
    let seal = Some(Seal { verdict: "<img>\x1b".into(), sha256: "0".into() });
    Document { genre, title: "<img>\\input\x1b".into(), blocks, seal, caveat: Some(prose()), ..Document::default() }
}

#[test]
fn text_stays_text_and_none_is_dropped() {
    for genre in [Genre::Result, Genre::Report] {
        let document = hostile_document(genre);
        let written = [
            // A page has the four cells of the strips twice, for wide screens and for narrow.
            (html::write(&document, None), "<img>", 32),
            (latex::write(&document), "\\input", 28),
            (text::write(&document, None), "\x1b", 28),
            (text::write(&document, Some(40)), "\x1b", 28),
        ];
        for (output, markup, copies) in written {
            assert!(!output.contains(markup), "{output}");
            assert_eq!(output.matches("marker").count(), copies, "{output}");
        }
    }
}
