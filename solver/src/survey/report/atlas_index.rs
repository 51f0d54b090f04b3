//! The front page of the atlas: the chart, and sortable tables of the games, the classes and the infinite sets.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use maud::{Markup, html};
use misere_core::show::document::Genre;
use misere_core::show::{Block, Column, Content, Document, Prose, Span, Table, table};

use super::chart::{Line, Mark};
use super::inheritance::InfiniteSet;
use super::merge::Merged;
use super::summary::{Class, Summary};
use super::{abridged, chart, games, grouped};
use crate::Game;
use crate::survey::storage::row::{Row, Status};

/// Where an atlas keeps its games' pages and certificates.
pub(super) const FOLDER: &str = "games";

/// The most different budgets that are listed.
const MOST_BUDGETS: usize = 8;

/// What a game's files in [`FOLDER`] are called.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Files {
    pub(super) page: String,
    pub(super) certificate: String,
}

pub(super) struct Index<'a> {
    pub(super) merged: &'a Merged,
    pub(super) summary: &'a Summary,
    pub(super) classes: &'a [&'a Class],
    /// By index, each with its files if it has any.
    pub(super) rows: &'a BTreeMap<u32, (Row, Option<Files>)>,
    /// The game that each certificate is of, by the name of its file.
    pub(super) owners: &'a BTreeMap<String, String>,
    /// Whether `rows` has every game, and not just the first of each class and set.
    pub(super) lists_games: bool,
}

