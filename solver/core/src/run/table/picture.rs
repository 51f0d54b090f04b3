//! A grid of outcomes or values, drawn for each medium.

use maud::html;

use crate::game::Outcome;
use crate::run::answer::Entry;
use crate::show::Medium;
use crate::show::document::Figure;

/// In points: the largest side of a cell, and the width of the text in print.
const CELL: f64 = 12.0;
const PRINTED_WIDTH: f64 = 440.0;

/// The most columns in which values are written into a picture. Past that, it shows only which are P.
const MOST_WITH_VALUES: usize = 41;

pub(super) struct Grid<'a> {
    pub(super) rows: Vec<(u64, &'a [Option<Entry>])>,
    pub(super) columns: Vec<u64>,
    /// What stands after the number of a row.
    pub(super) suffix: &'static str,
}

impl Grid<'_> {
    pub(super) fn figure(&self, medium: Medium) -> Figure {
        match medium {
            Medium::Text => Figure { text: Some(self.text()), ..Figure::default() },
            Medium::Print => Figure { latex: Some(self.latex()), ..Figure::default() },
            Medium::Page => Figure { page: Some(self.svg()), ..Figure::default() },
        }
    }

    /// The numbers of the columns are written downwards, so that each is as narrow as its cells.
    fn text(&self) -> String {
        let word = |entry: &Option<Entry>| match entry {
            Some(Entry { value: Some(value), .. }) => value.to_string(),
            Some(entry) => if entry.outcome == Outcome::P { "P" } else { "·" }.to_owned(),
            None => String::new(),
        };
        let width =
            self.rows.iter().flat_map(|(_, row)| *row).map(|entry| word(entry).chars().count()).fold(1, usize::max);
        let margin = self.rows.last().map_or(0, |(number, _)| number.to_string().len()) + self.suffix.len();
        let line = |label: String, cells: Vec<String>| {
            let cells: String = cells.iter().map(|cell| format!(" {cell:>width$}")).collect();
            format!("{label:>margin$} │{cells}").trim_end().to_owned() + "\n"
        };
        let height = self.columns.last().map_or(0, |last| last.to_string().len()).div_ceil(width);
        let heading = |row: usize| {
            self.columns
                .iter()
                .map(|column| format!("{column:>0$}", height * width)[row * width..][..width].to_owned())
                .collect()
        };
        let mut text: String = (0..height).map(|row| line(String::new(), heading(row))).collect();
        text += &format!("{}─┼{}\n", "─".repeat(margin), "─".repeat((width + 1) * self.columns.len()));
        text.extend(
            self.rows
                .iter()
                .map(|(number, row)| line(format!("{number}{}", self.suffix), row.iter().map(word).collect())),
        );
        text
    }

    /// Each run of P-positions: its row, its first column and its length.
    fn runs(&self) -> Vec<(usize, usize, usize)> {
        let is_p = |entry: &Option<Entry>| entry.is_some_and(|entry| entry.outcome == Outcome::P);
        let mut runs = Vec::new();
        for (row, (_, entries)) in self.rows.iter().enumerate() {
            let mut column = 0;
            for run in entries.chunk_by(|x, y| is_p(x) == is_p(y)) {
                runs.extend(is_p(&run[0]).then_some((row, column, run.len())));
                column += run.len();
            }
        }
        runs
    }

    /// What is written, each at its column and row. The numbers of rows and columns stand outside the grid.
    fn texts(&self) -> Vec<(f64, f64, String)> {
        let every = [1, 5, 10, 50, 100]
            .into_iter()
            .find(|every| self.columns.len().max(self.rows.len()) <= 25 * every)
            .unwrap_or(500);
        let out = 0.8 * (every as f64).sqrt().max(self.columns.len() as f64 / 30.0);
        let is_marked = |number: u64| number.is_multiple_of(every as u64);
        let columns = (0..)
            .zip(&self.columns)
            .filter(|(_, number)| is_marked(**number))
            .map(|(x, number)| (f64::from(x), -0.5 - out, number.to_string()));
        let rows = (0..).zip(&self.rows).filter(|(_, (number, _))| is_marked(*number));
        let rows = rows.map(|(y, (number, _))| (-0.8 - out, f64::from(y), format!("{number}{}", self.suffix)));
        let cells =
            (0..).zip(&self.rows).flat_map(|(y, (_, row))| (0..).zip(*row).map(move |(x, entry)| (x, y, entry)));
        let value = |(x, y, entry): (u32, u32, &Option<Entry>)| {
            Some((x.into(), y.into(), entry.as_ref()?.value.filter(|&value| value > 0)?.to_string()))
        };
        columns.chain(rows).chain(cells.filter(|_| self.columns.len() <= MOST_WITH_VALUES).filter_map(value)).collect()
    }

    /// The room round the grid, in cells.
    fn margin(&self) -> f64 {
        3.0_f64.max(self.columns.len().max(self.rows.len()) as f64 / 12.0).ceil()
    }

    fn latex(&self) -> String {
        let (width, height, margin) = (self.columns.len(), self.rows.len(), self.margin());
        let cell = CELL.min(PRINTED_WIDTH / (width.max(height * 3 / 4) as f64 + margin));
        let mut latex = format!(
            "{{\\setlength{{\\unitlength}}{{{cell:.3}pt}}\\tiny\\begin{{picture}}({},{})(-{margin},0)\n",
            width as f64 + margin,
            height as f64 + margin
        );
        latex += &format!("\\put(0,0){{\\framebox({width},{height}){{}}}}\n");
        let rule = |(row, column, length)| {
            format!("\\put({column},{}){{\\rule{{{length}\\unitlength}}{{\\unitlength}}}}\n", height - 1 - row)
        };
        latex.extend(self.runs().into_iter().map(rule));
        let put = |(x, y, text): (f64, f64, String)| {
            format!("\\put({:.1},{:.1}){{\\makebox(0,0){{{text}}}}}\n", x + 0.5, height as f64 - y - 0.5)
        };
        latex.extend(self.texts().into_iter().map(put));
        latex + "\\end{picture}}\n"
    }

    /// It needs no style sheet, so that a notebook can show it.
    pub(super) fn svg(&self) -> maud::Markup {
        let (width, height, margin) = (self.columns.len() as f64, self.rows.len() as f64, self.margin());
        let cell = (2.0 * CELL).min(1.7 * PRINTED_WIDTH / (width + margin));
        let path: String = self
            .runs()
            .into_iter()
            .map(|(row, column, length)| format!("M{column} {row}h{length}v1h-{length}z"))
            .collect();
        let (view, style) = (
            format!("-{margin} -{margin} {} {}", width + margin + 1.0, height + margin + 1.0),
            format!("font-size:{:.2}px;text-anchor:middle;fill:currentColor", 12.0 / cell),
        );
        html! {
            div.pan tabindex="0" {
                svg viewBox=(view) width=((cell * (width + margin + 1.0)).round()) role="img" aria-label="The P-positions are filled" {
                    rect width=(width) height=(height) style="fill:#8882" {}
                    path d=(path) style="fill:#3b6ea8;stroke:none" {}
                    @for (x, y, text) in self.texts() { text x=(format!("{:.1}", x + 0.5)) y=(format!("{:.2}", y + 0.5 + 4.0 / cell)) style=(style) { (text) } }
                }
            }
        }
    }
}
