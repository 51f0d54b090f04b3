//! Boards and graphs in LaTeX's own `picture` environment.

use crate::show::drawing::{Drawing, rounded};
use crate::show::escape::latex;

/// How every drawing begins.
pub(super) const OPENING: &str = "\\drawn";

/// The commands that drawings use. Where an edge cannot be one stroke of the PDF, LaTeX makes it of dots.
pub(super) const COMMANDS: &str = r"\setlength{\unitlength}{1bp}
\def\drawn#1#2#3{$\vcenter{\kern2pt\hbox{\kern1pt\begin{picture}(#1,#2)#3\end{picture}\kern1pt}\kern2pt}$}
\def\taken#1#2{\put(#1,#2){\makebox(0,0){\rule{3.6bp}{3.6bp}}}}
\def\vertex#1#2{\put(#1,#2){\circle*{3}}}
\def\edge#1#2#3#4{\qbezier(#1,#2)(#1,#2)(#3,#4)}
\ifdefined\pdfliteral\ifnum\pdfoutput>0
\def\edge#1#2#3#4{\put(0,0){\pdfliteral{q 0.4 w #1 #2 m #3 #4 l S Q}}}
\fi\fi
";

/// The side of a cell in big points, unless that would make the drawing's longer than [`LONGEST_SIDE`].
const CELL: f64 = 7.0;
const LONGEST_SIDE: f64 = 120.0;

pub(super) fn drawing(Drawing { size, marks, edges, ruleset }: &Drawing) -> String {
    let cell = rounded(CELL.min(LONGEST_SIDE / size[0].max(size[1])));
    let [width, height] = size.map(|side| rounded(side * cell));
    let centre =
        |[x, y]: [f64; 2]| format!("{{{}}}{{{}}}", rounded((x + 0.5) * cell), rounded(height - (y + 0.5) * cell));
    let (mut strokes, mark) = match edges {
        Some(edges) => (edges.iter().map(|&[a, b]| format!("\\edge{}{}", centre(a), centre(b))).collect(), "\\vertex"),
        None => {
            let down = format!("\\multiput(0,0)({cell},0){{{}}}{{\\line(0,1){{{height}}}}}", size[0] + 1.0);
            let across = format!("\\multiput(0,0)(0,{cell}){{{}}}{{\\line(1,0){{{width}}}}}", size[1] + 1.0);
            (down + &across, "\\taken")
        }
    };
    strokes.extend(marks.iter().map(|&place| format!("{mark}{}", centre(place))));
    let word = ruleset.as_ref().map(|word| format!("\\mbox{{\\scriptsize {}}}\\,", latex(word))).unwrap_or_default();
    // TeX reads no line that is very long.
    format!("%\n{word}{OPENING}{{{width}}}{{{height}}}{{{strokes}}}")
}
