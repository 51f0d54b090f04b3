//! Writes a document as plain text.

mod lines;
mod tables;

use lines::{Lines, plain};

use super::document::{Block, Document, Formula, Set};
use super::phrases::capitalised;
use super::prose::Prose;
use super::wrap::width_of;
use super::{escape, wrap};

const ABRIDGED: &str = "Abridged. For all of it, save the certificate (-o FILE) and run `misere show FILE`.";
const ABRIDGED_AND_SAVED: &str = "Abridged. For all of it, run `misere show` on the saved certificate.";

/// The text, for a terminal of so many columns or else for a file. It has no control character but the line feed.
pub fn write(document: &Document, terminal: Option<usize>) -> String {
    let lines = Lines::new(terminal);
    let mut parts = vec![head(document, lines)];
    parts.extend(document.blocks.iter().map(|content| block(content, lines)));
    let skips_rows = |block: &Block| matches!(block, Block::HeapValues(values) if tables::skips_rows(values, lines));
    if document.is_abridged || document.blocks.iter().any(skips_rows) {
        let advice = if document.is_saved { ABRIDGED_AND_SAVED } else { ABRIDGED };
        parts.push(lines.line(&advice.into()));
    }
    let caveat = document.caveat.iter().map(|caveat| lines.paragraph("", caveat));
    let verdict = document.seal.iter().map(|seal| lines.line(&seal.verdict.as_str().into()));
    parts.push(caveat.chain(verdict).collect());
    parts.retain(|part| !part.is_empty());
    // Once the lines are broken, a space need no longer hold.
    let text = parts.join("\n").replace('\u{a0}', " ");
    text.split('\n').map(escape::terminal).collect::<Vec<_>>().join("\n")
}

fn head(document: &Document, lines: Lines) -> String {
    let colon = if document.statement.is_empty() { "" } else { ": " };
    let title = Prose::from(document.title.as_str()).then(colon).then(document.statement.clone());
    let scope = document.scope.as_ref().map(|scope| lines.line(&capitalised(scope).into()));
    lines.line(&title) + &scope.unwrap_or_default()
}

fn block(block: &Block, lines: Lines) -> String {
    match block {
        Block::Heading(heading) => lines.line(&heading.as_str().into()),
        Block::PageHeading(_) => String::new(),
        Block::Theorem(opening) => lines.paragraph("", &Prose::from("Theorem. ").then(opening.clone())),
        Block::Paragraph(prose) | Block::Note(prose) | Block::Warning(prose) => lines.paragraph("", prose),
        Block::Line(prose) => lines.line(prose),
        Block::List { introduction, items } => {
            let items: String = items.iter().map(|item| lines.paragraph("  - ", item)).collect();
            lines.paragraph("", introduction) + &items
        }
        Block::Listing(typed) => typed.iter().map(|line| format!("    {line}\n")).collect(),
        Block::Formulas(formulas) => formulas.iter().map(|content| formula(content, lines)).collect(),
        Block::Supplement { introduction, formulas } => {
            lines.line(&introduction.as_str().into()) + &wrap::list("     ", formulas, "", 5, lines.width())
        }
        Block::Folded { blocks, .. } => {
            blocks.iter().map(|inner| self::block(inner, lines)).collect::<Vec<_>>().join("\n")
        }
        Block::Entry { caption, sets, closing } => {
            let closing = closing.as_ref().map(|closing| lines.line(closing));
            lines.line(caption) + &aligned(sets, lines) + &closing.unwrap_or_default()
        }
        Block::Table(table) => tables::table(table, lines),
        Block::Strips(strips) => tables::strips(strips, lines),
        Block::HeapValues(values) => tables::heap_values(values, lines),
        Block::Figure(figure) => figure.text.clone().unwrap_or_default(),
    }
}

fn formula(formula: &Formula, lines: Lines) -> String {
    match formula {
        Formula::Presentation { name, generators, relations } => {
            let mut items = generators.clone();
            let mut relations = relations.iter().cloned();
            // The bar stands where a comma would, between the last generator and the first relation.
            let bar = format!("{} | {}", items.pop().unwrap_or_default(), relations.next().unwrap_or_default());
            items.push(bar);
            items.extend(relations);
            hanging(&format!("{name} = ⟨"), &items, "⟩", lines)
        }
        Formula::Set(Set { label, items }) => hanging(&format!("{}{{", plain(label)), items, "}", lines),
        Formula::Series { label, items } => hanging(&plain(label), items, "", lines),
    }
}

/// Indented sets that all open in one column.
fn aligned(sets: &[Set], lines: Lines) -> String {
    let widest = sets.iter().map(|set| width_of(&plain(&set.label))).fold(0, usize::max);
    let column = if widest == 0 { 0 } else { widest + 2 };
    sets.iter().map(|set| hanging(&format!("  {:column$}{{", plain(&set.label)), &set.items, "}", lines)).collect()
}

fn hanging(head: &str, items: &[String], tail: &str, lines: Lines) -> String {
    wrap::list(head, items, tail, width_of(head), lines.width())
}