impl Index<'_> {
    pub(super) fn document(&self) -> Document {
        let warnings = self.merged.warnings.iter();
        let mut blocks: Vec<Block> = warnings.map(|warning| Block::Warning(warning.as_str().into())).collect();
        blocks.push(Block::Paragraph(introduction()));
        blocks.push(Block::on_page(self.figures()));
        blocks.push(self.budgets());
        if let Some(codes) = self.merged.family.charted_codes() {
            let guide = "A line gives a code up to its last digit, and a column that digit. Each cell gives the order \
                         of the game's quotient, or the order reached so far, and leads to its page.";
            blocks.extend([Block::PageHeading("Chart"), Block::Paragraph(guide.into())]);
            blocks.push(Block::on_page(self.chart(codes)));
        }
        blocks.extend(self.games());
        blocks.extend(self.periods());
        blocks.extend(self.classes());
        blocks.extend(self.sets());
        let title = format!("Misère quotients of {}", self.summary.subject);
        Document { genre: Genre::Report, title, blocks, ..Document::default() }
    }

    fn figures(&self) -> Markup {
        let summary = self.summary;
        let figures = [
            (summary.games as usize, "games"),
            (summary.finite as usize, "finite"),
            (summary.ruled as usize, "ruled"),
            (summary.infinite as usize, "infinite"),
            (summary.undecided as usize, "undecided"),
            (summary.classes.len(), "isomorphism classes"),
            (summary.classes.last().map_or(0, |class| class.order), "largest order solved"),
        ];
        let figures = figures.into_iter().filter(|&figure| !matches!(figure, (0, "ruled" | "infinite")));
        html! { dl.figures { @for (number, label) in figures { div { dt { (label) } dd { (grouped(number)) } } } } }
    }

    /// What was spent on the games that were not solved. The rows of the others do not say.
    fn budgets(&self) -> Block {
        let mut budgets = Vec::from_iter(&self.summary.budgets);
        if budgets.is_empty() {
            return Block::Paragraph("No search of these games was ended by its budget.".into());
        }
        budgets.sort_by_key(|&(_, &count)| Reverse(count));
        let item = |&(flags, &count): &(&Vec<String>, &u32)| {
            let typed = flags.iter().flat_map(|flag| [Span::Code(flag.clone()), Span::Text(" ".into())]);
            Prose(typed.collect()).then(format!("for {}", games(count)))
        };
        let mut items: Vec<Prose> = budgets.iter().take(MOST_BUDGETS).map(item).collect();
        if budgets.len() > MOST_BUDGETS {
            items.push(format!("and {} rarer budgets", budgets.len() - MOST_BUDGETS).into());
        }
        let introduction = Prose::from("A game that was not solved within the budget may be within a larger one. ")
            .then("The budget bounds the order of the quotient and the steps of work. As options of ")
            .then(Span::Code("misere survey".into()))
            .then(", it was:");
        Block::List { introduction, items }
    }

    fn mark(&self, index: usize) -> Mark {
        self.rows.get(&(index as u32)).map_or(Mark::without_row(&self.merged.selection), |(row, _)| Mark::of(row))
    }

    fn chart(&self, codes: &[String]) -> Markup {
        let lines = chart::lines(codes);
        let columns = lines[0].games.len();
        html! {
            ul.legend {
                @for mark in Mark::ALL {
                    @let count = (0..codes.len()).filter(|&index| self.mark(index) == mark).count();
                    @if count > 0 { li { (badge(mark)) (mark.meaning()) " " small { "(" (grouped(count)) ")" } } }
                }
            }
            div.chart style={ "--columns: " (columns) } {
                @for lines in lines.chunks(columns) { (self.block(lines, codes)) }
            }
        }
    }

    fn block(&self, lines: &[Line], codes: &[String]) -> Markup {
        html! {
            table {
                tr { td {} @for digit in 0..lines[0].games.len() { th scope="col" { (digit) } } }
                @for line in lines {
                    tr {
                        th scope="row" { (line.prefix) }
                        @for index in line.games.clone() { (self.cell(index, &codes[index])) }
                    }
                    "\n"
                }
            }
        }
    }

    fn cell(&self, index: usize, code: &str) -> Markup {
        let mark = self.mark(index);
        let (class, symbol) = look(mark);
        let figure =
            |row: &Row| row.infinite_at.map_or_else(|| order(row).replace(',', ""), |heap| format!("at {heap}"));
        let figure = self.rows.get(&(index as u32)).map(|(row, _)| figure(row)).unwrap_or_default();
        html! {
            td class=(class) {
                // The table below has the same links, for a keyboard.
                a href=[self.address(index as u32)] tabindex="-1" title={ (code) ": " (mark.meaning()) } {
                    (symbol)
                    small {
                        @match figure.strip_prefix('≥') {
                            Some(order) => { "≥" wbr; (order) }
                            None if figure.is_empty() => "\u{a0}",
                            None => (figure),
                        }
                    }
                }
            }
        }
    }

    fn files(&self, index: u32) -> Option<&Files> {
        self.rows.get(&index)?.1.as_ref()
    }

    fn address(&self, index: u32) -> Option<String> {
        self.files(index).map(|files| format!("{FOLDER}/{}", files.page))
    }

    /// A link to the certificate behind a row, which says whose that is unless it is the game's own.
    fn certificate(&self, index: u32) -> Prose {
        let Some((row, Some(Files { certificate, .. }))) = self.rows.get(&index) else { return Prose::default() };
        let text = if certificate.ends_with(".gz") { "json.gz" } else { "json" };
        let link = Prose::from(Span::Link { text: text.into(), address: format!("{FOLDER}/{certificate}") });
        match (&row.contains, self.owners.get(certificate)) {
            (Some(set), _) => link.then(format!(" of its subpositions {set}")),
            (None, Some(owner)) if *owner != row.game && row.certificate.is_none() => {
                link.then(format!(" of {}, in the same class", abridged(owner)))
            }
            _ => link,
        }
    }

    /// Text that leads to a game's page, if it has one.
    fn link(&self, index: u32, text: &str) -> Prose {
        match self.address(index) {
            Some(address) => Span::Link { text: abridged(text), address }.into(),
            None => abridged(text).into(),
        }
    }

    fn games(&self) -> Vec<Block> {
        if !self.lists_games {
            let command = Span::Code("misere report --format csv".into());
            let remark = Prose::from("There are too many games to list here; ").then(command).then(" does.");
            return vec![Block::Paragraph(remark)];
        }
        let columns = [
            ("game", Content::Game),
            ("result", Content::Words),
            ("order", Content::Number),
            ("|P|", Content::Number),
            ("name", Content::Words),
            ("period", Content::Number),
            ("from heap", Content::Number),
            ("verified to heap", Content::Number),
            ("normal period", Content::Number),
            ("stopped by", Content::Words),
            ("certificate", Content::Words),
        ];
        let has_own_pages = !self.merged.family.is_vast();
        let cells = |(row, _): &(Row, _)| {
            [
                if has_own_pages { self.link(row.index, &label(row)) } else { row.label().into() },
                Prose::from(badge(Mark::of(row))).then(result(row)),
                if has_own_pages { order(row).into() } else { self.link(row.index, &order(row)) },
                number(row.p_count).into(),
                row.name.as_deref().unwrap_or_default().into(),
                number(row.period).into(),
                number(row.period_start).into(),
                heap(row, row.heap.filter(|_| row.status == Status::Partial)).into(),
                number(row.normal_period).into(),
                row.stop.as_ref().or(row.error.as_ref()).map_or("", String::as_str).into(),
                self.certificate(row.index),
            ]
        };
        let note = "Click a heading to sort. A partial result is of a game that was not solved within the budget";
        section("games", "Games", note, columns, self.rows.values().map(cells).collect())
    }

    fn periods(&self) -> Vec<Block> {
        let mut blocks = self.summary.periods.blocks();
        if !blocks.is_empty() {
            blocks.insert(0, Block::PageHeading("Periods of elements"));
        }
        blocks
    }

    fn classes(&self) -> Vec<Block> {
        let columns = [
            ("order", Content::Number),
            ("|P|", Content::Number),
            ("name", Content::Words),
            ("kind", Content::Words),
            ("games", Content::Number),
            ("first game", Content::Game),
            ("certificate", Content::Words),
        ];
        let cells = |class: &&Class| {
            [
                self.link(class.first_index, &grouped(class.order)),
                grouped(class.p_count).into(),
                class.name.as_deref().unwrap_or_default().into(),
                if class.tame { "tame" } else { "wild" }.into(),
                grouped(class.games).into(),
                abridged(&class.first_game).into(),
                self.certificate(class.first_index),
            ]
        };
        let selection = self.summary.class_selection(self.classes.len());
        let note = format!("The solved games, grouped by quotient{selection}. Each order leads to a game of its class");
        section("classes", "Isomorphism classes", &note, columns, self.classes.iter().map(cells).collect())
    }

    fn sets(&self) -> Vec<Block> {
        let columns = [
            ("greatest members", Content::Game),
            ("minimal", Content::Words),
            ("games", Content::Number),
            ("certificate", Content::Words),
        ];
        let cells = |set: &InfiniteSet| {
            [
                self.link(set.first_index, &set.set),
                set.minimality().into(),
                grouped(set.games).into(),
                self.certificate(set.first_index),
            ]
        };
        let note = "Sets of subpositions with an infinite quotient, and the games that inherit each proof";
        section("sets", "Infinite sets", note, columns, self.summary.sets.iter().map(cells).collect())
    }
}

