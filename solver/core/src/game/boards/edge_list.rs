//! Reads a graph that is given by its edges, in braces or in a file.
//!
//! ```text
//! line   = [ item [ data ] ] [ "#" comment ]
//! item   = vertex [ joint vertex ]
//! joint  = "-" | "--" | "," | ";" | blanks
//! vertex = up to 30 letters, digits and _.'   perhaps in double quotes
//! data   = "{}" | "{'" …                      after an edge, as networkx writes it
//! ```

use std::collections::{BTreeSet, HashSet};

use super::graph::{Graph, check_order};
use crate::error::Error;

/// The most bytes in a vertex's label.
const MAX_LABEL: usize = 30;

/// What pandas and R call the two columns of a table, unless they are told.
const DEFAULT_HEADINGS: [[&str; 2]; 3] = [["0", "1"], ["V1", "V2"], ["X1", "X2"]];

/// An edge, or a vertex by itself.
struct Item<'a> {
    ends: Vec<&'a str>,
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// As only an edge is written: with a dash, or with networkx's data.
    Edge,
    /// As a row of a table is.
    Cells,
    Words,
}

/// Reads what is between the braces of `{a-b, b-c, d}`.
pub(super) fn in_braces(text: &str) -> Result<Graph, Error> {
    if text.contains(',') && text.contains(';') {
        return Err(Error::Input("commas and semicolons are mixed; write edges as in {a-b, b-c}".into()));
    }
    graph(&items(text.split([',', ';']), "item")?)
}

/// Reads the text of a file.
pub(super) fn in_lines(text: &str) -> Result<Graph, Error> {
    let lines = text.lines().flat_map(|line| line.split('\r')).map(|line| line.split('#').next().unwrap_or(line));
    let items = items(lines, "line")?;
    if items.iter().all(|(_, item)| item.ends.len() < 2) {
        let advice = "write one on each line, or give graph6 in place of an adjacency matrix";
        return Err(Error::Input(format!("no line holds an edge; {advice}")));
    }
    let ((number, first), rest) = items.split_first().expect("there is an edge");
    if may_be_heading(first, rest) {
        let otherwise = match first.ends[..] {
            [a, b] => format!("if it is an edge, write {a}-{b}"),
            _ => "if it is a vertex, move it to the end".into(),
        };
        let line = first.ends.join(" ");
        return Err(Error::Input(format!(
            "line {number}: `{line}` may be a heading; if so, put # before it; {otherwise}"
        )));
    }
    graph(&items)
}

/// Whether the first line could be a title, the names of two columns, or the numbers of vertices and edges.
fn may_be_heading(first: &Item, rest: &[(usize, Item)]) -> bool {
    let [a, b] = first.ends[..] else { return true };
    let later: HashSet<&str> = rest.iter().flat_map(|(_, item)| item.ends.iter().copied()).collect();
    let are_counts = |vertices: &str, edges: &str| {
        let listed = rest.iter().filter(|(_, item)| item.ends.len() == 2).count();
        let is_edges = |edges: usize| [edges, edges.saturating_mul(2)].contains(&listed);
        vertices.parse().is_ok_and(|vertices: usize| vertices >= later.len()) && edges.parse().is_ok_and(is_edges)
    };
    match first.form {
        Form::Edge => false,
        _ if rest.is_empty() => false,
        _ if are_counts(a, b) || are_counts(b, a) => true,
        Form::Cells => !later.contains(a) || !later.contains(b) || DEFAULT_HEADINGS.contains(&[a, b]),
        Form::Words => !later.contains(a) && !later.contains(b),
    }
}

/// Each text that is not empty, with its number. `noun` is what a message calls one.
fn items<'a>(texts: impl Iterator<Item = &'a str>, noun: &str) -> Result<Vec<(usize, Item<'a>)>, Error> {
    // A spreadsheet fills a short row with empty cells.
    let texts = texts.map(|text| text.trim_start().trim_end_matches(|c: char| c.is_whitespace() || ",;".contains(c)));
    let read = |(number, text)| match item(text) {
        Ok(item) => Ok((number, item)),
        Err(reason) => Err(Error::Input(format!("{noun} {number}: {reason}"))),
    };
    (1..).zip(texts).filter(|(_, text)| !text.is_empty()).map(read).collect()
}

fn item(text: &str) -> Result<Item<'_>, String> {
    let data = text.find(" {}").or_else(|| text.find(" {'"));
    let text = text[..data.unwrap_or(text.len())].trim_end();
    if text.contains('(') {
        return Err("a vertex is no tuple; in networkx, use convert_node_labels_to_integers".into());
    }
    if text.contains(['<', '>', '→']) {
        return Err("edges have no arrows".into());
    }
    let (ends, form): (Vec<&str>, _) = match ["--", "-", "–", ",", ";", "\t"].iter().find(|&joint| text.contains(joint))
    {
        Some(&joint @ ("," | ";" | "\t")) => (text.split(joint).collect(), Form::Cells),
        Some(dash) => (text.split(dash).collect(), Form::Edge),
        None => (text.split_whitespace().collect(), if text.contains('"') { Form::Cells } else { Form::Words }),
    };
    if ends.len() > 2 {
        return Err("expected the two ends of one edge, with no weight, row number or further edge".into());
    }
    match ends.into_iter().map(vertex).collect::<Result<Vec<_>, _>>()? {
        ends if ends.len() < 2 && data.is_some() => Err("expected an edge; in networkx, use write_edgelist".into()),
        ends if ends.len() == 2 && ends[0] == ends[1] => Err("an edge must join two different vertices".into()),
        ends => Ok(Item { ends, form: if data.is_some() { Form::Edge } else { form } }),
    }
}

fn vertex(text: &str) -> Result<&str, String> {
    let text = text.trim();
    let label = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(text);
    let is_plain = label.chars().all(|c| c.is_alphanumeric() || "_.'".contains(c)) && !label.contains("..");
    if is_plain && (1..=MAX_LABEL).contains(&label.len()) {
        return Ok(label);
    }
    let shown: String = text.chars().take(2 * MAX_LABEL).flat_map(char::escape_debug).collect();
    Err(format!(
        "`{shown}` is no vertex, which is up to {MAX_LABEL} letters, digits and _.'; write one edge, as a-b, with no weight"
    ))
}

fn graph(items: &[(usize, Item)]) -> Result<Graph, Error> {
    // Numbers go in their own order, and before other labels of their length.
    let vertices: BTreeSet<_> = items.iter().flat_map(|(_, item)| &item.ends).map(|&end| (end.len(), end)).collect();
    check_order(vertices.len())?;
    let labels: Vec<&str> = vertices.into_iter().map(|(_, label)| label).collect();
    let edges: HashSet<&[&str]> = items.iter().map(|(_, item)| &item.ends[..]).collect();
    let is_edge =
        |a: usize, b: usize| [[a, b], [b, a]].iter().any(|ends| edges.contains(&ends.map(|end| labels[end])[..]));
    Ok(Graph::new(labels.iter().map(|&label| label.to_owned()).collect(), None, is_edge))
}
