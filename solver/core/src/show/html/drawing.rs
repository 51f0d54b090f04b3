//! Boards and graphs in SVG.

use maud::{Markup, html};

use crate::show::drawing::{Drawing, rounded};

/// The side of a cell, in pixels.
const CELL: f64 = 11.0;

pub(super) fn drawing(name: &str, Drawing { size, marks, edges, ruleset }: &Drawing) -> Markup {
    let [width, height] = size.map(rounded);
    let point = |[x, y]: [f64; 2], offset: f64| format!("{} {}", rounded(x + offset), rounded(y + offset));
    let (lines, marks): (String, String) = match edges {
        Some(edges) => (
            edges.iter().map(|&[a, b]| format!("M{}L{}", point(a, 0.5), point(b, 0.5))).collect(),
            marks.iter().map(|&vertex| format!("M{}h0", point(vertex, 0.5))).collect(),
        ),
        None => {
            let down = (0..=width as usize).map(|x| format!("M{x} 0V{height}"));
            let across = (0..=height as usize).map(|y| format!("M0 {y}H{width}"));
            let cross = |&cell| format!("M{}l.5.5m0-.5l-.5.5", point(cell, 0.25));
            (down.chain(across).collect(), marks.iter().map(cross).collect())
        }
    };
    html! {
        @if let Some(word) = ruleset { span.note { (word) } }
        svg.drawn viewBox={ "0 0 " (width) " " (height) } width=(rounded(width * CELL)) role="img" {
            title { (name) }
            path d=(lines) {}
            path class=(if edges.is_some() { "vertices" } else { "taken" }) d=(marks) {}
        }
    }
}
