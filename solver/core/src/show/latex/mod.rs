//! Writes a document in LaTeX, which needs only the packages of a basic installation.

mod drawing;
mod inline;
mod tables;

use inline::prose;

use super::document::{Block, Document, Formula, Genre, Set};
use super::escape::latex_formula;
use super::wrap::STANDARD_WIDTH;
use super::{escape, wrap};

const CLASS: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
";

/// For a result in sentences and short tables.
const PLAIN_RESULT: &str = r"\setlength{\parindent}{0pt}
\setlength{\parskip}{1.5ex}
\begin{document}
\raggedright
";

/// For any other result.
const FULL_RESULT: &str = r"\usepackage{amsmath,amssymb,array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1.5ex}
\setlength{\arraycolsep}{3pt}
\setlength{\tabcolsep}{3pt}
\renewcommand{\arraystretch}{1.25}
\setcounter{LTchunksize}{500}
\begin{document}
\raggedright
";

/// The commands that a fragment defines end with its group.
const FRAGMENT: &str = r"% This needs \usepackage{amsmath,amssymb,array,longtable}.
\par\begingroup
\raggedright
\setlength{\parskip}{1ex}
\setlength{\arraycolsep}{3pt}
\setlength{\tabcolsep}{3pt}
\renewcommand{\arraystretch}{1.25}
";

const REPORT: &str = r"\usepackage{array,longtable}
\setlength{\parindent}{0pt}
\begin{document}
";

