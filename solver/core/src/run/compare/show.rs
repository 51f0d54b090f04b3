//! A comparison, in words and in JSON.

use serde_json::{Value, json};

use super::{Comparison, Context, Likeness, Subject};
use crate::game::{Game, Heap};
use crate::show::escape;

impl Comparison {
    /// What `misere compare` prints.
    pub fn to_text(&self) -> String {
        let lines = match &self.subject {
            Subject::Positions { game, positions, classes, are_equal_games } => {
                let mut lines = self.within(game, positions, *are_equal_games);
                lines.extend(classes.as_ref().map(|[x, y]| {
                    let scope = x.up_to.map(|heap| format!(" of the {}", game.heaps_up_to(heap)));
                    format!("Their classes in the quotient{} are {} and {}.", scope.unwrap_or_default(), x.word, y.word)
                }));
                lines
            }
            Subject::Games([x, y]) => match &self.likeness {
                Likeness::Different { context: Context::Tree(context), outcomes: [first, second], .. } => vec![
                    format!("Different: beside {context}, the first game is {first} and the second is {second}."),
                    "Both outcomes are checked.".into(),
                ],
                Likeness::Unknown(cause) => vec![format!("Unknown: the simplest forms are {x} and {y}; {cause}.")],
                _ => vec![
                    "Same: the two games have the same outcome in every misère sum.".into(),
                    format!("Both have the simplest form {x}, which the checker has not seen."),
                ],
            },
        };
        lines.iter().map(|line| escape::terminal(line) + "\n").collect()
    }

    fn within(&self, game: &Game, positions: &[Vec<Heap>; 2], are_equal_games: bool) -> Vec<String> {
        let (title, [x, y]) = (game.title(), positions.each_ref().map(|position| game.write_position(position)));
        match &self.likeness {
            Likeness::Same { up_to: None } if are_equal_games => vec![
                format!("Same: no position of {title} tells {x} from {y}, and no other game does."),
                "They have the same simplest form, which the checker has not seen.".into(),
            ],
            Likeness::Same { up_to: None } => vec![format!("Same: no position of {title} tells {x} from {y}.")],
            Likeness::Same { up_to: Some(heap) } => vec![format!(
                "Same up to heap {}: no sum of such heaps of {title} tells {x} from {y}. Larger heaps may.",
                game.heap_name(*heap)
            )],
            Likeness::Different { context, outcomes: [first, second], is_smallest } => {
                let (beside, size) = match context {
                    Context::Heaps(heaps) if heaps.is_empty() => ("by themselves".into(), ""),
                    Context::Heaps(heaps) if *is_smallest => {
                        (format!("beside {}", game.write_position(heaps)), "No smaller position tells them apart. ")
                    }
                    Context::Heaps(heaps) => (
                        format!("beside {}", game.write_position(heaps)),
                        "One with fewer tokens but a larger heap may also do. ",
                    ),
                    Context::Tree(tree) => (format!("beside {tree}"), ""),
                };
                vec![
                    format!("Different in {title}: {beside}, {x} is {first} and {y} is {second}."),
                    format!("{size}Both outcomes are checked."),
                ]
            }
            Likeness::Unknown(cause) => {
                vec![
                    format!("Unknown for {x} and {y} in {title}: {cause}."),
                    "That does not make them the same.".into(),
                ]
            }
        }
    }

    /// What `misere compare --json` prints: one object, on one line.
    pub fn to_json(&self) -> String {
        let mut object = match &self.subject {
            Subject::Games([x, y]) => json!({ "forms": [x.to_string(), y.to_string()], "checked": false }),
            Subject::Positions { game, positions: [x, y], classes, are_equal_games } => json!({
                "game": game.to_string(),
                "title": game.title(),
                "positions": [game.heaps_json(x), game.heaps_json(y)],
                "classes": classes.as_ref().map(|[x, y]| [&x.ascii, &y.ascii]),
                "checked": !are_equal_games,
            }),
        };
        let game = if let Subject::Positions { game, .. } = &self.subject { Some(game) } else { None };
        match &self.likeness {
            Likeness::Same { up_to } => {
                object["same"] = true.into();
                object["up_to_heap"] = game.zip(*up_to).map(|(game, heap)| game.heap_json(heap)).into();
            }
            Likeness::Different { context, outcomes, is_smallest } => {
                (object["same"], object["checked"]) = (false.into(), true.into());
                object["outcomes"] = outcomes.iter().map(ToString::to_string).collect();
                if let Context::Tree(tree) = context {
                    object["context"] = tree.to_string().into();
                }
                if let (Context::Heaps(heaps), Some(game)) = (context, game) {
                    (object["context"], object["is_smallest"]) = (game.heaps_json(heaps), (*is_smallest).into());
                    if game.has_own_names() {
                        object["context_names"] = heaps.iter().map(|&heap| game.heap_name(heap)).collect();
                    }
                }
            }
            Likeness::Unknown(_) => (object["same"], object["checked"]) = (Value::Null, false.into()),
        }
        object.to_string() + "\n"
    }
}
