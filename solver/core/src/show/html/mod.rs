//! Writes a document as one HTML page that needs no other file.

mod boards;
mod drawing;
mod guide;
mod inline;
mod player;
mod tables;

use boards::Boards;
use maud::{Markup, PreEscaped, html};
pub(crate) use tables::grid_columns;

use super::document::{Block, Document, Formula, Genre, Set, Shade};
use super::prose::Prose;

/// The page may load nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/// The page, with a link back to an atlas if there is one.
pub fn write(document: &Document, atlas: Option<&str>) -> String {
    let (style, script) = match document.genre {
        Genre::Result => (include_str!("result.css"), None),
        Genre::Report => (include_str!("report.css"), Some(include_str!("report.js"))),
    };
    let playable = document.game.as_ref().zip(document.player.as_ref());
    let boards = playable.and_then(|(game, _)| Boards::of(game));
    let boards_style = if boards.is_some() { include_str!("boards.css") } else { "" };
    let style = [include_str!("base.css"), style, boards_style, &colours(&document.shades)].concat();
    let page = html! {
        (PreEscaped("<!doctype html>\n"))
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (document.title) }
                link rel="icon" href="data:,";
                style { "\n" (PreEscaped(style)) }
            }
            "\n"
            body {
                @if let Some(address) = atlas { nav { a href=(address) { "← Atlas" } } }
                (content(document, boards.as_ref()))
                @if let Some((game, player)) = playable { (player::scripts(game, player, boards.as_ref())) }
                script #panning { "\n" (PreEscaped(include_str!("panning.js"))) }
                @if let Some(script) = script { script { "\n" (PreEscaped(script)) } }
            }
        }
        "\n"
    };
    page.into_string()
}

fn content(document: &Document, boards: Option<&Boards>) -> Markup {
    let opens_section = |block: &Block| matches!(block, Block::Heading(_) | Block::PageHeading(_) | Block::Theorem(_));
    html! {
        h1 { (document.title) } "\n"
        @if let Some(lead) = document.lead() { p.lead { (lead) } "\n" }
        (guide::introduction(document)) "\n"
        @if let Some(boards) = boards { (boards.section()) "\n" }
        @if let Some(player) = &document.player { (player::position_box(player)) "\n" }
        @for blocks in document.blocks.chunk_by(|_, next| !opens_section(next)) {
            section { @for content in blocks { (block(content, document.genre)) "\n" } }
        }
        @if let Some(caveat) = &document.caveat { p.note { (caveat) } "\n" }
        @if let Some(seal) = &document.seal { (guide::checking(document, seal)) "\n" }
    }
}

/// A style for each value. The commonest get the hues that lie furthest apart.
fn colours(shades: &[Shade]) -> String {
    let style = |(rank, Shade { value, is_p }): (usize, &Shade)| {
        let weight = if *is_p { ";font-weight:700;text-decoration:underline" } else { "" };
        format!(".v{value}{{{}{weight}}}\n", tint(rank))
    };
    shades.iter().enumerate().map(style).collect()
}

/// The CSS that gives an element of the class `tinted` the colour of this rank. Near ranks differ most.
pub(crate) fn tint(rank: usize) -> String {
    format!("--hue:{};--depth:{}", (250 + rank * 137) % 360, rank / 8 % 3)
}

fn block(block: &Block, genre: Genre) -> Markup {
    match block {
        Block::Heading(heading) => html! { h2 { (heading) } },
        Block::PageHeading(heading) => html! { h2 { (heading) } },
        Block::Theorem(opening) => html! { h2 { "Theorem" } p { (opening) } },
        Block::Paragraph(prose) | Block::Line(prose) => html! { p { (prose) } },
        Block::Note(prose) => html! { p.note { (prose) } },
        Block::Warning(prose) => html! { p.warning { (prose) } },
        Block::List { introduction, items } => html! {
            p { (introduction) }
            ul { @for item in items { li { (item) } } }
        },
        Block::Listing(typed) => html! { pre { code { (typed.join("\n")) } } },
        Block::Formulas(formulas) => html! { @for content in formulas { (formula(content)) } },
        Block::Supplement { introduction, formulas } => html! {
            details { summary { (introduction) } (displayed(&formulas.join(", ").into())) }
        },
        Block::Folded { summary, blocks } => html! {
            details { summary { (summary) } @for inner in blocks { (self::block(inner, genre)) "\n" } }
        },
        Block::Entry { caption, sets, closing } => html! {
            p { (caption) }
            @for members in sets { (set(members)) }
            @if let Some(closing) = closing { p { (closing) } }
        },
        Block::Table(table) if genre == Genre::Report => tables::sortable(table),
        Block::Table(table) => tables::table(table),
        Block::Strips(strips) => tables::strips(strips),
        Block::HeapValues(values) => tables::heap_values(values),
        Block::Figure(figure) => figure.page.clone().unwrap_or_default(),
    }
}

fn formula(formula: &Formula) -> Markup {
    match formula {
        Formula::Presentation { name, generators, relations } => {
            displayed(&format!("{name} = ⟨{} | {}⟩", generators.join(", "), relations.join(", ")).into())
        }
        Formula::Set(members) => set(members),
        Formula::Series { label, items } => displayed(&label.clone().then(items.join(", "))),
    }
}

fn set(Set { label, items }: &Set) -> Markup {
    displayed(&label.clone().then(format!("{{{}}}", items.join(", "))))
}

fn displayed(formula: &Prose) -> Markup {
    html! { p.math.formula tabindex="0" { (formula.plain()) } }
}
