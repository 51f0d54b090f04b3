//! Tables in LaTeX.

use super::inline::prose;
use crate::show::document::Genre;
use crate::show::escape;
use crate::show::escape::latex_formula;
use crate::show::grid::{Grid, HeapValues};
use crate::show::prose::{Prose, Span};
use crate::show::table::{Cell, Column, Content, Row, Strips, Table};

/// The width of the text, in letters of a table's mathematics.
const LETTERS_ON_A_LINE: usize = 84;

/// The most bytes of a subject that are kept on one line.
const WIDEST_SUBJECT: usize = 12;

/// The most rows that are kept together on one page.
const ROWS_ON_A_PAGE: u64 = 30;

/// The most columns in one piece of some strips.
const STRIP_COLUMNS: usize = 18;

pub(super) fn table(table: &Table, genre: Genre) -> String {
    let (alignment, repeated_head) = if genre == Genre::Report { ("", " \\endhead") } else { ("[l]", "") };
    let layout: String = (0..table.columns.len()).map(|place| layout(table, place, genre)).collect();
    let mut text = table.caption.as_ref().map(|caption| prose(caption) + ".\n\n").unwrap_or_default();
    text += &format!("\\begin{{longtable}}{alignment}{{{layout}}}\n");
    if table.has_headings() {
        let headings: Vec<String> = table.columns.iter().map(heading).collect();
        text += &format!("{} \\\\ \\hline{repeated_head}\n", headings.join(" & "));
    }
    for row in &table.rows {
        let cells: Vec<String> = match row {
            Row::Cells(cells) => table.columns.iter().zip(cells).map(cell).collect(),
            Row::Gap(remark) => {
                vec![format!("\\multicolumn{{{}}}{{l}}{{$\\vdots$ {}}}", table.columns.len(), escape::latex(remark))]
            }
        };
        text += &format!("{} \\\\\n", cells.join(" & "));
    }
    text + "\\end{longtable}\n"
}

fn layout(table: &Table, place: usize, genre: Genre) -> &'static str {
    let is_text = |span: &&Span| !matches!(span, Span::Heap { drawing: Some(_), .. });
    let letters = |cell: &Cell| cell.prose.0.iter().filter(is_text).map(|span| span.plain().len()).sum::<usize>();
    let is_wide = || genre == Genre::Result && table.column(place).any(|cell| letters(cell) > WIDEST_SUBJECT);
    match table.columns[place].content {
        Content::Subject if is_wide() => r">{\raggedright\arraybackslash}p{0.25\linewidth}|",
        Content::Number => "r",
        Content::Words => "l",
        Content::Subject => "l|",
        Content::Symbol => "c",
        Content::Long => r">{\raggedright\arraybackslash}p{0.45\linewidth}",
        Content::Game => r">{\raggedright\arraybackslash\ttfamily}p{0.55\textwidth}",
    }
}

fn heading(column: &Column) -> String {
    let font = if column.content == Content::Game { "\\normalfont " } else { "" };
    format!("{font}{}", prose(&column.heading))
}

fn cell((column, cell): (&Column, &Cell)) -> String {
    let written = prose(&cell.prose);
    match column.content {
        Content::Game => written.replace(',', ",\\allowbreak{}").replace(")(", ")\\allowbreak("),
        _ => written,
    }
}

pub(super) fn strips(strips: &Strips) -> String {
    let line = |row: &Vec<&str>| row.iter().map(|cell| latex_formula(cell)).collect::<Vec<_>>().join(" & ");
    let piece = |rows: Vec<Vec<&str>>| {
        let mut body: Vec<String> = rows[1..].iter().map(line).collect();
        if let Some(first) = body.first_mut() {
            // Keeps exponents clear of the rule above them.
            first.push_str("\\rule{0pt}{2.6ex}");
        }
        let (columns, head, body) = (rows[0].len() - 1, line(&rows[0]), body.join(" \\\\\n"));
        format!("\\[\\begin{{array}}{{r|*{{{columns}}}{{c}}}}\n{head} \\\\ \\hline\n{body}\n\\end{{array}}\\]\n")
    };
    strips.pieces(STRIP_COLUMNS).into_iter().map(piece).collect::<Vec<_>>().join("\n")
}

pub(super) fn heap_values(values: &HeapValues) -> String {
    if values.last_listed() == 0 {
        return String::new();
    }
    let longest = values.longest_word();
    let grid = Grid::new(values, LETTERS_ON_A_LINE / (longest + 1));
    let words: Vec<String> = values.words.iter().map(|word| latex_formula(word)).collect();
    let first_period = values.first_period();
    let cell = |heap: u64| match &words[values.value(heap)] {
        word if first_period.contains(&heap) => format!(" & \\underline{{{word}}}"),
        word => format!(" & {word}"),
    };
    let numbers: String = (1..=grid.columns).map(|column| format!(" & {column}")).collect();
    let head = format!("{}{numbers} \\\\ \\hline\n", latex_formula(values.symbol));
    let row = |row| format!("{}+{} \\\\\n", row * grid.columns, grid.heaps(row).map(cell).collect::<String>());
    let (columns, rows) = (grid.columns, (0..grid.rows()).map(row).collect::<String>());
    let mut text = if grid.rows() <= ROWS_ON_A_PAGE {
        format!("$\\begin{{array}}{{r|*{{{columns}}}{{c}}}}\n{head}{rows}\\end{{array}}$\n")
    } else {
        // With fixed widths, the head fits the body after one run of LaTeX.
        let digits = grid.last.to_string().len();
        let column = |align, letters: usize| format!(">{{$}}w{{{align}}}{{{:.1}pt}}<{{$}}", 5.2 * letters as f64);
        let layout = format!("{}|*{{{columns}}}{{{}}}", column('r', digits + 2), column('c', longest));
        format!("\\begin{{longtable}}[l]{{{layout}}}\n{head}\\endhead\n{rows}\\end{{longtable}}\n")
    };
    if let Some(rule) = values.period_rule() {
        text += &format!("\n{}: the underlined entries repeat for ever.\n", prose(&Prose::marked(&rule)));
    }
    text
}
