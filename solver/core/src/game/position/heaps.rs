//! The heaps of a game that a word stands for: by name, by number, as a board or as a tree.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::terms::{Mistake, TIMES, Vocabulary, shown};
use crate::game::words::number;
use crate::game::written::Written;
use crate::game::{Game, Heap, Leaving, Options};

/// Reads the words for one game's heaps. It keeps what it works out, for the next.
pub(crate) struct Reader<'a> {
    pub(crate) game: &'a Game,
    /// A name of each shape, among the game's own.
    shapes: OnceCell<HashMap<String, &'a str>>,
    /// The first heap with each game tree, by its options, which are in turn first heaps.
    trees: OnceCell<HashMap<Options, Heap>>,
}

impl Vocabulary for Reader<'_> {
    fn is_name(&self, word: &str) -> bool {
        let is_written = |rules: &Arc<Written>| word.ends_with(')') && rules.read(word).is_some();
        self.named(word).is_some()
            || self.game.origin().is_some_and(|origin| origin.setup.reads(word))
            || self.game.written().is_some_and(is_written)
    }

    fn has_rows(&self) -> bool {
        self.game.origin().is_some_and(|origin| origin.setup.has_rows())
    }

    fn lookalike(&self, word: &str) -> Option<String> {
        let shapes = self.shapes.get_or_init(|| {
            let names = self.game.names_unless_numbers().unwrap_or_default();
            // A plain number is read as nothing but a name, so it needs no warning.
            let has_digits = |name: &&String| name.contains(|c: char| c.is_ascii_digit()) && shape(name) != "9";
            let with_digits = names.iter().skip(1).filter(has_digits);
            with_digits.rev().map(|name| (shape(name), name.as_str())).collect()
        });
        shapes.get(&shape(word)).filter(|_| word != "0").map(|&name| name.to_owned())
    }
}

/// A word without its particular numbers: `3x2` and `10×1` have the same shape, and so have `(2,1)` and `(5, 3, 3)`.
pub(super) fn shape(word: &str) -> String {
    let mut shape = String::new();
    for character in word.chars().filter(|c| !c.is_whitespace()) {
        match character {
            '0'..='9' if shape.ends_with("9,") => _ = shape.pop(),
            '0'..='9' if shape.ends_with('9') => {}
            '0'..='9' => shape.push('9'),
            '[' => shape.push('('),
            ']' => shape.push(')'),
            _ if TIMES.contains(&character) => shape.push('x'),
            _ => shape.push(character),
        }
    }
    shape
}

