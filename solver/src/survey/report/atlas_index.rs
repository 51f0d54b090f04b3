//! The front page of the atlas: the chart, and sortable tables of the classes and the games.

use std::collections::BTreeMap;

use super::chart::{self, Line, Mark};
use super::merge::Merged;
use super::summary::{Class, Summary};
use super::{abridged, grouped};
use crate::render::escape::html as escaped;
use crate::survey::row::{Row, Status};

pub(super) struct Index<'a> {
    pub(super) merged: &'a Merged,
    pub(super) summary: &'a Summary,
    pub(super) classes: &'a [&'a Class],
    /// By index, each with the address of its page if it has one.
    pub(super) rows: &'a BTreeMap<u32, (Row, Option<String>)>,
    /// Whether `rows` has every game, and not just the first of each class.
    pub(super) lists_games: bool,
}

/// A table's heading, and whether numbers stand under it.
type Column = (&'static str, bool);

impl Index<'_> {
    pub(super) fn render(&self) -> String {
        let title = format!("Misère quotients of {}", escaped(&self.summary.subject));
        let warning = |warning: &String| format!("<p class=\"warning\">{}</p>\n", escaped(warning));
        let warnings: String = self.merged.warnings.iter().map(warning).collect();
        let chart = self.merged.family.charted_codes().map(|codes| self.chart(codes)).unwrap_or_default();
        let (figures, games, classes) = (self.figures(), self.game_table(), self.class_table());
        let (style, script) = (include_str!("atlas.css"), include_str!("atlas.js"));
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<link rel=\"icon\" href=\"data:,\">\n<style>\n{style}</style>\n<h1>{title}</h1>\n\
             {warnings}{figures}{chart}{games}{classes}<script>\n{script}</script>\n</html>\n"
        )
    }

    fn figures(&self) -> String {
        let summary = self.summary;
        let figures = [
            (summary.games as usize, "games"),
            (summary.solved as usize, "solved"),
            (summary.partial as usize, "not solved within the budget"),
            (summary.classes.len(), "isomorphism classes"),
            (summary.classes.last().map_or(0, |class| class.order), "largest order solved"),
        ];
        let figures = figures.map(|(number, label)| format!("<div><dt>{label}</dt><dd>{}</dd></div>", grouped(number)));
        format!("<dl class=\"figures\">{}</dl>\n", figures.concat())
    }

    fn mark(&self, index: usize) -> Mark {
        self.rows.get(&(index as u32)).map_or(Mark::NoResult, |(row, _)| Mark::of(row))
    }

    fn chart(&self, codes: &[String]) -> String {
        let entry = |mark: Mark| {
            let count = (0..codes.len()).filter(|&index| self.mark(index) == mark).count();
            (count > 0)
                .then(|| format!("<li>{}{} <small>({})</small></li>\n", badge(mark), mark.meaning(), grouped(count)))
        };
        let legend: String = Mark::ALL.into_iter().filter_map(entry).collect();
        let lines = chart::lines(codes);
        let columns = lines[0].games.len();
        let blocks: String = lines.chunks(columns).map(|lines| self.block(lines, codes)).collect();
        format!(
            "<section id=\"chart\">\n<h2>Chart</h2>\n<p>A line gives a code up to its last digit, and a column that \
             digit. Each cell gives the order of the game's quotient, or the order reached so far, and leads to its \
             page.</p>\n<ul class=\"legend\">\n{legend}</ul>\n\
             <div class=\"chart\" style=\"--columns: {columns}\">\n{blocks}</div>\n</section>\n"
        )
    }

    fn block(&self, lines: &[Line], codes: &[String]) -> String {
        let digits: String = (0..lines[0].games.len()).map(|digit| format!("<th scope=\"col\">{digit}</th>")).collect();
        let line = |Line { prefix, games }: &Line| {
            let cells: String = games.clone().map(|index| self.cell(index, &codes[index])).collect();
            format!("<tr><th scope=\"row\">{prefix}</th>{cells}</tr>\n")
        };
        format!("<table>\n<tr><td></td>{digits}</tr>\n{}</table>\n", lines.iter().map(line).collect::<String>())
    }

    fn cell(&self, index: usize, code: &str) -> String {
        let (row, mark) = (self.rows.get(&(index as u32)), self.mark(index));
        let (class, symbol) = look(mark);
        let order = row
            .map(|(row, _)| order(row).replace(',', ""))
            .filter(|order| !order.is_empty())
            .unwrap_or("&nbsp;".into());
        let (link, title) = (self.href(index as u32), format!("{code}: {}", mark.meaning()));
        format!("<td class=\"{class}\"><a{link} title=\"{}\">{symbol}<small>{order}</small></a></td>", escaped(&title))
    }

    fn href(&self, index: u32) -> String {
        let link = self.rows.get(&index).and_then(|(_, link)| link.as_ref());
        link.map(|link| format!(" href=\"{}\"", escaped(link))).unwrap_or_default()
    }

    fn link(&self, index: u32, text: &str) -> String {
        format!("<a{}>{}</a>", self.href(index), escaped(&abridged(text)))
    }

    fn game_table(&self) -> String {
        if !self.lists_games {
            return "<p>There are too many games to list here; <code>misere report --format csv</code> does.</p>\n"
                .into();
        }
        let columns = [
            ("game", false),
            ("result", false),
            ("order", true),
            ("|P|", true),
            ("name", false),
            ("period", true),
            ("from heap", true),
            ("verified to heap", true),
            ("normal period", true),
            ("stopped by", false),
        ];
        let has_own_pages = !self.merged.family.is_vast();
        let cells = |(row, _): &(Row, _)| {
            [
                if has_own_pages { self.link(row.index, &row.game) } else { escaped(&row.game) },
                badge(Mark::of(row)) + result(row),
                if has_own_pages { order(row) } else { self.link(row.index, &order(row)) },
                number(row.p_count),
                escaped(row.name.as_deref().unwrap_or_default()),
                number(row.period),
                number(row.period_start),
                number(row.heap.filter(|_| row.status == Status::Partial)),
                number(row.normal_period),
                escaped(row.stop.as_ref().or(row.error.as_ref()).map_or("", String::as_str)),
            ]
        };
        let note = "Click a heading to sort. A partial result is of a game that was not solved within the budget.";
        table("games", "Games", note, columns, self.rows.values().map(cells).collect())
    }

    fn class_table(&self) -> String {
        let columns =
            [("order", true), ("|P|", true), ("name", false), ("kind", false), ("games", true), ("first game", false)];
        let cells = |class: &&Class| {
            [
                self.link(class.first_index, &grouped(class.order)),
                grouped(class.p_count),
                escaped(class.name.as_deref().unwrap_or_default()),
                if class.tame { "tame" } else { "wild" }.to_owned(),
                grouped(class.games),
                escaped(&abridged(&class.first_game)),
            ]
        };
        let selection = self.summary.class_selection(self.classes.len());
        let note =
            format!("The solved games, grouped by quotient{selection}. Each order leads to a game of its class.");
        table("classes", "Isomorphism classes", &note, columns, self.classes.iter().map(cells).collect())
    }
}

