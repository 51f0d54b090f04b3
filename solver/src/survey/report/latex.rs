//! A survey as a LaTeX document: the chart of Plambeck and Siegel's Figure 1, and the table of isomorphism classes.

use super::chart::{self, Line, Mark};
use super::merge::Merged;
use super::summary::{Class, Summary};
use super::{games, grouped};
use crate::error::Error;
use crate::render::escape::{latex as escaped, latex_name};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\setlength{\parindent}{0pt}
\begin{document}
";

/// As many lines as the printed chart has in each of its halves.
const LINES_PER_BLOCK: usize = 36;
const BLOCKS_PER_PAGE: usize = 2;

pub(super) fn render(merged: &Merged) -> Result<String, Error> {
    let summary = Summary::of(merged)?;
    let (all, solved, partial) = (games(summary.games), grouped(summary.solved), grouped(summary.partial));
    let mut document = format!("{PREAMBLE}\\section*{{Mis\\`ere quotients of {}}}\n", escaped(&summary.subject));
    document += &format!("{all}: {solved} solved, {partial} not solved within the budget");
    document += &match summary.missing + summary.failed {
        0 => ".\n\n".to_owned(),
        others => format!(", {} without a result.\n\n", grouped(others)),
    };
    if let Some(codes) = merged.family.charted_codes() {
        let mut marks = vec![Mark::NoResult; codes.len()];
        merged.each_row(|row, _, _| {
            marks[row.index as usize] = Mark::of(&row);
            Ok(())
        })?;
        for page in chart::lines(codes).chunks(LINES_PER_BLOCK * BLOCKS_PER_PAGE) {
            let blocks: Vec<String> = page.chunks(LINES_PER_BLOCK).map(|lines| block(lines, &marks)).collect();
            let (blocks, legend) = (blocks.join("\\qquad\\qquad\n"), legend(&marks));
            document += &format!("\\begin{{center}}\n{blocks}\n\\bigskip\n{legend}\\end{{center}}\n\\clearpage\n\n");
        }
    }
    Ok(document + &class_table(&summary) + "\\end{document}\n")
}

fn symbol(mark: Mark) -> &'static str {
    match mark {
        Mark::Tame => r"$\oplus$",
        Mark::Wild => r"$\ominus$",
        Mark::NormalPeriodic => r"$\star$",
        Mark::Open => "$-$",
        Mark::TameSoFar => r"$\circ$",
        Mark::NoResult => "?",
    }
}

fn block(lines: &[Line], marks: &[Mark]) -> String {
    let columns = lines[0].games.len();
    let digits: String = (0..columns).map(|digit| format!(" & \\textbf{{{digit}}}")).collect();
    let mut block = format!("\\begin{{tabular}}[t]{{>{{\\bfseries}}l|*{{{columns}}}{{@{{\\hspace{{0.7em}}}}c}}}}\n");
    block += &format!(" & \\multicolumn{{{columns}}}{{c}}{{last digit}} \\\\\n{digits} \\\\ \\hline\n");
    for Line { prefix, games } in lines {
        let cells: Vec<&str> = marks[games.clone()].iter().map(|&mark| symbol(mark)).collect();
        block += &format!("{prefix} & {} \\\\\n", cells.join(" & "));
    }
    block + "\\end{tabular}\n"
}

fn legend(marks: &[Mark]) -> String {
    let used = Mark::ALL.into_iter().filter(|mark| marks.contains(mark));
    let lines: String = used.map(|mark| format!("{} & {} \\\\\n", symbol(mark), mark.meaning())).collect();
    format!("\\begin{{tabular}}{{cl}}\n{lines}\\end{{tabular}}\n")
}

fn class_table(summary: &Summary) -> String {
    let shown = summary.notable_classes(100);
    if shown.is_empty() {
        return String::new();
    }
    let (count, selection) = (grouped(summary.classes.len()), summary.class_selection(shown.len()));
    let head = r"\begin{longtable}{rrlr>{\raggedright\arraybackslash\ttfamily}p{0.55\textwidth}}
$|\mathcal{Q}|$ & $|\mathcal{P}|$ & name & games & \normalfont first game \\ \hline \endhead";
    let lines: String = shown.into_iter().map(class_line).collect();
    format!("Isomorphism classes of the solved quotients: {count}{selection}.\n\n{head}\n{lines}\\end{{longtable}}\n")
}

fn class_line(class: &Class) -> String {
    let name = class.name.as_deref().map(|name| format!("${}$", latex_name(name))).unwrap_or_default();
    let game =
        escaped(&super::abridged(&class.first_game)).replace(',', ",\\allowbreak{}").replace(")(", ")\\allowbreak(");
    format!("{} & {} & {name} & {} & {game} \\\\\n", class.order, class.p_count, grouped(class.games))
}