impl<'a> Reader<'a> {
    pub(crate) fn new(game: &'a Game) -> Reader<'a> {
        Reader { game, shapes: OnceCell::new(), trees: OnceCell::new() }
    }

    /// The heap with a name, whether or not there are blanks after its commas.
    fn named(&self, word: &str) -> Option<Heap> {
        let respelled = || {
            let tight = word.contains(',').then(|| word.replace(char::is_whitespace, ""))?;
            self.game.heap_named(&tight).or_else(|| self.game.heap_named(&tight.replace(',', ", ")))
        };
        self.game.heap_named(word).or_else(respelled)
    }

    /// The heap that a word stands for. One that spells a sum stands for several.
    pub(super) fn heaps(&self, word: &str) -> Result<Vec<Heap>, Mistake> {
        let mistake = |cause| format!("`{}` is not a heap: {cause}", shown(word));
        if let Some(rules) = self.game.written() {
            return match rules.read(word) {
                Some(Ok(piece)) => Ok(vec![rules.heap(&piece)]),
                _ if word == "0" => Ok(Vec::new()),
                Some(Err(cause)) => Err(mistake(cause)),
                None => Err(mistake(rules.how_to_write())),
            };
        }
        let Some(last) = self.game.last_heap() else {
            return number(word).map(|size| vec![Heap(size)]).map_err(mistake);
        };
        if let Some(heap) = self.named(word) {
            return Ok(vec![heap]);
        }
        if let Some(origin) = self.game.origin()
            && let Some(parts) = origin.setup.catalogue().read(word)
        {
            let heaps: Option<Vec<Heap>> = parts.into_iter().map(|part| origin.heap(part)).collect();
            let heaps = heaps.ok_or_else(|| mistake(format!("it does not arise in {}", self.game.title())))?;
            return Ok(if heaps.is_empty() { vec![Heap(0)] } else { heaps });
        }
        if !self.game.goes_by_places() {
            return self.by_own_number(word).map(|heap| vec![heap]).ok_or_else(|| mistake(self.own_words()));
        }
        // A heap whose tree is too long to show is labelled with H and its number.
        let digits = word.strip_prefix('H').filter(|_| self.game.is_numbered()).unwrap_or(word);
        let numbered = number(digits).ok().map(Heap).filter(|&heap| heap <= last);
        numbered.map(|heap| vec![heap]).or_else(|| self.trees(word)).ok_or_else(|| {
            let or_trees =
                if self.game.is_numbered() { String::new() } else { format!(", or as in {}", self.examples()) };
            mistake(format!("this game's heaps go by 0 to {}{or_trees}", self.game.heap_word(last)))
        })
    }

    /// The heap that is called by a number, in any spelling. 0 is the empty one, unless it could be a position.
    fn by_own_number(&self, word: &str) -> Option<Heap> {
        let size = number(word).ok()?;
        let is_empty = size == 0 && !self.game.has_other_numbers();
        self.game.heap_named(&size.to_string()).or(is_empty.then_some(Heap(0)))
    }

    fn own_words(&self) -> String {
        match self.game.origin() {
            Some(origin) if origin.setup.text.is_none() => format!("it does not arise in {}", self.game.title()),
            _ => format!("this game's heaps go by their names, such as {}", self.examples()),
        }
    }

    fn examples(&self) -> String {
        let names = self.game.heap_names().unwrap_or_default();
        names.iter().rev().take(3).rev().map(|name| shown(name)).collect::<Vec<_>>().join(", ")
    }

    /// The name under which a word's heap was asked for. It may be an alias.
    pub(super) fn name_as_typed(&self, word: &str, heap: Heap) -> String {
        let spellings = [word.to_owned(), number(word).map_or_else(|_| word.replace(' ', ""), |size| size.to_string())];
        let is_typed = |alias: &&String| spellings.iter().any(|word| alias.replace(' ', "") == *word || *alias == word);
        let alias = self.game.aliases().get(heap.index()).and_then(|aliases| aliases.iter().find(is_typed));
        alias.cloned().unwrap_or_else(|| self.game.heap_name(heap))
    }

    /// The heaps that have the game trees written, however they are spelled.
    fn trees(&self, word: &str) -> Option<Vec<Heap>> {
        let (written, roots) = Game::with_trees(word)?;
        let trees = self.trees.get_or_init(|| {
            let (mut trees, mut firsts) = (HashMap::new(), Vec::new());
            for (options, heap) in self.game.listed_options().unwrap_or_default().iter().zip(0..) {
                let first = *trees.entry(renumbered(options, &firsts)).or_insert(Heap(heap));
                firsts.push(first);
            }
            trees
        });
        let mut found = Vec::new();
        for options in written.listed_options()? {
            found.push(*trees.get(&renumbered(options, &found))?);
        }
        Some(roots.iter().map(|root| found[root.index()]).collect()).filter(|heaps: &Vec<Heap>| !heaps.is_empty())
    }
}

/// Options with each part replaced by its entry in `numbers`, and those with no move left out.
fn renumbered(options: &[Leaving], numbers: &[Heap]) -> Options {
    let renumber = |option: &Leaving| {
        let mut parts: Leaving = option.iter().map(|part| numbers[part.index()]).filter(|part| part.0 > 0).collect();
        parts.sort_unstable();
        parts
    };
    let mut options: Options = options.iter().map(renumber).collect();
    options.sort_unstable();
    options.dedup();
    options
}
