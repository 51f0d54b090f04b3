//! The page's drawings in SVG: the growth of the order, and the lattice of idempotents.

use rustc_hash::FxHashMap;

use crate::analysis::Analysis;
use crate::presentation::Style;
use crate::quotient::Growth;
use crate::render::View;
use crate::render::text::group;

/// The order against the heap as a staircase, the order on a logarithmic scale.
pub(super) fn growth(view: &View) -> String {
    let (left, right, top, bottom) = (56.0, 940.0, 24.0, 224.0);
    let growth = view.quotient.growth();
    let Some(last) = growth.last() else { return "<p>The order is 1 at every heap.</p>\n".into() };
    let end = (last.heap.0 + last.heap.0.div_ceil(8)).min(view.certificate.last_heap().0);
    let x = |heap: u64| left + (right - left) * heap as f64 / end as f64;
    let y = |order: usize| bottom - (bottom - top) * (order as f64).ln() / (last.order as f64).ln();
    let mut svg = String::from(
        "<svg id=\"growth\" viewBox=\"0 0 980 264\" role=\"img\" aria-label=\"The order at each heap\">\n",
    );
    let orders = (0..usize::BITS - 1).map(|power| 1 << power).take_while(|&order| order <= last.order);
    for order in orders.step_by(1 + last.order.ilog2() as usize / 8) {
        let y = y(order);
        svg += &format!(
            "<path class=\"rule\" d=\"M{left} {y:.1}H{right}\"/><text class=\"end\" x=\"48\" y=\"{:.1}\">{order}</text>\n",
            y + 4.0
        );
    }
    let round_numbers = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
    let tick = round_numbers.into_iter().find(|tick| end / tick <= 12).unwrap_or(end);
    for heap in (0..=end).step_by(tick as usize) {
        svg += &format!("<text x=\"{:.1}\" y=\"242\">{heap}</text>\n", x(heap));
    }
    let stairs: String = growth.iter().map(|step| format!("H{:.1}V{:.1}", x(step.heap.0), y(step.order))).collect();
    svg += &format!(
        "<text x=\"498\" y=\"260\">heap</text><path class=\"stairs\" d=\"M{left} {bottom}{stairs}H{right}\"/>\n"
    );
    for Growth { heap, order, p_count } in &growth {
        let title = format!("<title>heap {heap}: order {order}, |P| = {p_count}</title>");
        svg += &format!("<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"4\">{title}</circle>\n", x(heap.0), y(*order));
    }
    let steps: Vec<String> =
        growth.iter().map(|step| format!("{}&nbsp;at&nbsp;heap&nbsp;{}", step.order, step.heap)).collect();
    svg + &format!("</svg>\n<p class=\"note\">Order {}.</p>\n", steps.join(", "))
}

/// The Hasse diagram of the idempotents: 1 at the top, the kernel's identity at the bottom.
pub(super) fn lattice(view: &View, analysis: &Analysis) -> String {
    let components = &analysis.components;
    let words: Vec<String> = components.iter().map(|c| view.presentation.spell(c.idempotent, Style::Unicode)).collect();
    let uppers = upper_covers(analysis);
    let layers = layers(&uppers);
    let box_width = words.iter().map(|word| word.chars().count()).fold(4, usize::max) * 8 + 16;
    let width = layers.iter().map(Vec::len).fold(1, usize::max) * (box_width + 20);
    let mut centres = vec![(0, 0); components.len()];
    for (depth, mut layer) in layers.iter().cloned().enumerate() {
        // Each stands near the mean of those above it, which keeps crossings few.
        layer.sort_by_key(|&e| uppers[e].iter().map(|&upper| centres[upper].0).sum::<usize>() / uppers[e].len().max(1));
        for (place, &e) in layer.iter().enumerate() {
            centres[e] = (width * (2 * place + 1) / (2 * layer.len()), 24 + 72 * depth);
        }
    }
    let height = 72 * layers.len() - 24;
    let mut svg = format!(
        "<p class=\"note\">Each with its maximal subgroup, and above those that it divides.</p>\n<div class=\"pan\" tabindex=\"0\">\
         <svg id=\"lattice\" width=\"{width}\" height=\"{height}\" role=\"img\" aria-label=\"The lattice of idempotents\">\n"
    );
    for (&(x, y), uppers) in centres.iter().zip(&uppers) {
        svg.extend(
            uppers
                .iter()
                .map(|&upper| format!("<path d=\"M{x} {}L{} {}\"/>", y - 20, centres[upper].0, centres[upper].1 + 20)),
        );
    }
    for ((&(x, y), word), component) in centres.iter().zip(&words).zip(components) {
        svg += &format!(
            "\n<rect x=\"{}\" y=\"{}\" width=\"{box_width}\" height=\"40\" rx=\"6\"/>\
             <text class=\"math\" x=\"{x}\" y=\"{}\">{word}</text><text x=\"{x}\" y=\"{}\">{}</text>",
            x - box_width / 2,
            y - 20,
            y - 2,
            y + 14,
            group(component)
        );
    }
    svg + "\n</svg></div>\n"
}

/// For each idempotent, the places of those that cover it.
fn upper_covers(analysis: &Analysis) -> Vec<Vec<usize>> {
    let places: FxHashMap<_, usize> =
        analysis.components.iter().map(|component| component.idempotent).zip(0..).collect();
    let mut uppers = vec![Vec::new(); analysis.components.len()];
    for (upper, component) in analysis.components.iter().enumerate() {
        component.lower_covers.iter().for_each(|lower| uppers[places[lower]].push(upper));
    }
    uppers
}

/// The idempotents at each depth. Each comes after those that cover it.
fn layers(uppers: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut depths: Vec<usize> = Vec::new();
    let mut layers = Vec::new();
    for (e, uppers) in uppers.iter().enumerate() {
        let depth = uppers.iter().map(|&upper| depths[upper] + 1).max().unwrap_or(0);
        depths.push(depth);
        layers.resize(layers.len().max(depth + 1), Vec::new());
        layers[depth].push(e);
    }
    layers
}
