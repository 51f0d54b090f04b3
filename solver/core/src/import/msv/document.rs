//! Reads and writes `quotient.xml`.
//!
//! MisereSolver does not escape the `&` of a code such as `0.&64;`, so that an XML parser refuses some of its files.
//! The few elements that matter are therefore found by their tags.

use std::fmt::Display;

use serde::de::DeserializeOwned;

use crate::algebra::{Element, Quotient};
use crate::error::Error;
use crate::game::Game;
use crate::proof::finite::last_heap;

/// The one version of the format.
const VERSION: &str = "1.0";

/// The largest quotient that a file may hold. MisereSolver itself comes nowhere near.
const MAX_ORDER: usize = 50_000;

/// The most generators that a file may have.
const MAX_GENERATORS: usize = 200;

/// What a file states. Every number in it is an element's, but nothing is known to be true.
pub(super) struct Document {
    pub(super) game: Game,
    /// For each generator, its product with every element. Element 0 is the identity.
    pub(super) actions: Vec<Vec<Element>>,
    /// Whether each element is in the P-set.
    pub(super) in_p: Vec<bool>,
    /// Φ from heap 0; never empty.
    pub(super) pretending: Vec<Element>,
}

impl Document {
    pub(super) fn parse(xml: &str) -> Result<Document, Error> {
        let root = Tag::find(xml, "MisereSolver")?;
        let version = root.attribute("version")?;
        if version != VERSION {
            let version: String = version.escape_debug().take(20).collect();
            return Err(Error::Input(format!("the .msv file is of version {version}; only {VERSION} can be read")));
        }
        let presentation = root.child("Presentation")?;
        let quotient = presentation.child("Quotient")?;
        let actions: Vec<Vec<u32>> = quotient.child("Actions")?.numbers()?;
        quotient.expect_count("numGens", actions.len(), "generators")?;
        let order = order(&actions)?;

        let mut in_p = vec![false; order];
        elements(&quotient.child("PPortion")?.numbers::<Vec<u32>>()?, order)?
            .iter()
            .for_each(|x| in_p[x.index()] = true);
        let pretending = elements(&presentation.child("PretendingFunction")?.numbers::<Vec<u32>>()?, order)?;
        let last_heap = pretending.len().checked_sub(1).ok_or_else(|| damaged("<PretendingFunction> is empty"))?;
        presentation.expect_count("toHeap", last_heap, "heaps after heap 0")?;
        Ok(Document {
            game: game(presentation.attribute("rules")?)?,
            actions: actions.iter().map(|action| elements(action, order)).collect::<Result<_, _>>()?,
            in_p,
            pretending,
        })
    }
}

/// The document for a certificate, with Φ as far as it was verified.
pub(super) fn write(game: &Game, quotient: &Quotient) -> Result<String, Error> {
    let code = game.miseresolver_code().ok_or_else(|| cannot_name(game))?;
    let last_heap = last_heap(game, quotient);
    // MisereSolver's reader fails on an empty list. It takes the trivial monoid with the identity as a generator, and
    // an empty set with a separator in it.
    let trivial = quotient.order() == 1;
    let rows = if trivial { &[vec![Element::IDENTITY]] } else { quotient.monoid().generator_rows() };
    let numbers = |elements: &[Element]| list(elements.iter().map(|x| x.index()));
    let actions = list(rows.iter().map(|row| format!("[{}]", numbers(row))));
    let p_set = if trivial { ", ".into() } else { list(quotient.p_set().map(Element::index)) };
    let pretending = numbers(&quotient.values_to(last_heap));
    let expansions = list([0].into_iter().chain(quotient.growth().iter().map(|growth| growth.heap.0)));
    let (rules, generators, last_heap) = (code.replace('&', "&amp;"), rows.len(), last_heap.0);
    Ok(format!(
        r#"<MisereSolver version="{VERSION}">
  <Presentation rules="{rules}" toHeap="{last_heap}">
    <Quotient numGens="{generators}">
      <Actions>[{actions}]</Actions>
      <PPortion>{{{p_set}}}</PPortion>
    </Quotient>
    <PretendingFunction>[{pretending}]</PretendingFunction>
  </Presentation>
  <ExpansionHeaps>[{expansions}]</ExpansionHeaps>
</MisereSolver>
"#
    ))
}

