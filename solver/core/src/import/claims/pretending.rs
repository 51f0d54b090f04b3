//! Reading a pretending function that was pasted as one string: a list, or a table that says which heap is which.

use super::latex::plain;
use super::lists;
use super::lists::{SEPARATORS, Unclear};
use super::named::Named;
use crate::algebra::Period;
use crate::game::{Game, Heap};
use crate::text::brackets;

/// What may head a row or a column of heaps' numbers.
const HEAP_HEADINGS: [&str; 7] = ["n", "heap", "heaps", "size", "h", "k", "+"];

/// What may head a column of their names.
const NAME_HEADINGS: [&str; 3] = ["name", "board", "position"];

const NO_ROW: &str = "expected a heap and its word, under their headings";

/// The words of a pretending function, and what else their table says.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Pretending {
    /// Heap 0's word, if the table has one.
    pub(super) heap_zero: Option<String>,
    /// From heap 1.
    pub(super) words: Vec<String>,
    /// As stated by a line such as `Φ(n + 12) = Φ(n) for all n ≥ 71`.
    pub(super) period: Option<Period>,
    /// Whether each word stood beside its heap's name, and not just in its turn.
    pub(super) is_by_name: bool,
}

pub(super) fn read(text: &str, game: &Game) -> Result<Pretending, Unclear> {
    let text = plain(text);
    let mut pretending = Pretending::default();
    let mut lines = Vec::new();
    for line in text.lines().filter(|line| !is_empty_or_a_rule(line)) {
        match stated_period(line) {
            Some(period) if pretending.period.is_none() => pretending.period = Some(period),
            _ => lines.push(line),
        }
    }
    let text = lines.join("\n");
    let text = lists::bare(lists::without_name(&text)).trim_end_matches('…');
    if let Some(line) = text.lines().find(|line| line.contains('⋮')) {
        return Err(Unclear::new(line, "rows are left out here; `misere show` prints them all"));
    }
    match Columns::of(text.lines().next().unwrap_or_default(), game) {
        Some(columns) if game.last_heap().is_some() => {
            pretending.is_by_name = true;
            let mut named = Named::new(game);
            for line in text.lines().skip(1) {
                let (name, word) = columns.heap_and_word(line)?;
                named.add(name, word)?;
            }
            (pretending.heap_zero, pretending.words) = named.into_words()?;
        }
        Some(columns) => text.lines().skip(1).try_for_each(|line| columns.read(line, &mut pretending))?,
        None => read_grid(text, &mut pretending)?,
    }
    Ok(pretending)
}

impl Pretending {
    /// Adds words for the next heaps. A row that says which heap is its first must go on where the last one ended.
    fn extend(&mut self, line: &str, first: Option<u64>, mut words: &[String]) -> Result<(), Unclear> {
        let next = self.words.len() as u64 + 1;
        match (first, words) {
            (Some(0), [zero, rest @ ..]) if next == 1 && self.heap_zero.is_none() => {
                self.heap_zero = Some(zero.clone());
                words = rest;
            }
            (Some(first), _) if first != next => {
                return Err(Unclear::new(line, format!("this row begins at heap {first}, but heap {next} comes next")));
            }
            _ => {}
        }
        self.words.extend_from_slice(words);
        Ok(())
    }
}

/// Whether a line is blank, or only drawn between the rows of a table.
fn is_empty_or_a_rule(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || "─┼━═-=+|:&".contains(c))
}

/// Reads `Φ(n + 12) = Φ(n) for all n ≥ 71`, and any remark after a colon.
fn stated_period(line: &str) -> Option<Period> {
    let line = line.trim_start().strip_prefix("Φ(n")?.replace(' ', "").replace(">=", "≥");
    let (length, rest) = line.strip_prefix('+')?.split_once(")=Φ(n)")?;
    let start = rest.strip_prefix("foralln≥").or_else(|| rest.strip_prefix("forn≥"))?.split(':').next()?;
    Some(Period { start: Heap(start.trim_end_matches('.').parse().ok()?), length: length.parse().ok()? })
}

fn is_phi(cell: &str) -> bool {
    cell.starts_with('Φ')
}

