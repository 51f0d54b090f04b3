//! A survey as a document for print: the chart of Plambeck and Siegel's Figure 1, and the isomorphism classes.

use misere_core::show::document::{Figure, Genre};
use misere_core::show::table::Row;
use misere_core::show::{Block, Column, Content, Document, Prose, Span, Table};

use super::chart::{Line, Mark};
use super::merge::Merged;
use super::summary::{Class, Summary};
use super::{abridged, chart, each_game, grouped};
use crate::Error;

/// As many lines as the printed chart has in each of its halves.
const LINES_PER_BLOCK: usize = 36;
const BLOCKS_PER_PAGE: usize = 2;

/// What the chart says of one game.
#[derive(Clone, Copy)]
struct Cell {
    mark: Mark,
    infinite_at: Option<u64>,
}

impl Cell {
    fn latex(&self) -> String {
        self.infinite_at.map_or_else(|| symbol(self.mark).to_owned(), |heap| format!(r"$\infty_{{{heap}}}$"))
    }
}

pub(super) fn document(merged: &Merged) -> Result<Document, Error> {
    let summary = Summary::of(merged)?;
    let mut blocks = Vec::new();
    if let Some(codes) = merged.family.charted_codes() {
        let mut cells = vec![Cell { mark: Mark::without_row(&merged.selection), infinite_at: None }; codes.len()];
        merged.each_row(|row, _, _| {
            cells[row.index as usize] = Cell { mark: Mark::of(&row), infinite_at: row.infinite_at };
            Ok(())
        })?;
        let lines = chart::lines(codes);
        blocks.extend(lines.chunks(LINES_PER_BLOCK * BLOCKS_PER_PAGE).map(|page| chart_page(page, &cells)));
    }
    blocks.extend(each_game::table(merged, summary.games)?);
    blocks.extend(summary.periods.blocks());
    blocks.extend(class_table(&summary).map(Block::Table));
    Ok(Document {
        genre: Genre::Report,
        title: format!("Misère quotients of {}", summary.subject),
        statement: statement(&summary).into(),
        blocks,
        ..Document::default()
    })
}

fn statement(summary: &Summary) -> String {
    if summary.infinite > 0 {
        return format!("{}: {}", summary.extent(), summary.verdicts());
    }
    let (all, solved, partial) = (summary.extent(), grouped(summary.solved), grouped(summary.partial));
    let others = match summary.missing + summary.failed {
        0 => String::new(),
        others => format!(", {} without a result", grouped(others)),
    };
    format!("{all}: {solved} solved, {partial} not solved within the budget{others}")
}

fn chart_page(lines: &[Line], cells: &[Cell]) -> Block {
    let blocks: Vec<String> = lines.chunks(LINES_PER_BLOCK).map(|lines| block(lines, cells)).collect();
    let (blocks, legend) = (blocks.join("\\qquad\\qquad\n"), legend(cells));
    let latex = format!("\\begin{{center}}\n{blocks}\n\\bigskip\n{legend}\\end{{center}}\n\\clearpage\n");
    Block::Figure(Figure { latex: Some(latex), ..Figure::default() })
}

fn symbol(mark: Mark) -> &'static str {
    match mark {
        Mark::Tame => r"$\oplus$",
        Mark::Wild => r"$\ominus$",
        Mark::Infinite => r"$\infty_n$",
        Mark::NormalPeriodic => r"$\star$",
        Mark::Open => "$-$",
        Mark::TameSoFar => r"$\circ$",
        Mark::NoResult => "?",
        Mark::NotSelected => r"$\cdot$",
    }
}

fn block(lines: &[Line], cells: &[Cell]) -> String {
    let columns = lines[0].games.len();
    let digits: String = (0..columns).map(|digit| format!(" & \\textbf{{{digit}}}")).collect();
    let mut block = format!("\\begin{{tabular}}[t]{{>{{\\bfseries}}l|*{{{columns}}}{{@{{\\hspace{{0.7em}}}}c}}}}\n");
    block += &format!(" & \\multicolumn{{{columns}}}{{c}}{{last digit}} \\\\\n{digits} \\\\ \\hline\n");
    for Line { prefix, games } in lines {
        let cells: Vec<String> = cells[games.clone()].iter().map(Cell::latex).collect();
        block += &format!("{prefix} & {} \\\\\n", cells.join(" & "));
    }
    block + "\\end{tabular}\n"
}

fn legend(cells: &[Cell]) -> String {
    let used = Mark::ALL.into_iter().filter(|&mark| cells.iter().any(|cell| cell.mark == mark));
    let lines: String = used.map(|mark| format!("{} & {} \\\\\n", symbol(mark), mark.meaning())).collect();
    format!("\\begin{{tabular}}{{cl}}\n{lines}\\end{{tabular}}\n")
}

fn class_table(summary: &Summary) -> Option<Table> {
    let shown = summary.notable_classes(100);
    let columns = vec![
        Column::new(Prose::math("|Q|"), Content::Number),
        Column::new(Prose::math("|P|"), Content::Number),
        Column::new("name", Content::Words),
        Column::new("games", Content::Number),
        Column::new("first game", Content::Game),
    ];
    let row = |class: &&Class| {
        Row::of([
            Span::Text(class.order.to_string()),
            Span::Text(class.p_count.to_string()),
            Span::QuotientName(class.name.clone().unwrap_or_default()),
            Span::Text(grouped(class.games)),
            Span::Text(abridged(&class.first_game)),
        ])
    };
    let caption = Some(summary.class_caption(shown.len()).into());
    (!shown.is_empty()).then(|| Table { caption, columns, rows: shown.iter().map(row).collect(), anchor: None })
}
