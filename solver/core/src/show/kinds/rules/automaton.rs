//! An automaton for a reader: how to run it, its drawing, and its table.

use super::View;
use super::drawing::{Edge, Graph, Node};
use crate::game::written::HeapKind;
use crate::logic::{Automaton, Digits};
use crate::show::phrases::counted;
use crate::show::table::Row;
use crate::show::{Block, Column, Content, Prose, Table};

/// The most states that are drawn, and the most rows of an abridged table.
const MOST_DRAWN: usize = 24;
const MOST_ROWS: usize = 40;

/// `word` spells the outputs of an automaton that is no set.
pub(super) fn blocks(
    view: &View,
    kind: &HeapKind,
    automaton: &Automaton,
    word: Option<&dyn Fn(i64) -> String>,
) -> Vec<Block> {
    // A set does without the state from which nothing is accepted.
    let dead = automaton.dead_state().filter(|&state| word.is_none() && state > 0);
    let number =
        |state: u32| (Some(state) != dead).then(|| state as usize - usize::from(dead.is_some_and(|dead| state > dead)));
    let letter = |letter: usize| {
        (0..kind.parameters.len()).map(|track| char::from(b'0' + (letter >> track & 1) as u8)).collect::<String>()
    };
    let mut letters: Vec<usize> = (0..1 << kind.parameters.len()).collect();
    letters.sort_by_key(|&own| letter(own));

    let (mut graph, mut rows) = (Graph::default(), Vec::new());
    for (state, (row, &output)) in automaton.rows().zip(&automaton.outputs).enumerate() {
        let Some(from) = number(state as u32) else { continue };
        let output_word =
            word.map_or_else(|| if output == 0 { "" } else { "yes" }.into(), |word| Prose::math(word(output)));
        let next = letters.iter().map(|&own| number(row[own]).map_or("–".into(), |to| to.to_string().into()));
        rows.push(Row::of(
            [from.to_string().into()].into_iter().chain(next).chain([output_word]).collect::<Vec<Prose>>(),
        ));
        graph.nodes.push(Node { is_marked: word.is_none() && output != 0 });
        for (own, to) in letters.iter().filter_map(|&own| Some((own, number(row[own])?))) {
            match graph.edges.iter_mut().find(|edge| (edge.from, edge.to) == (from, to)) {
                Some(edge) => edge.label += &format!(",{}", letter(own)),
                None => graph.edges.push(Edge { from, to, label: letter(own) }),
            }
        }
    }
    if view.request.abridged && rows.len() > MOST_ROWS {
        let left_out = rows.split_off(MOST_ROWS).len();
        rows.push(Row::Gap(counted(left_out, "more state")));
    }
    let columns = [Column::new("state", Content::Number)].into_iter();
    let columns = columns.chain(letters.iter().map(|&own| Column::new(letter(own), Content::Number)));
    let columns =
        columns.chain([Column::new(if word.is_some() { "output" } else { "accepts" }, Content::Words)]).collect();

    let mut blocks = vec![Block::Paragraph(how_to_run(kind, view.certificate.claims.digits, dead.is_some()))];
    blocks.extend((graph.nodes.len() <= MOST_DRAWN).then(|| Block::Figure(graph.figure())));
    blocks.push(Block::Table(Table { columns, rows, ..Table::default() }));
    blocks
}

fn how_to_run(kind: &HeapKind, digits: Digits, may_fail: bool) -> Prose {
    let numeration = match digits {
        Digits::Binary => "in binary",
        Digits::Fibonacci => "with digits 0 and 1 in places worth …, 8, 5, 3, 2, 1, and no two neighbours both 1",
    };
    let (padding, reading) = match kind.parameters.len() {
        1 => ("", "the digits"),
        _ => (", with zeros in front to make them equally long", "their digits side by side"),
    };
    let end = if may_fail { " Where there is no next state, it does not accept." } else { "" };
    let names = kind.parameters.join("$, $");
    Prose::marked(&format!(
        "Write ${names}$ {numeration}{padding}. Start in state 0, and read {reading} from the highest place.{end}"
    ))
}