fn introduction() -> Prose {
    Prose::from(
        "In misère play, whoever makes the last move loses. A game’s quotient is the smallest multiplication table \
         that says who wins each of its positions. Each page of this atlas explains a certificate and links to it. \
         To check them all, run ",
    )
    .then(Span::Code(format!("misere-check {FOLDER}")))
    .then(" in the atlas’s folder.")
}

/// A table under its heading, unless it has no rows.
fn section<const N: usize>(
    anchor: &'static str,
    heading: &'static str,
    caption: &str,
    columns: [(&str, Content); N],
    rows: Vec<[Prose; N]>,
) -> Vec<Block> {
    if rows.is_empty() {
        return Vec::new();
    }
    let table = Table {
        caption: Some(caption.into()),
        columns: columns.map(|(heading, content)| Column::new(heading, content)).into(),
        rows: rows.into_iter().map(table::Row::of).collect(),
        anchor: Some(anchor),
    };
    vec![Block::PageHeading(heading), Block::Table(table)]
}

/// A mark's CSS class and symbol.
fn look(mark: Mark) -> (&'static str, char) {
    match mark {
        Mark::Tame => ("tame", '⊕'),
        Mark::Wild => ("wild", '⊖'),
        Mark::Infinite => ("infinite", '∞'),
        Mark::NormalPeriodic => ("periodic", '★'),
        Mark::Open => ("open", '−'),
        Mark::TameSoFar => ("so-far", '○'),
        Mark::NoResult => ("none", '?'),
        Mark::NotSelected => ("none", '·'),
    }
}

fn badge(mark: Mark) -> Span {
    let (class, symbol) = look(mark);
    Span::Badge { symbol: symbol.into(), class }
}

fn result(row: &Row) -> String {
    let words = match Mark::of(row) {
        Mark::Infinite => return format!("infinite from heap {}", heap(row, row.infinite_at)),
        Mark::Tame => "solved, tame",
        Mark::Wild => "solved, wild",
        Mark::NormalPeriodic | Mark::Open => "partial, wild",
        Mark::TameSoFar => "partial, tame so far",
        Mark::NoResult | Mark::NotSelected => "error",
    };
    // Each row has the word that the figures count it under, so that the filter finds it by that.
    let figure = match row.status {
        _ if row.is_algebraic() => "ruled",
        Status::Solved => "finite",
        _ => "undecided",
    };
    format!("{figure}: {words}")
}

/// What a row's game is called, with its name if it is a code that has one.
fn label(row: &Row) -> String {
    let is_code = row.label() == row.game && row.game.starts_with(['0', '4']) && row.game.contains('.');
    let code = is_code.then(|| row.game.parse::<Game>().ok()).flatten();
    code.and_then(|code| code.name()).map_or_else(|| row.label(), |name| format!("{} ({name})", row.game))
}

/// More heaps never make a quotient smaller, so a partial order is a lower bound.
fn order(row: &Row) -> String {
    match row.status {
        _ if row.is_algebraic() => "rule".into(),
        Status::Infinite => "∞".into(),
        Status::Partial => format!("≥{}", number(row.order)),
        Status::Solved | Status::Failed => number(row.order),
    }
}

fn number(number: Option<impl ToString>) -> String {
    number.map(grouped).unwrap_or_default()
}

/// One of a row's heaps, as the game's author calls it.
fn heap(row: &Row, place: Option<u64>) -> String {
    if row.names.is_some() { place.map(|place| row.heap_word(place)).unwrap_or_default() } else { number(place) }
}