/// For a document with characters that pdflatex cannot set. A program may pass the first line on to its user.
const UNSET: &str = r"% warning: pdflatex cannot set some of this game's characters, so their codes are shown
\newcommand{\unset}[1]{\texttt{\scriptsize[U+#1]}\allowbreak}
";

/// The hook under `ą`, which LaTeX's first encoding lacks.
const OGONEK: &str = "\\usepackage[T1,OT1]{fontenc}\n\\DeclareTextAccentDefault{\\k}{T1}\n";

const UNSET_NOTE: &str = "Warning: a code such as \\unset{4E2D} stands for a character that pdflatex cannot set.\n";

/// So many of the widest letters fit a title's line.
const TITLE_LETTERS: usize = 28;

/// The most items in one paragraph, which TeX must hold in its memory all at once.
const PARAGRAPH: usize = 1000;

pub fn write(document: &Document) -> String {
    let opens_with_theorem = matches!(document.blocks.first(), Some(Block::Theorem(_)));
    let mut head = format!("\\section*{{{}}}\n", escape::latex_breakable(&document.title, TITLE_LETTERS));
    head.extend(document.lead().filter(|_| !opens_with_theorem).map(|lead| prose(&lead) + "\n"));
    let mut parts = vec![head];
    parts.extend(document.blocks.iter().map(|content| block(content, document.genre)));
    parts.extend(document.caveat.as_ref().map(|caveat| prose(caveat) + "\n"));
    if let Some(seal) = &document.seal {
        parts.push(format!("{{\\small Certificate fingerprint (SHA-256): \\texttt{{{}}}}}\n", seal.sha256));
    }
    parts.retain(|part| !part.is_empty());
    let has = |command: &str| parts.iter().any(|part| part.contains(command));
    let drawings = if has(drawing::OPENING) { drawing::COMMANDS } else { "" };
    let unset = if has(escape::LATEX_UNSET) { UNSET } else { "" };
    let ogonek = if has("\\k ") { OGONEK } else { "" };
    parts.extend((!unset.is_empty()).then(|| UNSET_NOTE.to_owned()));
    let body = parts.join("\n");
    format!("{CLASS}{unset}{ogonek}{drawings}{}{body}\\end{{document}}\n", preamble(document, &body))
}

/// The same for `\input`: one group, which opens with the theorem and leaves out what few will read.
pub fn fragment(document: &Document) -> String {
    let is_theorem = |block: &&Block| matches!(block, Block::Theorem(_));
    let (rules, mut blocks): (Vec<&Block>, Vec<&Block>) =
        document.blocks.iter().partition(|block| matches!(block, Block::Listing(_)));
    blocks.retain(|block| !matches!(block, Block::Supplement { .. } | Block::Folded { .. } | Block::Heading(_)));
    let title = escape::latex(&document.title);
    let mut parts = vec![match blocks.iter().position(is_theorem).map(|place| blocks.remove(place)) {
        Some(Block::Theorem(opening)) => format!("\\textbf{{Theorem}} ({title})\\textbf{{.}} {}\n", prose(opening)),
        _ if document.seal.is_some() => {
            format!("\\textbf{{Theorem}} ({title})\\textbf{{.}} {}\n", prose(&document.lead().unwrap_or_default()))
        }
        _ => format!("\\textbf{{{title}.}} {}\n", prose(&document.lead().unwrap_or_default())),
    }];
    parts.extend(blocks.into_iter().map(|content| block(content, document.genre)));
    parts.extend(rules.into_iter().map(|content| format!("The rules are:\n\n{}", block(content, document.genre))));
    parts.extend(document.caveat.as_ref().map(|caveat| prose(caveat) + "\n"));
    let rest = if document.is_abridged { "The rest is in the certificate, whose" } else { "The certificate's" };
    parts.extend(
        document
            .seal
            .iter()
            .map(|seal| format!("{{\\small {rest} SHA-256 fingerprint is\\\\\\texttt{{{}}}.}}\n", seal.sha256)),
    );
    parts.retain(|part| !part.is_empty());
    let body = parts.join("\n");
    let needed = |command: &str, lines: &'static str| if body.contains(command) { lines } else { "" };
    let ogonek = needed("\\k ", "% Its letters also need \\usepackage[T1]{fontenc}.\n");
    let (unset, drawings) = (needed(escape::LATEX_UNSET, UNSET), needed(drawing::OPENING, drawing::COMMANDS));
    format!("{FRAGMENT}{ogonek}{unset}{drawings}{body}\\par\\endgroup\n")
}

fn preamble(document: &Document, body: &str) -> &'static str {
    let is_large = |block: &Block| {
        matches!(block, Block::Formulas(_) | Block::Folded { .. } | Block::Table(_) | Block::HeapValues(_))
            || matches!(block, Block::Figure(figure) if figure.latex.is_some())
    };
    match document.genre {
        Genre::Report => REPORT,
        Genre::Result if document.blocks.iter().any(is_large) || body.contains("\\mathbb") => FULL_RESULT,
        Genre::Result => PLAIN_RESULT,
    }
}

fn block(block: &Block, genre: Genre) -> String {
    match block {
        Block::Heading(heading) => format!("\\subsection*{{{}}}\n", escape::latex(heading)),
        Block::PageHeading(_) => String::new(),
        Block::Theorem(opening) => format!("\\textbf{{Theorem.}} {}\n", prose(opening)),
        Block::Paragraph(text) | Block::Line(text) | Block::Note(text) | Block::Warning(text) => prose(text) + "\n",
        Block::List { introduction, items } => {
            let items: String = items.iter().map(|item| format!("\\item[$\\bullet$] {}\n", prose(item))).collect();
            format!("{}\n\\begin{{itemize}}\n{items}\\end{{itemize}}\n", prose(introduction))
        }
        Block::Listing(typed) => {
            let line = |line: &String| format!("\\hspace*{{-2em}}{}\\par\n", escape::latex_typed(line));
            format!(
                "{{\\ttfamily\\frenchspacing\\parskip=0pt\\leftskip=4em\n{}}}\n",
                typed.iter().map(line).collect::<String>()
            )
        }
        Block::Formulas(formulas) => formulas.iter().map(formula).collect::<Vec<_>>().join("\n"),
        Block::Supplement { introduction, formulas } => {
            hanging(&format!("{}\\\\", escape::latex(introduction)), formulas, ".")
        }
        Block::Folded { blocks, .. } => {
            blocks.iter().map(|inner| self::block(inner, genre)).collect::<Vec<_>>().join("\n")
        }
        Block::Entry { caption, sets, closing } => {
            let caption = if caption.is_empty() { String::new() } else { prose(caption) + "\\par\\nobreak" };
            let sets: Vec<String> = sets.iter().map(set).collect();
            let closing = closing.as_ref().map(|closing| prose(closing) + "\n").unwrap_or_default();
            format!("{caption}{{\\parskip=0pt\n{}}}\n{closing}", sets.join("\n"))
        }
        Block::Table(table) => tables::table(table, genre),
        Block::Strips(strips) => tables::strips(strips),
        Block::HeapValues(values) => tables::heap_values(values),
        Block::Figure(figure) => figure.latex.clone().unwrap_or_default(),
    }
}

fn formula(formula: &Formula) -> String {
    match formula {
        Formula::Presentation { name, generators, relations } => {
            let generators: Vec<String> = generators.iter().map(|generator| latex_formula(generator)).collect();
            let (name, generators) = (latex_formula(name), generators.join(",\\allowbreak "));
            hanging(&format!("${name} \\cong \\langle {generators} \\mid {{}}$\\allowbreak"), relations, "$\\rangle$")
        }
        Formula::Set(members) => set(members),
        Formula::Series { label, items } => hanging(&prose(label), items, ""),
    }
}

fn set(Set { label, items }: &Set) -> String {
    if items.is_empty() {
        return hanging(&prose(label), &[], "${\\emptyset}$");
    }
    hanging(&format!("{}$\\{{$", prose(label)), items, "$\\}$")
}

/// Formulas with commas between them, as a hanging paragraph that may break after any comma.
fn hanging(head: &str, formulas: &[String], tail: &str) -> String {
    let items: Vec<String> = formulas.iter().map(|formula| format!("${{{}}}$", latex_formula(formula))).collect();
    let paragraph = |items: &[String]| wrap::list("", items, "", 0, STANDARD_WIDTH).trim_end().to_owned();
    let body = items.chunks(PARAGRAPH).map(paragraph).collect::<Vec<_>>().join(",\\par\n");
    format!("{{\\leftskip=2.5em \\hspace*{{-2.5em}}{head}%\n{body}{tail}\\par}}\n")
}
