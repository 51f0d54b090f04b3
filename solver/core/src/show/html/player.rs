//! A page's box for trying a position, and the scripts behind it.

use maud::{Markup, PreEscaped, html};
use serde_json::{Value, json};

use super::boards::Boards;
use crate::game::ruleset::Origin;
use crate::game::{Game, Parts};
use crate::show::document::Player;

/// The most positions of a ruleset that the box knows beside those that its heaps are named after.
const MOST_SPELLINGS: usize = 5000;

pub(super) fn position_box(player: &Player) -> Markup {
    html! {
        section class="try" {
            label for="position" { "Try a position" } "\n"
            input #position value=(player.example) placeholder={ "heaps, such as " (player.example) }
                autocomplete="off" autocapitalize="off" spellcheck="false";
            output #answer for="position" aria-live="polite" {}
            @if player.compares {
                p {
                    label for="other" { "Compare it with" } "\n"
                    input #other placeholder="another position; 0 is the empty one"
                        autocomplete="off" autocapitalize="off" spellcheck="false";
                    output #comparison for="position other" aria-live="polite" {}
                }
            }
        }
    }
}

pub(super) fn scripts(game: &Game, player: &Player, boards: Option<&Boards>) -> Markup {
    // A script's content knows no entities, and ends at any `</script`.
    let inert = |data: &Value| PreEscaped(data.to_string().replace('<', "\\u003c"));
    let positions = boards.and_then(Boards::data);
    let mut scripts = vec![include_str!("moves.js"), include_str!("notation.js"), include_str!("position.js")];
    scripts.push(player.script);
    if positions.is_some() {
        scripts.extend([include_str!("positions.js"), include_str!("match.js")]);
    }
    html! {
        script #game type="application/json" { (inert(&moves(game))) } "\n"
        script #data type="application/json" { (inert(&player.data)) } "\n"
        @if let Some(positions) = positions { script #positions type="application/json" { (inert(positions)) } "\n" }
        @for script in scripts {
            script { "\n" (PreEscaped(script)) } "\n"
        }
        @if positions.is_some() { script #drawing { "\n" (PreEscaped(include_str!("boards.js"))) } "\n" }
    }
}

/// The rules, as `moves.js` reads them.
fn moves(game: &Game) -> Value {
    let parts = |parts: &Parts| json!([parts.count, parts.or_more, format!("{:?}", parts.sizes)]);
    let digit = |digit: &Vec<Parts>| digit.iter().map(parts).collect::<Value>();
    let (leading, block) = game.digits();
    json!({
        "leading": leading.iter().map(digit).collect::<Value>(),
        "block": block.iter().map(digit).collect::<Value>(),
        "labels": game.heap_names(),
        "hasOwnNames": game.names_unless_numbers().is_some(),
        "hasOtherNumbers": game.has_other_numbers(),
        "isOfBoards": game.origin().is_some_and(|origin| origin.setup.text.is_some()),
        "spellings": game.origin().map_or_else(|| aliases(game), spellings),
        "options": game.rules_json()["options"],
    })
}

/// Other words for sums of heaps: the terms of the game's title and, if they are few, the names of all its
/// positions. A word has null if what it stands for does not arise.
fn spellings(origin: &Origin) -> Value {
    let catalogue = origin.setup.catalogue();
    let read = |word: String| {
        let heaps = catalogue.read(&word)?.into_iter().map(|part| origin.heap(part).map(|heap| heap.0));
        Some((word, heaps.collect::<Option<Value>>().unwrap_or_default()))
    };
    let terms = origin.setup.title.split(" + ").map(|term| term.rsplit('×').next().unwrap_or(term).to_owned());
    let are_few = origin.positions().nth(MOST_SPELLINGS).is_none();
    let names = origin.positions().take_while(|_| are_few).map(|(id, heap)| (catalogue.name(id), json!([heap.0])));
    Value::Object(names.chain(terms.filter_map(read)).collect())
}

/// The same for a certificate's aliases.
fn aliases(game: &Game) -> Value {
    let of_heap =
        |(heap, names): (usize, &Vec<String>)| names.clone().into_iter().map(move |name| (name, json!([heap])));
    Value::Object(game.aliases().iter().enumerate().flat_map(of_heap).take(MOST_SPELLINGS).collect())
}
