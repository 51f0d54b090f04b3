//! Where to draw the vertices of a graph.

use std::collections::VecDeque;
use std::f64::consts::{PI, TAU};

type Point = [f64; 2];

/// The distance between the nearest two vertices, each of which is 1 wide.
const GAP: f64 = 1.4;

const ROUNDS: usize = 150;

/// Places that are about as far apart as the vertices are in the graph, or a circle if that is clearer.
/// No coordinate is negative.
pub(super) fn places(count: usize, edges: &[[usize; 2]]) -> Vec<Point> {
    let on_circle = |vertex: usize| {
        let (sine, cosine) = (TAU * vertex as f64 / count as f64).sin_cos();
        [sine, -cosine].map(|length| length * count as f64 / PI)
    };
    let circle: Vec<Point> = (0..count).map(on_circle).collect();
    let distances = distances(count, edges);
    // A long path would take too many rounds to uncurl from the circle, so it also starts stretched out.
    let end = (0..count).max_by(|&a, &b| distances[0][a].total_cmp(&distances[0][b])).unwrap_or(0);
    let stretched = (0..count).map(|vertex| [distances[end][vertex], circle[vertex][0] / count as f64]).collect();
    let spread = [circle.clone(), stretched].map(|start| levelled(relaxed(start, &distances)));
    let layouts =
        spread.into_iter().filter(|places| nearest(places) > 0.3).chain([circle]).map(|places| scaled(&places));
    let height = |places: &[Point]| places.iter().map(|place| place[1] as usize).max();
    layouts.min_by_key(|places| (crossed(places, edges), height(places))).unwrap_or_default()
}

fn scaled(places: &[Point]) -> Vec<Point> {
    let scale = GAP / nearest(places);
    let corner = [0, 1].map(|axis| places.iter().map(|place| place[axis]).fold(f64::MAX, f64::min));
    places.iter().map(|place| [0, 1].map(|axis| (place[axis] - corner[axis]) * scale)).collect()
}

/// How often an edge passes near the middle of a vertex, and so seems to end there.
fn crossed(places: &[Point], edges: &[[usize; 2]]) -> usize {
    let is_under = |&[a, b]: &[usize; 2], vertex: usize| {
        let ([a, b], c) = ([places[a], places[b]], places[vertex]);
        let (length, area) = (distance(a, b), (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
        area.abs() < 0.35 * length && distance(a, c).max(distance(b, c)) < length
    };
    edges
        .iter()
        .map(|edge| (0..places.len()).filter(|vertex| !edge.contains(vertex) && is_under(edge, *vertex)).count())
        .sum()
}

/// The fewest edges between each two vertices. Those that no path joins count as a little further than any others.
fn distances(count: usize, edges: &[[usize; 2]]) -> Vec<Vec<f64>> {
    let mut neighbours = vec![Vec::new(); count];
    for &[a, b] in edges {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let from = |start: usize| {
        let (mut steps, mut queue) = (vec![None; count], VecDeque::from([(start, 0.0)]));
        while let Some((vertex, distance)) = queue.pop_front() {
            if steps[vertex].is_none() {
                steps[vertex] = Some(distance);
                queue.extend(neighbours[vertex].iter().map(|&next| (next, distance + 1.0)));
            }
        }
        steps
    };
    let steps: Vec<Vec<Option<f64>>> = (0..count).map(from).collect();
    let apart = steps.iter().flatten().flatten().copied().fold(0.0, f64::max) / 2.0 + 1.5;
    steps.iter().map(|row| row.iter().map(|steps| steps.unwrap_or(apart)).collect()).collect()
}

/// Stress majorisation: each vertex in turn goes to the mean of where the others would have it.
fn relaxed(mut places: Vec<Point>, distances: &[Vec<f64>]) -> Vec<Point> {
    for vertex in (0..ROUNDS).flat_map(|_| 0..distances.len()) {
        let (own, mut sum, mut total) = (places[vertex], [0.0; 2], f64::MIN_POSITIVE);
        for (&other, &wanted) in places.iter().zip(&distances[vertex]).filter(|&(_, &wanted)| wanted > 0.0) {
            let (weight, stretch) = (wanted.powi(-2), wanted / distance(own, other).max(1e-9));
            sum = [0, 1].map(|axis| sum[axis] + weight * (other[axis] + stretch * (own[axis] - other[axis])));
            total += weight;
        }
        places[vertex] = sum.map(|sum| sum / total);
    }
    places
}

/// The same places, turned so that the two furthest apart are level, with the earlier on the left.
fn levelled(places: Vec<Point>) -> Vec<Point> {
    let furthest = pairs(&places).max_by(|&(a, b), &(c, d)| distance(a, b).total_cmp(&distance(c, d)));
    let (sine, cosine) = furthest.map_or(0.0, |(a, b)| (b[1] - a[1]).atan2(b[0] - a[0])).sin_cos();
    places.iter().map(|&[x, y]| [x * cosine + y * sine, y * cosine - x * sine]).collect()
}

fn nearest(places: &[Point]) -> f64 {
    pairs(places).map(|(a, b)| distance(a, b)).reduce(f64::min).unwrap_or(1.0)
}

fn pairs(places: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    places.iter().enumerate().flat_map(|(later, &b)| places[..later].iter().map(move |&a| (a, b)))
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_runs_from_left_to_right_and_no_vertices_touch() {
        let path: Vec<[usize; 2]> = (1..60).map(|vertex| [vertex - 1, vertex]).collect();
        assert!(places(60, &path).is_sorted_by(|a, b| a[0] + 1.0 < b[0] && b[1] < 1.0));
        let star: Vec<[usize; 2]> = (1..30).map(|leaf| [0, leaf]).collect();
        for (count, edges) in [(30, &star[..]), (63, &path), (5, &[]), (2, &[[0, 1]])] {
            assert!((nearest(&places(count, edges)) - GAP).abs() < 1e-6, "{edges:?}");
        }
        assert_eq!(places(1, &[]), [[0.0, 0.0]]);
    }
}
