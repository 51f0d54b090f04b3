//! A drawing of an automaton, for print and for a page. Its states stand in columns by their distance from the first.

use maud::html;

use crate::show::document::Figure;

/// In points: the radius of a state, and the distances between columns and between rows.
const RADIUS: f64 = 10.0;
const COLUMN: f64 = 84.0;
const ROW: f64 = 72.0;
const MARGIN: f64 = 48.0;

/// The width of the text in print, in points.
const PRINTED_WIDTH: f64 = 480.0;

type Point = (f64, f64);

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    /// In the order of the nodes that they leave.
    pub(super) edges: Vec<Edge>,
}

pub(super) struct Node {
    /// It then has a double ring.
    pub(super) is_marked: bool,
}

pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    /// Digits and commas.
    pub(super) label: String,
}

/// What is drawn, with y going up.
#[derive(Default)]
struct Ink {
    size: Point,
    /// Each with its start, its control point and its end.
    curves: Vec<[Point; 3]>,
    circles: Vec<(Point, f64)>,
    texts: Vec<(Point, String)>,
}

/// The point so far from one towards another, and so far to the left of that line.
fn towards(from: Point, to: Point, along: f64, aside: f64) -> Point {
    let length = (to.0 - from.0).hypot(to.1 - from.1);
    let (x, y) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
    (from.0 + along * x - aside * y, from.1 + along * y + aside * x)
}

impl Ink {
    fn line(&mut self, from: Point, to: Point) {
        self.curves.push([from, ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0), to]);
    }

    fn arrow(&mut self, curve @ [_, control, end]: [Point; 3]) {
        self.curves.push(curve);
        [-2.0, 2.0].into_iter().for_each(|aside| self.line(towards(end, control, 5.0, aside), end));
    }
}

impl Graph {
    fn centres(&self) -> (Vec<Point>, Point) {
        let (mut columns, mut is_placed) = (vec![vec![0]], vec![false; self.nodes.len()]);
        is_placed[0] = true;
        while let Some(last) = columns.last().filter(|column| !column.is_empty()) {
            let reached = last.iter().flat_map(|&node| self.edges.iter().filter(move |edge| edge.from == node));
            let next = reached.map(|edge| edge.to).filter(|&to| !std::mem::replace(&mut is_placed[to], true)).collect();
            columns.push(next);
        }
        // The last column, which is empty, takes any state that nothing leads to.
        columns.pop();
        columns.extend(
            Some((0..self.nodes.len()).filter(|&node| !is_placed[node]).collect::<Vec<_>>())
                .filter(|rest| !rest.is_empty()),
        );
        let height = ROW * (columns.iter().map(Vec::len).max().unwrap_or(1) - 1) as f64 + 2.0 * MARGIN;
        let mut centres = vec![(0.0, 0.0); self.nodes.len()];
        for (column, nodes) in columns.iter().enumerate() {
            for (row, &node) in nodes.iter().enumerate() {
                centres[node] = (
                    MARGIN + COLUMN * column as f64,
                    height / 2.0 + ROW * ((nodes.len() - 1) as f64 / 2.0 - row as f64),
                );
            }
        }
        (centres, (COLUMN * (columns.len() - 1) as f64 + 2.0 * MARGIN, height))
    }

    fn ink(&self) -> Ink {
        let (centres, size) = self.centres();
        let mut ink = Ink { size, ..Ink::default() };
        for (number, (node, &centre)) in self.nodes.iter().zip(&centres).enumerate() {
            ink.circles.push((centre, RADIUS));
            ink.circles.extend(node.is_marked.then_some((centre, RADIUS - 2.0)));
            ink.texts.push((centre, number.to_string()));
        }
        ink.arrow([28.0, 20.0, RADIUS].map(|back| (centres[0].0 - back, centres[0].1)));
        for Edge { from, to, label } in &self.edges {
            let (start, end) = (centres[*from], centres[*to]);
            if from == to {
                let at = |x: f64, y: f64| (start.0 + x, start.1 + y);
                ink.curves.push([at(-5.0, 8.7), at(-13.0, 26.0), at(0.0, 26.0)]);
                ink.arrow([at(0.0, 26.0), at(13.0, 26.0), at(5.0, 8.7)]);
                ink.texts.push((at(0.0, 32.0), label.clone()));
                continue;
            }
            // A long edge bends further, to pass the states between its ends.
            let length = (end.0 - start.0).hypot(end.1 - start.1);
            let bend = if length < 1.9 * ROW { 12.0 } else { (length / 4.0).min(1.6 * MARGIN) };
            let control = towards(start, end, length / 2.0, bend);
            ink.arrow([towards(start, control, RADIUS, 0.0), control, towards(end, control, RADIUS, 0.0)]);
            ink.texts.push((towards(start, end, 0.38 * length, 0.47 * bend + 7.0), label.clone()));
        }
        ink
    }

    pub(super) fn figure(&self) -> Figure {
        let Ink { size: (width, height), curves, circles, texts } = self.ink();
        let point = |(x, y): Point| format!("({x:.1},{y:.1})");
        let scale = (PRINTED_WIDTH / width).min(1.0);
        let mut latex = format!(
            "{{\\setlength{{\\unitlength}}{{{scale:.2}pt}}\\scriptsize\\begin{{picture}}{}\n",
            point((width, height))
        );
        latex.extend(curves.iter().map(|curve| format!("\\qbezier{}\n", curve.map(point).concat())));
        latex.extend(
            circles.iter().map(|&(centre, radius)| format!("\\put{}{{\\circle{{{}}}}}\n", point(centre), 2.0 * radius)),
        );
        latex.extend(
            texts.iter().map(|(centre, text)| format!("\\put{}{{\\makebox(0,0){{{text}}}}}\n", point(*centre))),
        );
        latex += "\\end{picture}}\n";

        let flipped = |(x, y): Point| format!("{x:.1} {:.1}", height - y);
        let path: String = curves
            .iter()
            .map(|&[start, control, end]| format!("M{}Q{} {}", flipped(start), flipped(control), flipped(end)))
            .collect();
        let page = html! {
            div.pan tabindex="0" {
                svg.automaton viewBox={ "0 0 " (width) " " (height) } width=(1.4 * width) role="img" aria-label="The automaton of the table below" {
                    path d=(path) {}
                    @for &((x, y), radius) in &circles { circle cx=(x) cy=(height - y) r=(radius) {} }
                    @for ((x, y), text) in &texts { text x=(x.round()) y=((height - y + 4.0).round()) { (text) } }
                }
            }
        };
        Figure { text: None, latex: Some(latex), page: Some(page) }
    }
}
