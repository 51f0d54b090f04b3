//! The answer for a position, in words and in JSON.

use serde::Serialize;
use serde_json::{Value, json};

use super::named::{Class, Named};
use crate::game::position::write_sum;
use crate::game::{Advice, Game, Heap, Move, Outcome, Play, name_json};
use crate::proof::Method;
use crate::show::document::Player;
use crate::show::{Block, Document, Medium, Prose, escape};

/// Who wins a position, by which moves, and how that is known.
pub(crate) struct Statement<'a> {
    pub(crate) game: &'a Game,
    /// In increasing order.
    pub(crate) position: &'a [Heap],
    pub(crate) advice: &'a Advice,
    pub(crate) method: Method,
    pub(crate) is_checked: bool,
    /// The fingerprint of the position's own certificate, if it has one.
    pub(crate) sha256: Option<&'a str>,
    pub(crate) value: Option<u64>,
    pub(crate) play: Play,
    pub(crate) class: Option<&'a Class>,
    pub(crate) named: Option<&'a Named>,
}

impl Statement<'_> {
    /// What `misere outcome` prints.
    pub(crate) fn text(&self) -> String {
        let mut lines = vec![format!("{}: {}.", self.advice.outcome, self.winner())];
        lines.extend(self.count_of_moves());
        lines.extend(self.moves(" (--max-moves lists more)").map(|line| format!("  {line}")));
        lines.extend(self.remarks());
        lines.iter().map(|line| escape::terminal(line) + "\n").collect()
    }

    /// What it prints for one position among many.
    pub(crate) fn line(&self) -> String {
        let value = self.value.map(|value| format!(", value {value}")).unwrap_or_default();
        let check = if self.is_checked { "" } else { " (not checked)" };
        escape::terminal(&format!("{}: {}{value}{check}", self.sum(), self.advice.outcome)) + "\n"
    }

    pub(crate) fn document(&self, medium: Medium) -> Document {
        let items: Vec<Prose> = self.moves("").map(Prose::from).collect();
        let moves = self.count_of_moves().map(Prose::from).map(|introduction| {
            if items.is_empty() { Block::Paragraph(introduction) } else { Block::List { introduction, items } }
        });
        Document {
            title: format!("A position of {} in misère play", medium.subject(self.game)),
            meaning: self.meaning().into(),
            statement: format!("{}: it is {}", self.winner(), self.advice.outcome).into(),
            blocks: moves.into_iter().chain(self.remarks().map(|remark| Block::Paragraph(remark.into()))).collect(),
            player: Some(Player { example: if self.names().is_empty() { "0".into() } else { self.sum() } }),
            ..Document::default()
        }
    }

    /// One object, on one line.
    pub(crate) fn json(&self) -> String {
        #[derive(Serialize)]
        struct Object<'a> {
            game: String,
            heaps: Value,
            outcome: String,
            winning_moves: Vec<Value>,
            winning_move_count: u128,
            count_is_exact: bool,
            method: &'static str,
            checked: bool,
            sha256: Option<&'a str>,
            title: String,
            #[serde(skip_serializing_if = "Option::is_none")]
            misere_value: Option<u64>,
            #[serde(skip_serializing_if = "Option::is_none")]
            nim_value: Option<u64>,
            play: Play,
            class: Option<&'a str>,
            class_up_to: Option<Value>,
            #[serde(skip_serializing_if = "Option::is_none")]
            names: Option<Vec<String>>,
            #[serde(skip_serializing_if = "Option::is_none")]
            named_moves: Option<Vec<Value>>,
        }
        let has_names = self.game.own_names().is_some();
        let named_move = |(heap, to)| json!({ "heap": heap, "to": to });
        let (heaps, winning_moves) = self.in_numbers();
        let object = Object {
            game: self.game.to_string(),
            heaps,
            outcome: self.advice.outcome.to_string(),
            winning_moves,
            winning_move_count: self.count(),
            count_is_exact: self.advice.count_is_exact,
            method: match self.method {
                Method::Quotient => "quotient",
                Method::Rule => "rule",
                Method::Search => "search",
                Method::Values => "values",
                Method::Bouton => "bouton",
            },
            checked: self.is_checked,
            sha256: self.sha256,
            title: self.game.title(),
            misere_value: self.value.filter(|_| self.play == Play::Misere),
            nim_value: self.value.filter(|_| self.play == Play::Normal),
            play: self.play,
            class: self.class.map(|class| class.ascii.as_str()),
            class_up_to: self.class.and_then(|class| class.up_to).map(|heap| self.game.heap_json(heap)),
            names: has_names.then(|| self.names()),
            named_moves: has_names.then(|| self.named_moves().into_iter().map(named_move).collect()),
        };
        serde_json::to_string(&object).expect("every key is a string") + "\n"
    }

    /// The position and its winning moves in JSON. Numbers that are the author's own stay as they were typed.
    fn in_numbers(&self) -> (Value, Vec<Value>) {
        if self.named.is_some() && self.game.has_other_numbers() {
            let numbers = |names: &[String]| names.iter().map(|name| name_json(name)).collect::<Value>();
            let numbered = |(heap, to): &(String, Vec<String>)| json!({ "heap": name_json(heap), "to": numbers(to) });
            return (numbers(&self.names()), self.named_moves().iter().map(numbered).collect());
        }
        let moves = self.advice.winning_moves.iter().map(|won| self.game.move_json(won));
        (self.game.heaps_json(self.position), moves.collect())
    }

    fn meaning(&self) -> &'static str {
        match self.advice.outcome {
            Outcome::P => "Who wins this one position. Whatever the player to move does, the opponent can force a win.",
            Outcome::N => "Who wins this one position. The player to move can force a win, whatever the opponent does.",
        }
    }

    fn names(&self) -> Vec<String> {
        match self.named {
            Some(named) => named.parts.iter().flat_map(|(name, copies)| vec![name.clone(); *copies]).collect(),
            None => self.position.iter().map(|&heap| self.game.heap_name(heap)).collect(),
        }
    }

    pub(crate) fn named_moves(&self) -> Vec<(String, Vec<String>)> {
        let named = |won: &Move| won.by_name(self.game);
        self.named.map_or_else(|| self.advice.winning_moves.iter().map(named).collect(), |named| named.moves.clone())
    }

    fn count(&self) -> u128 {
        self.named.map_or(self.advice.count, |named| named.count)
    }

    fn sum(&self) -> String {
        match self.named {
            Some(_) => write_sum(&self.names(), String::clone),
            None => self.game.write_position(self.position),
        }
    }

    fn winner(&self) -> String {
        let result = if self.advice.outcome == Outcome::P { "loss" } else { "win" };
        let play = if self.play == Play::Normal { "normal play of " } else { "" };
        format!("in {play}{}, the position {} is a {result} for the player to move", self.game.title(), self.sum())
    }

    fn count_of_moves(&self) -> Option<String> {
        let is_searched = self.method == Method::Search;
        let cause = if is_searched { "not every move was searched" } else { "too many to count exactly" };
        (self.advice.outcome == Outcome::N).then(|| match (self.count(), self.advice.count_is_exact) {
            (0, true) => "There is no move: the opponent made the last one.".into(),
            (0, false) if is_searched => "The proof does not say which move wins.".into(),
            (0, false) => "There are too many options to try, and none of those tried wins.".into(),
            (1, true) => "1 winning move:".into(),
            (1, false) => format!("At least 1 winning move ({cause}):"),
            (count, true) => format!("{count} winning moves:"),
            (count, false) => format!("At least {count} winning moves ({cause}):"),
        })
    }

    /// The moves listed, and how many are not, with a remark on those.
    fn moves(&self, remark: &str) -> impl Iterator<Item = String> {
        let listed = self.named_moves();
        let left_out = self.count().saturating_sub(listed.len() as u128);
        let lines = listed.into_iter().map(|(heap, to)| format!("{heap} → {}", write_sum(&to, String::clone)));
        lines.chain((left_out > 0).then(|| format!("… and {left_out} more{remark}")))
    }

    /// The value and the class, if there are any, and how the answer is known.
    fn remarks(&self) -> impl Iterator<Item = String> {
        let class = self.class.map(|Class { word, up_to, .. }| {
            let scope = up_to.map(|heap| format!(" of the {}", self.game.heaps_up_to(heap)));
            format!("Its class in the quotient{} is {word}.", scope.unwrap_or_default())
        });
        let sort = if self.play == Play::Misere { "misère " } else { "" };
        let value = self.value.map(|value| format!("Its {sort}Grundy value is {value}."));
        let stand_in = |(typed, own): &(String, String)| format!("{typed} plays as {own} does, whose moves these are.");
        let stand_ins =
            self.named.filter(|named| !named.moves.is_empty()).map(|named| named.stand_ins.iter().map(stand_in));
        stand_ins.into_iter().flatten().chain(self.namesakes()).chain(value).chain(class).chain([self.source()])
    }

    /// A certificate lists a move to one position for all that play alike, and the rules may allow only another of them.
    fn namesakes(&self) -> Option<String> {
        let has_aliases = |heap: &Heap| self.game.aliases().get(heap.index()).is_some_and(|names| !names.is_empty());
        let left = self.advice.winning_moves.iter().flat_map(|won| &won.to).find(|heap| has_aliases(heap))?;
        let (name, alias) = (self.game.heap_name(*left), &self.game.aliases()[left.index()][0]);
        let remark =
            format!("In these moves a name stands for any position that plays alike, as {name} does for {alias}.");
        self.game.origin().is_none().then_some(remark)
    }

    fn source(&self) -> String {
        let method = match self.method {
            Method::Quotient => "from the game's quotient",
            Method::Rule => "from a proven rule for the game",
            Method::Search => "by search",
            Method::Values => "from the Grundy values of the heaps",
            Method::Bouton => "from Bouton's theorem on Nim",
        };
        format!("Known {method}, and {}.", if self.is_checked { "checked" } else { "not checked" })
    }
}
