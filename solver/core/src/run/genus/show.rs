//! A table of genus, for people and for programs.

use serde::Serialize;

use super::{Genus, GenusTable};
use crate::error::Error;
use crate::show::table::Row;
use crate::show::{Block, Column, Content, Document, Format, Medium, Names, Prose, RenderOptions, Span, Table};

const KEY: &str = "The genus is the value in normal play, with the misère Grundy values of the heap plus 0, 1, 2, … \
                   copies of *2 above it. The last two of those repeat for ever. A Nim heap plays as one in every sum. \
                   A heap is tame if it and all that can arise from it have the genus of a position of Nim. The checker has not seen this table.";

impl GenusTable {
    /// Writes the table out. JSON has one line for each heap.
    ///
    /// # Errors
    /// [`Error::Input`] for [`Format::Csv`], [`Format::Gap`] and [`Format::Smt`].
    pub fn render(&self, format: Format, options: &RenderOptions) -> Result<String, Error> {
        if format == Format::Json {
            Ok(self.json_lines())
        } else {
            format.write(options, |medium| self.document(medium))
        }
    }

    fn document(&self, medium: Medium) -> Document {
        let names = Names::new(&self.game, medium);
        let is_tree = self.game.last_heap().is_some() && !self.game.has_own_names();
        let mut columns = vec![Column::new("heap", if names.are_own() { Content::Subject } else { Content::Number })];
        columns.extend(is_tree.then(|| Column::new("name", Content::Game)));
        columns.push(Column::new("outcome", Content::Symbol));
        // In print, a value set to the right would run into the genus.
        let nim_value = if medium == Medium::Print { Content::Symbol } else { Content::Number };
        columns.push(Column::new("normal play", nim_value));
        columns.push(Column::new("genus", Content::Words));
        columns.push(Column::new("kind", Content::Words));
        let row = |genus: &Genus| {
            let mut cells = vec![Prose::from(names.heap(genus.heap))];
            cells.extend(is_tree.then(|| Span::Code(self.game.heap_name(genus.heap)).into()));
            cells.extend([
                genus.outcome().to_string().into(),
                genus.nim_value.to_string().into(),
                symbol(genus).into(),
                kind(genus).into(),
            ]);
            Row::of(cells)
        };
        let table = Table { columns, rows: self.rows.iter().map(row).collect(), ..Table::default() };
        Document {
            title: format!("Genus of the heaps of {}", medium.subject(&self.game)),
            game: Some(self.game.clone()),
            blocks: vec![Block::Table(table), Block::Note(KEY.into())],
            ..Document::default()
        }
    }

    fn json_lines(&self) -> String {
        #[derive(Serialize)]
        struct Line<'a> {
            heap: serde_json::Value,
            #[serde(skip_serializing_if = "Option::is_none")]
            name: Option<&'a String>,
            outcome: String,
            nim_value: u64,
            genus: &'a [u64],
            nim_heap: Option<u64>,
            tame: bool,
        }
        let labels = self.game.heap_labels().unwrap_or_default();
        let line = |row: &Genus| {
            let (name, outcome) = (labels.get(row.heap.index()), row.outcome().to_string());
            let (nim_value, genus, tame) = (row.nim_value, &row.misere_values, row.is_tame);
            let nim_heap = row.is_nim_heap.then_some(nim_value);
            let line = Line { heap: self.game.heap_json(row.heap), name, outcome, nim_value, genus, nim_heap, tame };
            serde_json::to_string(&line).expect("every key is a string") + "\n"
        };
        self.rows.iter().map(line).collect()
    }
}

fn kind(genus: &Genus) -> String {
    match (genus.is_nim_heap, genus.is_tame) {
        (true, _) => format!("Nim heap *{}", genus.nim_value),
        (_, true) => "tame".into(),
        _ => "wild".into(),
    }
}

/// `4^146`, or `6^(1,9,10,8)` when a value has two digits.
fn symbol(genus: &Genus) -> Span {
    let values: Vec<String> = genus.misere_values.iter().map(u64::to_string).collect();
    let are_digits = values.iter().all(|value| value.len() == 1);
    let above = if are_digits { values.concat() } else { format!("({})", values.join(",")) };
    Span::Raised(format!("{}^{above}", genus.nim_value))
}
