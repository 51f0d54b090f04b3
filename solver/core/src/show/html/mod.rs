//! Writes a document as one HTML page that needs no other file.

pub mod assets;
mod drawing;
mod guide;
mod inline;
mod player;
mod tables;

use maud::{Markup, PreEscaped, html};
pub(crate) use tables::grid_columns;

use super::document::{Block, Document, Formula, Genre, Set, Shade};
use super::prose::Prose;
use crate::game::packed::Packed;

/// The page may load nothing.
pub const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; worker-src blob:; \
    script-src 'unsafe-inline' 'wasm-unsafe-eval'";

/// The page, with a link back to an atlas if there is one. It then loads the script that the atlas's pages share.
pub fn write(document: &Document, atlas: Option<&str>) -> String {
    let page = html! {
        (PreEscaped("<!doctype html>\n"))
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content={ (POLICY) @if atlas.is_some() { " 'self' file:" } };
                title { (document.title) }
                link rel="icon" href="data:,";
                @if assets::ARE_AT_HAND { style { "\n" (PreEscaped(assets::style(document.genre))) } }
            }
            "\n"
            body {
                @if let Some(address) = atlas { nav { a href=(address) { "← Atlas" } } }
                main { (content(document)) }
                @if assets::ARE_AT_HAND { (scripts(document, atlas.is_some())) }
            }
        }
        "\n"
    };
    page.into_string()
}

fn scripts(document: &Document, is_in_atlas: bool) -> Markup {
    let game = document.game.as_ref().and_then(Packed::of).and_then(|game| serde_json::to_string(&game).ok());
    html! {
        script { "\n" (PreEscaped(assets::PANNING)) }
        @if document.genre == Genre::Report { script { "\n" (PreEscaped(assets::REPORT)) } }
        @if let Some(game) = game.filter(|_| document.player.is_some()) {
            (player::data("game", &game))
            @if is_in_atlas {
                script src=(assets::SHARED_SCRIPT) {}
            } @else {
                script { "\n" (PreEscaped(assets::player_script())) }
            }
            script { "startPage();" }
        }
    }
}

fn content(document: &Document) -> Markup {
    let opens_section = |block: &Block| matches!(block, Block::Heading(_) | Block::PageHeading(_) | Block::Theorem(_));
    let sections: Vec<&[Block]> = document.blocks.chunk_by(|_, next| !opens_section(next)).collect();
    // What is proved comes first, and then the playing.
    let theorem = sections.iter().position(|blocks| matches!(blocks[0], Block::Theorem(_)));
    let (before, after) = sections.split_at(sections.len().min(theorem.unwrap_or(0) + 1));
    let write_sections = |sections: &[&[Block]]| {
        html! { @for blocks in sections { section { @for content in *blocks { (block(content, document.genre)) "\n" } } } }
    };
    html! {
        h1 { (document.title) } "\n"
        @if let Some(lead) = document.lead() { p.lead { (lead) } "\n" }
        (guide::introduction(document)) "\n"
        (write_sections(before))
        @if let Some(player) = &document.player { (player::sections(player, document.is_normal_play)) "\n" }
        (write_sections(after))
        @if let Some(caveat) = &document.caveat { p.note { (caveat) } "\n" }
        @if let Some(seal) = &document.seal { (guide::checking(document, seal)) "\n" }
        @if !document.shades.is_empty() { style { (PreEscaped(colours(&document.shades))) } }
        @if let Some(pictures) = &document.pictures { (player::data("pictures", &pictures.to_string())) }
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