fn cannot_name(game: &Game) -> Error {
    Error::Input(match game.last_heap() {
        Some(_) => "an .msv file can hold only a take-and-break code, not a game given by its options".into(),
        None => format!("an .msv file cannot hold {game}: MisereSolver has no code that it plays as this game"),
    })
}

fn list(items: impl Iterator<Item = impl Display>) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn game(rules: &str) -> Result<Game, Error> {
    let game: Game = (rules.replace("&amp;", "&").replace("&quot;", "\"").parse())
        .map_err(|error| Error::Input(format!("the rules of the .msv file are not a take-and-break code: {error}")))?;
    if game.last_heap().is_some() { Err(damaged("its rules are not a take-and-break code")) } else { Ok(game) }
}

/// The number of elements that the generators act on.
fn order(actions: &[Vec<u32>]) -> Result<usize, Error> {
    let order = actions.first().map_or(1, Vec::len);
    if order > MAX_ORDER || actions.len() > MAX_GENERATORS {
        let limits = format!("{MAX_ORDER} elements and {MAX_GENERATORS} generators");
        return Err(Error::Input(format!("an .msv file may hold at most {limits}")));
    }
    if order == 0 || actions.iter().any(|action| action.len() != order) {
        return Err(damaged("the rows of <Actions> are empty or differ in length"));
    }
    Ok(order)
}

fn elements(numbers: &[u32], order: usize) -> Result<Vec<Element>, Error> {
    match numbers.iter().find(|&&number| number as usize >= order) {
        Some(number) => Err(damaged(format_args!("it names element {number}, in a monoid of order {order}"))),
        None => Ok(numbers.iter().copied().map(Element).collect()),
    }
}

fn damaged(cause: impl Display) -> Error {
    Error::Input(format!("the .msv file is damaged: {cause}"))
}

/// An XML element.
struct Tag<'a> {
    name: &'static str,
    attributes: &'a str,
    content: &'a str,
}

impl<'a> Tag<'a> {
    /// The one element of this name in `xml`.
    fn find(xml: &'a str, name: &'static str) -> Result<Tag<'a>, Error> {
        let opening = format!("<{name}");
        let mut found = xml.match_indices(&opening).map(|(at, _)| &xml[at + opening.len()..]);
        let rest = match (found.next(), found.next()) {
            (Some(rest), None) => rest,
            (None, _) => return Err(damaged(format_args!("it has no <{name}>"))),
            _ => return Err(damaged(format_args!("it has more than one <{name}>"))),
        };
        let closed = rest.split_once(&format!("</{name}>")).and_then(|(inside, _)| inside.split_once('>'));
        let (attributes, content) = closed.ok_or_else(|| damaged(format_args!("it is cut off within <{name}>")))?;
        Ok(Tag { name, attributes, content })
    }

    fn child(&self, name: &'static str) -> Result<Tag<'a>, Error> {
        Tag::find(self.content, name)
    }

    fn attribute(&self, name: &str) -> Result<&'a str, Error> {
        let quoted = || {
            let value = self.attributes.split_once(name)?.1.trim_start().strip_prefix('=')?.trim_start();
            ['"', '\''].into_iter().find_map(|quote| Some(value.strip_prefix(quote)?.split_once(quote)?.0))
        };
        quoted().ok_or_else(|| damaged(format_args!("<{}> has no {name}", self.name)))
    }

    /// Checks that an attribute gives the number of some things that the file lists.
    fn expect_count(&self, name: &str, count: usize, things: &str) -> Result<(), Error> {
        if self.attribute(name)?.trim().parse() == Ok(count) {
            return Ok(());
        }
        Err(damaged(format_args!("it lists {count} {things}, which is not what {name} says")))
    }

    /// The content, as lists or sets of numbers.
    fn numbers<T: DeserializeOwned>(&self) -> Result<T, Error> {
        serde_json::from_str(&self.content.replace("{, }", "{}").replace('{', "[").replace('}', "]"))
            .map_err(|_| damaged(format_args!("<{}> is not a list of elements' numbers", self.name)))
    }
}