fn is_heap_heading(cell: &str) -> bool {
    HEAP_HEADINGS.iter().any(|heading| cell.eq_ignore_ascii_case(heading))
}

/// A table with a row for each heap, under a heading such as `heap  name  Φ  outcome`.
struct Columns {
    /// What parts the cells, if not blanks.
    separator: Option<char>,
    /// The column that says which heap a row is of.
    heap: usize,
    word: usize,
}

impl Columns {
    fn of(heading: &str, game: &Game) -> Option<Columns> {
        let separator = ['&', '|', ',', ';'].into_iter().find(|&separator| heading.contains(separator));
        let cells = Columns::cells(heading, separator);
        let word = cells.iter().position(|cell| is_phi(cell))?;
        let number = cells[..word].iter().position(|cell| is_heap_heading(cell));
        let name =
            cells[..word].iter().position(|cell| NAME_HEADINGS.iter().any(|name| cell.eq_ignore_ascii_case(name)));
        // Beside a column of names, one of numbers only counts the rows.
        let heap = if game.goes_by_places() { number.or(name) } else { name.or(number) };
        Some(Columns { separator, heap: heap?, word })
    }

    /// Nothing parts a name in brackets, such as `(2, 1)`.
    fn cells(line: &str, separator: Option<char>) -> Vec<&str> {
        let ends_cell = brackets::outside("([", ")]", |c| separator.map_or(c.is_whitespace(), |between| c == between));
        line.split(ends_cell).map(str::trim).filter(|cell| separator.is_some() || !cell.is_empty()).collect()
    }

    fn heap_and_word<'a>(&self, line: &'a str) -> Result<(&'a str, &'a str), Unclear> {
        let cells = Columns::cells(line, self.separator);
        cells.get(self.heap).copied().zip(cells.get(self.word).copied()).ok_or_else(|| Unclear::new(line, NO_ROW))
    }

    fn read(&self, line: &str, pretending: &mut Pretending) -> Result<(), Unclear> {
        let (heap, word) = self.heap_and_word(line)?;
        pretending.extend(line, Some(heap.parse().map_err(|_| Unclear::new(line, NO_ROW))?), &[word.to_owned()])
    }
}

/// A row of words or of headings.
struct Row<'a> {
    line: &'a str,
    cells: Vec<String>,
}

/// Reads rows of words. A row may begin with a label such as `12+`, and stand under the numbers of the columns.
fn read_grid(text: &str, pretending: &mut Pretending) -> Result<(), Unclear> {
    let has_separators = text.contains(SEPARATORS);
    let rows: Vec<Row> = text.lines().map(|line| Row::cut(line, has_separators)).collect::<Result<_, _>>()?;
    let rows: Vec<Row> = rows.into_iter().filter(|row| !row.cells.is_empty()).collect();
    let heading = |place: usize| rows[place].column_numbers(place == 0 && rows.len() > 1);

    // A bare 1 at the start of a row is a word, unless the rows begin with increasing numbers.
    let starts = (0..rows.len()).filter(|&place| heading(place).is_none()).map(|place| rows[place].number());
    let starts: Vec<u64> = starts.collect::<Option<_>>().unwrap_or_default();
    let has_numbered_rows = !matches!(starts[..], [] | [1]) && starts.is_sorted_by(|a, b| a < b);

    let mut columns: Option<Vec<u64>> = None;
    let mut follows_heading = false;
    for (place, row) in rows.iter().enumerate() {
        if let Some(numbers) = heading(place) {
            (columns, follows_heading) = (Some(numbers), true);
            continue;
        }
        let first_column = columns.as_ref().map(|numbers| numbers[0]);
        let offset = row.cells[0].strip_suffix('+').and_then(|number| number.trim().parse::<u64>().ok());
        let (first, words) = match (offset, row.number().filter(|_| has_numbered_rows)) {
            (Some(offset), _) => (Some(offset.saturating_add(first_column.unwrap_or(1))), &row.cells[1..]),
            (_, Some(number)) => (Some(number.saturating_add(first_column.unwrap_or(0))), &row.cells[1..]),
            _ => (first_column.filter(|_| follows_heading), &row.cells[usize::from(is_phi(&row.cells[0]))..]),
        };
        if columns.as_ref().is_some_and(|numbers| words.len() > numbers.len()) {
            return Err(Unclear::new(row.line, "this row has more words than the heading has columns"));
        }
        pretending.extend(row.line, first, words)?;
        follows_heading = false;
    }
    Ok(())
}

