//! The page that `misere web` writes.

use maud::{Markup, PreEscaped, html};
use misere_core::show::document::Genre;
use misere_core::show::html::{POLICY, assets};

/// What each example is called, what is asked of it, and its text. They are only inputs: all is solved in the browser.
const EXAMPLES: [(&str, &str, &str); 8] = [
    ("Kayles", "solve", "kayles"),
    ("Dawson’s Kayles", "solve", "0.07"),
    ("Notakto", "solve", "notakto(3)"),
    ("Cram", "solve", "cram(3,4)"),
    (
        "Wythoff’s game",
        "formula",
        "# Wythoff's game\nbar(a, b) -> bar(a - k, b)      if k > 0\nbar(a, b) -> bar(a, b - k)      if k > 0\n\
         bar(a, b) -> bar(a - k, b - k)  if k > 0",
    ),
    (
        "Rules of your own",
        "solve",
        "# Strips and rings\nstrip(n) -> strip(n - k)  if 1 <= k <= 2\nring(n) where n >= 3\nring(n) -> strip(n - 1)",
    ),
    ("A list of moves", "solve", "# Skittles\npin: 0\npair: pin, 0\nrow: pair, pin, pin + pin"),
    (
        "A printed table",
        "solve",
        "game       = \"0.75\"\ngenerators = \"a b c\"\nrelations  = \"a2=1, b3=b, bc=ab, c2=b2\"\np_set      = \"a b2\"\n\
         pretending = \"a b a b c b c b ab2 b\"\nperiod     = 2",
    ),
];

/// The whole solver, as one HTML file that loads nothing.
pub fn page() -> String {
    let page = html! {
        (PreEscaped("<!doctype html>\n"))
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { "misere" }
                link rel="icon" href="data:,";
                style { "\n" (PreEscaped(assets::style(Genre::Result))) (PreEscaped(include_str!("page.css"))) }
            }
            body {
                header {
                    h1 { "misere" }
                    p {
                        "Who wins an impartial game when the last to move loses? Give its rules, and get a theorem "
                        "with a certificate that anyone can check. All the work is done in this browser."
                    }
                    noscript { p.warning { "The solver needs scripts to be allowed." } }
                    (form())
                }
                output #remark aria-live="polite" {}
                div #saving .controls hidden {
                    button data-format="certificate" data-name="certificate.json" { "Save the certificate" }
                    button data-format="latex" data-name="theorem.tex" { "Save LaTeX" }
                    button data-format="fragment" data-name="fragment.tex" { "Save LaTeX to \\input" }
                    span.note { "This page’s address now leads to this game." }
                }
                main {}
                script { "\n" (PreEscaped(assets::PANNING)) }
                script { "\n" (PreEscaped(assets::player_script())) }
                script { "\n" (PreEscaped(include_str!("page.js"))) }
            }
        }
    };
    page.into_string() + "\n"
}

fn form() -> Markup {
    html! {
        div #examples .controls {
            span.note { "Examples" }
            @for (name, ask, text) in EXAMPLES { button data-ask=(ask) data-text=(text) { (name) } }
        }
        textarea #input rows="2" aria-label="Your game" spellcheck="false" autocapitalize="off" autocomplete="off"
            placeholder="A name or a code such as 0.77, a board such as cram(3,4), or rules" {}
        div.controls {
            button #solve { "Solve" }
            button #open { "Just play" }
            label #choose tabindex="-1" { "Open a file…" input #file type="file"; }
        }
        details {
            summary { "Which single heaps are losses? Find a formula, or test yours" }
            div.controls {
                input #test aria-label="Your formula" placeholder="optional, such as n % 3 == 1" spellcheck="false"
                    autocapitalize="off" autocomplete="off";
                label { input #in-normal-play type="checkbox"; " Normal play" }
                button #formula { "Prove" }
            }
        }
        details { summary { "What can I type?" } (notations()) }
    }
}

fn notations() -> Markup {
    html! {
        dl.guide {
            dt { "A heap game" }
            dd { "An octal code such as " code { "0.137" } ", a name, or " code { "subtraction(1,3,4)" } "." }
            dt { "Rules" }
            dd {
                "A line for each sort of move, as in " code { "row(n) -> row(a) + row(b) if a + b == n - 2" } ". A name "
                "that is not on the left may be any natural number. Conditions are written as in Python, and "
                code { "row(n) where n >= 3" } " says which heaps exist."
            }
            dt { "A board" }
            dd {
                code { "cram(3,4)" } ", " code { "notakto(3)" } ", " code { "chomp(3,5)" } " or "
                code { "node-kayles(cycle(9))" } ". With a range, as in " code { "cram(2,1..12)" } ", you get a table."
            }
            dt { "Any other game" }
            dd { "A line for each position with its options, or a tree such as " code { "*2#320" } "." }
            dt { "Someone’s result" }
            dd { "Paste a printed table to have it proved or refuted. Drop a certificate on the page to have it checked." }
        }
    }
}