/// A section with a sortable table. A column with nothing in it is left out, and so is a table.
fn table<const N: usize>(id: &str, title: &str, note: &str, columns: [Column; N], rows: Vec<[String; N]>) -> String {
    let used: Vec<usize> = (0..N).filter(|&at| rows.iter().any(|cells| !cells[at].is_empty())).collect();
    if used.is_empty() {
        return String::new();
    }
    let class = |at: usize| match columns[at] {
        (_, true) => " class=\"number\"",
        ("game" | "first game", _) => " class=\"game\"",
        _ => "",
    };
    let heading = |&at: &usize| format!("<th{}><button>{}</button></th>", class(at), columns[at].0);
    let line = |cells: &[String; N]| {
        let cells: String = used.iter().map(|&at| format!("<td{}>{}</td>", class(at), cells[at])).collect();
        format!("<tr>{cells}</tr>\n")
    };
    let (head, body): (String, String) = (used.iter().map(heading).collect(), rows.iter().map(line).collect());
    format!(
        "<section id=\"{id}\">\n<h2>{title}</h2>\n<p>{note}</p>\n\
         <label>Filter<input type=\"search\"><output></output></label>\n\
         <div class=\"scroll\"><table class=\"sortable\">\n<thead><tr>{head}</tr></thead>\n\
         <tbody>\n{body}</tbody>\n</table></div>\n</section>\n"
    )
}

/// A mark's CSS class and symbol.
fn look(mark: Mark) -> (&'static str, char) {
    match mark {
        Mark::Tame => ("tame", '⊕'),
        Mark::Wild => ("wild", '⊖'),
        Mark::NormalPeriodic => ("periodic", '★'),
        Mark::Open => ("open", '−'),
        Mark::TameSoFar => ("so-far", '○'),
        Mark::NoResult => ("none", '?'),
    }
}

fn badge(mark: Mark) -> String {
    let (class, symbol) = look(mark);
    format!("<span class=\"mark {class}\">{symbol}</span>")
}

fn result(row: &Row) -> &'static str {
    match Mark::of(row) {
        Mark::Tame => "solved, tame",
        Mark::Wild => "solved, wild",
        Mark::NormalPeriodic | Mark::Open => "partial, wild",
        Mark::TameSoFar => "partial, tame so far",
        Mark::NoResult => "error",
    }
}

/// More heaps never make a quotient smaller, so a partial order is a lower bound.
fn order(row: &Row) -> String {
    if row.is_algebraic() {
        return "rule".into();
    }
    format!("{}{}", if row.status == Status::Partial { "≥" } else { "" }, number(row.order))
}

fn number(number: Option<impl ToString>) -> String {
    number.map(grouped).unwrap_or_default()
}