impl Row<'_> {
    /// Cuts a line at its separators if the table has any, and otherwise at its blanks. One bar only ends a label.
    fn cut(line: &str, has_separators: bool) -> Result<Row<'_>, Unclear> {
        if !has_separators && line.matches('|').count() < 2 {
            return Ok(Row { line, cells: lists::blank_separated(&line.replace('|', " ")) });
        }
        let is_separator = |c: char| SEPARATORS.contains(&c) || c == '|';
        let filled = line.trim_matches(|c: char| is_separator(c) || c.is_whitespace());
        let cell = |cell: &str| match cell.trim() {
            "" => Err(Unclear::new(line, "a cell of this row is empty, so that a heap has no word")),
            label if label.ends_with('+') => Ok(label.to_owned()),
            word => lists::one_word(word),
        };
        let cells = filled.split(is_separator).filter(|_| !filled.is_empty()).map(cell).collect::<Result<_, _>>()?;
        Ok(Row { line, cells })
    }

    /// The number that the row begins with.
    fn number(&self) -> Option<u64> {
        self.cells[0].trim_end_matches(':').parse().ok()
    }

    /// The numbers of the columns, if the row is their heading. `Φ 1` is that only at the top of a table.
    fn column_numbers(&self, is_top: bool) -> Option<Vec<u64>> {
        let has_label = is_phi(&self.cells[0]) || is_heap_heading(&self.cells[0]);
        let cells = &self.cells[usize::from(has_label)..];
        let cells = cells.strip_suffix(&["…".to_owned()]).unwrap_or(cells);
        let numbers: Vec<u64> = cells.iter().map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
        let is_heading = match numbers[..] {
            [] => false,
            [number] => has_label && (number > 1 || (is_top && is_phi(&self.cells[0]))),
            _ => numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1])),
        };
        is_heading.then_some(numbers)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Pretending, Unclear> {
        super::read(text, &"0.77".parse().unwrap())
    }

    #[test]
    fn every_layout_gives_the_same_heaps_their_words() {
        for text in [
            "1 a 1 b ab",
            "Φ = 1, a, 1,\nb, ab, \\ldots",
            "1 a 1\nb ab",
            "1 & a & 1 \\ b & ab \\",
            " Φ │ 1 2 3\n───┼──────\n0+ │ 1 a 1\n3+ │ b ab",
            "0+ & 1 & a & 1 \\\\ \\hline 3+ & b & ab \\\\",
            " & 0 & 1 & 2 \\\\ 0 & 1 & 1 & a \\\\ 3 & 1 & b & ab",
            "$n$ & 1 & 2 & 3 & 4 & 5 & \\dots \\\\ $\\Phi(n)$ & 1 & a & 1 & b & ab & \\dots",
            "n 0 1 2 3\nΦ(n) 1 1 a 1\nn 4 5\nΦ(n) b ab",
            "| | 1 | 2 | 3 |\n|---|---|---|---|\n| 0+ | 1 | a | 1 |\n| 3+ | b | ab | |",
            "1 1\n2 a\n3 1\n4 b\n5 ab",
            "0: 1\n1: 1\n2: a\n3: 1\n4: b\n5: ab",
            "heap,Φ\n1,1\n2,a\n3,1\n4,b\n5,ab",
        ] {
            assert_eq!(read(text).map(|read| read.words.join(" ")), Ok("1 a 1 b ab".into()), "{text}");
        }
    }

    #[test]
    fn a_table_that_would_shift_the_heaps_is_refused() {
        for (text, cause) in [
            ("0+ a b\n3+ b a", "begins at heap 4, but heap 3 comes next"),
            ("12+ a b", "begins at heap 13"),
            ("a & & b", "empty"),
            ("n 1 2\nΦ a b a", "more words"),
            ("0+ │ a\n⋮ │ 7 more rows", "left out"),
            ("heap Φ\n1 a\n3 b", "begins at heap 3"),
        ] {
            assert!(read(text).unwrap_err().message.contains(cause), "{text}");
        }
    }
}
