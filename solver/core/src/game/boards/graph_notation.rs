//! Reads a graph: `queens(8)`, `g6:Bw`, `{a-b, b-c}`, or the name of a file of edges.

use std::path::Path;

use super::edge_list;
use super::graph::{Board, Graph, check_order};
use super::term::{Access, numbers};
use crate::error::Error;
use crate::text;

const NAMED: &str = "path(n), cycle(n), complete(n), grid(r,c), queens(n), kings(n), knights(n)";

/// A graph as it was read.
pub(super) struct Read {
    pub(super) graph: Graph,
    /// The text in normal form.
    pub(super) text: String,
    /// The same, or the edges themselves if the text names a file.
    pub(super) in_full: String,
}

pub(super) fn read(text: &str, access: Access) -> Result<Read, Error> {
    let call = text.strip_suffix(')').and_then(|call| call.split_once('('));
    let (graph, text) = if let Some(code) = text.strip_prefix("g6:") {
        (graph6(code.trim())?, format!("g6:{}", code.trim()))
    } else if let Some(edges) = text.strip_prefix('{').and_then(|text| text.strip_suffix('}')) {
        let graph = edge_list::in_braces(edges)?;
        let text = graph.written_out();
        (graph, text)
    } else if let Some((word, sides)) = call.and_then(|(word, sides)| Some((word, numbers(sides)?))) {
        let word = word.trim().to_lowercase();
        let text = format!("{word}({})", sides.iter().map(usize::to_string).collect::<Vec<_>>().join(","));
        (named(&word, &sides)?, text)
    } else {
        let graph = from_file(Path::new(text.trim_matches(['"', '\''])), access)?;
        return Ok(Read { in_full: graph.written_out(), graph, text: text.to_owned() });
    };
    Ok(Read { graph, in_full: text.clone(), text })
}

fn no_graph(remark: &str) -> Error {
    Error::Input(format!("expected a graph: {NAMED}, g6: and a string, edges as in {{a-b, b-c}}, or a file{remark}"))
}

fn numbered(count: usize) -> Result<Vec<String>, Error> {
    check_order(count)?;
    Ok((0..count).map(|vertex| vertex.to_string()).collect())
}

fn named(word: &str, sides: &[usize]) -> Result<Graph, Error> {
    // `joins` is given how many rows and columns two cells are apart.
    let board = |rows: usize, columns: usize, joined_if, joins: fn(usize, usize) -> bool| {
        let is_edge = |a: usize, b: usize| joins(b / columns - a / columns, (a % columns).abs_diff(b % columns));
        Ok(Graph::new(numbered(rows.saturating_mul(columns))?, Some(Board { columns, joined_if }), is_edge))
    };
    match (word, sides) {
        ("path", &[n]) => Ok(Graph::new(numbered(n)?, None, |a, b| a + 1 == b)),
        ("cycle", &[..3]) => Err(Error::Input("a cycle has at least 3 vertices".into())),
        ("cycle", &[n]) => Ok(Graph::new(numbered(n)?, None, |a, b| a + 1 == b || b - a == n - 1)),
        ("complete", &[n]) => Ok(Graph::new(numbered(n)?, None, |_, _| true)),
        ("grid", &[rows, columns]) => board(rows, columns, "share a side", |down, across| down + across == 1),
        ("queens", &[rows @ columns] | &[rows, columns]) => {
            board(rows, columns, "are a queen’s move apart", |down, across| {
                down == 0 || across == 0 || down == across
            })
        }
        ("kings", &[rows @ columns] | &[rows, columns]) => {
            board(rows, columns, "are a king’s move apart", |down, across| down.max(across) == 1)
        }
        ("knights", &[rows @ columns] | &[rows, columns]) => {
            board(rows, columns, "are a knight’s move apart", |down, across| down * across == 2)
        }
        _ => Err(no_graph("")),
    }
}

/// Brendan McKay's format: six bits to a character, for the order and then for each pair of vertices.
fn graph6(code: &str) -> Result<Graph, Error> {
    let refuse = |reason: &str| Error::Input(format!("this is not a graph in graph6: {reason}"));
    let sextet = |byte: u8| (63..=126).contains(&byte).then(|| usize::from(byte - 63));
    let sextets: Option<Vec<usize>> = code.trim_start_matches(">>graph6<<").bytes().map(sextet).collect();
    let sextets = sextets.ok_or_else(|| refuse("its characters go from ? to ~, and it is one graph on one line"))?;
    let (order, pairs) = match &sextets[..] {
        [63, high, middle, low, pairs @ ..] => (high << 12 | middle << 6 | low, pairs),
        [order @ ..63, pairs @ ..] => (*order, pairs),
        _ => return Err(refuse("it is cut off")),
    };
    let labels = numbered(order)?;
    let (bits, bit) = (order * (order - 1) / 2, |place: usize| pairs[place / 6] >> (5 - place % 6) & 1 == 1);
    if pairs.len() != bits.div_ceil(6) || (bits..6 * pairs.len()).any(bit) {
        return Err(refuse(&format!("its length or its last character does not fit {order} vertices")));
    }
    Ok(Graph::new(labels, None, |a, b| bit(b * (b - 1) / 2 + a)))
}

fn from_file(path: &Path, access: Access) -> Result<Graph, Error> {
    let files = access.ok_or_else(|| no_graph(", which can be named only on the command line"))?;
    if path != Path::new("-") && !files.has(path) {
        return Err(no_graph(" that exists"));
    }
    let bytes = files.read(path)?;
    text::decode(&bytes).and_then(|text| in_text(text.trim_end())).map_err(|error| text::in_file(path, error))
}

/// A list of edges has a blank, a digit, a dash or a comma, and none of nauty's formats has any.
fn in_text(text: &str) -> Result<Graph, Error> {
    if text.starts_with([':', '&']) || text.starts_with(">>sparse6<<") || text.starts_with(">>digraph6<<") {
        let advice = "write graph6, as nauty's `copyg -g` and networkx's write_graph6 do";
        return Err(Error::Input(format!("sparse6 and digraph6 are not read; {advice}")));
    }
    let is_graph6 =
        |line: &str| line.trim_start_matches(">>graph6<<").bytes().all(|byte| (b'?'..=b'~').contains(&byte));
    if text.lines().all(is_graph6) { graph6(text) } else { edge_list::in_lines(text) }
}
