//! The drawings on a quotient's page: the growth of the order and the lattice of idempotents.

use maud::{Markup, html};
use rustc_hash::FxHashMap;

use super::{View, group_name};
use crate::algebra::presentation::Style;
use crate::algebra::quotient::structure::Analysis;
use crate::algebra::{Element, Growth};
use crate::show::html::tint;

/// The most steps between the marks on the axis of heaps, which must fit a phone.
const MOST_TICKS: u64 = 6;

/// The order against the heap as a staircase, the order on a logarithmic scale.
///
/// Places are percentages, so the drawing takes any width and its text keeps its size.
pub(super) fn growth(view: &View, growth: &[Growth]) -> Markup {
    let Some(last) = growth.last() else { return Markup::default() };
    let end = (last.heap.0 + last.heap.0.div_ceil(8)).min(view.certificate.last_heap().0);
    let x = |heap: u64| 100.0 * heap as f64 / end as f64;
    let y = |order: usize| 100.0 - 100.0 * (order as f64).ln() / (last.order as f64).ln();
    let percent = |place: f64| format!("{place:.2}%");

    let powers_of_two = (0..usize::BITS - 1).map(|power| 1 << power).take_while(|&order| order <= last.order);
    let marked_orders = powers_of_two.step_by(1 + last.order.ilog2() as usize / 8);
    let mut round_numbers = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
    let tick = round_numbers.find(|tick| end / tick <= MOST_TICKS).unwrap_or(end);
    let stairs: String = growth.iter().map(|step| format!("H{:.2}V{:.2}", x(step.heap.0), y(step.order))).collect();
    let axis = if view.names.are_own() { "heaps taken from the list" } else { "largest heap" };
    html! {
        div.plot { svg #growth role="img" aria-label="The order at each heap" {
            @for order in marked_orders {
                @let height = percent(y(order));
                line.rule x2="100%" y1=(height) y2=(height) {}
                text.end x="-8" y=(height) dy="4" { (order) }
            }
            @for heap in (0..=end).step_by(tick as usize) {
                text x=(percent(x(heap))) y="100%" dy="20" { (heap) }
            }
            text.end x="-8" y="-14" { "order" }
            text x="50%" y="100%" dy="38" { (axis) }
            svg viewBox="0 0 100 100" preserveAspectRatio="none" { path.stairs d=(format!("M0 100{stairs}H100")) {} }
            @for step in growth {
                circle cx=(percent(x(step.heap.0))) cy=(percent(y(step.order))) r="4" {
                    title { "heap " (view.names.word(step.heap)) ": order " (step.order) ", |P| = " (step.p_count) }
                }
            }
        } }
    }
}

/// The Hasse diagram of the idempotents: 1 at the top, the kernel's identity at the bottom.
pub(super) fn lattice(view: &View, analysis: &Analysis) -> Markup {
    let components = &analysis.components;
    let words: Vec<String> = components.iter().map(|c| view.presentation.spell(c.idempotent, Style::Unicode)).collect();
    let box_width = words.iter().map(|word| word.chars().count()).fold(4, usize::max) * 9 + 16;
    let mut nodes = nodes(analysis);
    let width = place(&mut nodes, box_width);
    let y = |node: &Node| 24 + 72 * node.depth;
    let height = nodes.iter().map(y).fold(0, usize::max) + 24;
    let edge = |node: &Node, upper: &Node| format!("M{} {}v-40L{} {}", node.x, y(node) + 20, upper.x, y(node) - 52);
    html! {
        div.pan tabindex="0" {
            svg #lattice width=(width) height=(height) role="img" aria-label="The lattice of idempotents" {
                @for node in &nodes {
                    @for &upper in &node.uppers { path d=(edge(node, &nodes[upper])) {} }
                }
                @for node in &nodes {
                    @if let Some(e) = node.idempotent {
                        rect.tinted style=(tint(e))
                            x=(node.x - box_width / 2) y=(y(node) - 20) width=(box_width) height="40" rx="6" {}
                        text.math x=(node.x) y=(y(node) - 2) { (words[e]) }
                        text x=(node.x) y=(y(node) + 14) { (group_name(&components[e])) }
                    }
                }
            }
        }
    }
}

/// An idempotent, or the place where an edge passes a layer.
struct Node {
    idempotent: Option<usize>,
    depth: usize,
    /// The nodes that it is joined to in the layer above.
    uppers: Vec<usize>,
    x: usize,
}

fn nodes(analysis: &Analysis) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::new();
    let mut covering: FxHashMap<Element, Vec<usize>> = FxHashMap::default();
    for (e, component) in analysis.components.iter().enumerate() {
        let mut uppers = covering.remove(&component.idempotent).unwrap_or_default();
        let depth = uppers.iter().map(|&upper| nodes[upper].depth + 1).max().unwrap_or(0);
        for upper in &mut uppers {
            for passed in nodes[*upper].depth + 1..depth {
                nodes.push(Node { idempotent: None, depth: passed, uppers: vec![*upper], x: 0 });
                *upper = nodes.len() - 1;
            }
        }
        component.lower_covers.iter().for_each(|&lower| covering.entry(lower).or_default().push(nodes.len()));
        nodes.push(Node { idempotent: Some(e), depth, uppers, x: 0 });
    }
    nodes
}

/// Puts each node near the mean of those above it, which keeps crossings few. Returns the width taken.
fn place(nodes: &mut [Node], box_width: usize) -> usize {
    let room = |node: &Node| if node.idempotent.is_some() { box_width + 20 } else { 30 };
    let mut numbers: Vec<usize> = (0..nodes.len()).collect();
    numbers.sort_by_key(|&n| nodes[n].depth);
    let layers: Vec<Vec<usize>> = numbers.chunk_by(|&m, &n| nodes[m].depth == nodes[n].depth).map(Vec::from).collect();
    let widths: Vec<usize> = layers.iter().map(|layer| layer.iter().map(|&n| room(&nodes[n])).sum()).collect();
    let widest = widths.iter().copied().fold(0, usize::max);
    for (mut layer, width) in layers.into_iter().zip(widths) {
        let mean = |uppers: &[usize]| uppers.iter().map(|&upper| nodes[upper].x).sum::<usize>() / uppers.len().max(1);
        layer.sort_by_key(|&n| mean(&nodes[n].uppers));
        let mut left = (widest - width) / 2;
        for n in layer {
            nodes[n].x = left + room(&nodes[n]) / 2;
            left += room(&nodes[n]);
        }
    }
    widest
}
