//! One game that someone keeps asking about, and plays. What is proved on the way serves the later questions.

mod parts;

use serde_json::{Value, json};

use super::answer::{Answer, Position, Question};
use super::compare::{Comparer, Comparison};
use super::table::{OutcomeTable, Ranges};
use crate::control::Control;
use crate::error::Error;
use crate::game::packed::Packed;
use crate::game::ruleset::Setup;
use crate::game::{Game, Heap, Play};
use crate::proof::Proof;
use crate::show::document::Player;
use crate::show::drawing::Frames;
use crate::show::{Document, Medium, html};
use crate::text::json_error;

/// The most winning moves that a match marks.
const MOST_HINTS: usize = 1000;

/// A game, and the best that is known of it so far.
pub struct Sitting {
    /// Boards have one only once they are listed.
    game: Option<Game>,
    setup: Option<Setup>,
    /// The position that it was typed as, if it is a tree.
    tree: Option<String>,
    known: Option<Proof>,
    frames: Frames,
}

impl Sitting {
    /// For a game as it is typed, or as a file holds it. Boards are not listed yet.
    pub fn of_text(text: &str) -> Result<Sitting, Error> {
        if Setup::is_meant(text) && !text.trim().contains('\n') && !text.contains("->") {
            return text.trim().parse().map(Sitting::of_setup);
        }
        let tree = Game::with_trees(text).map(|_| text.trim().to_owned());
        Ok(Sitting { tree, ..Sitting::of_game(Game::from_bytes(text.as_bytes())?)? })
    }

    /// For the game that a page carries.
    pub fn of_packed(json: &str) -> Result<Sitting, Error> {
        match serde_json::from_str(json).map_err(json_error)? {
            Packed::Typed { text, title } => match Sitting::of_text(&text)? {
                Sitting { setup: Some(setup), .. } => Ok(Sitting::of_setup(setup.with_title(&title))),
                _ => Sitting::of_text(&format!("# {title}\n{text}")),
            },
            Packed::Lying(lying) => Ok(Sitting::of_setup(lying.into_setup())),
            Packed::Stored(game) => {
                Sitting::of_game(Game::from_unchecked_json(&serde_json::from_str(game.get()).map_err(json_error)?)?)
            }
        }
    }

    /// For the game of a certificate, with all its heaps.
    pub fn of_proof(proof: &Proof) -> Result<Sitting, Error> {
        let mut sitting = Sitting::of_game(proof.game().clone())?;
        sitting.learn(proof);
        Ok(sitting)
    }

    fn of_setup(setup: Setup) -> Sitting {
        Sitting { game: None, setup: Some(setup), tree: None, known: None, frames: Frames::default() }
    }

    fn of_game(game: Game) -> Result<Sitting, Error> {
        let (game, frames) = (game.unlisted()?, Frames::default());
        let setup = game.setup().filter(|_| !game.is_written());
        Ok(Sitting { game: game.is_whole().then_some(game), setup, tree: None, known: None, frames })
    }

    /// Keeps a certificate, if it is of this very game and not of some heaps of its rules.
    pub fn learn(&mut self, proof: &Proof) {
        if self.game.as_ref() == Some(proof.game()) {
            self.known = Some(proof.clone());
        }
    }

    /// Whether its positions are a ruleset's, which no certificate is asked about.
    pub fn has_boards(&self) -> bool {
        self.setup.is_some()
    }

    /// The game, for which boards are listed.
    pub fn game(&mut self, control: &Control) -> Result<Game, Error> {
        if let (None, Some(setup)) = (&self.game, &self.setup) {
            self.game = Some(setup.explore(&control.watching_memory())?);
        }
        self.listed().cloned()
    }

    fn listed(&self) -> Result<&Game, Error> {
        self.game.as_ref().ok_or_else(|| Error::Input("this certificate lists only a part of its game".into()))
    }

    /// A page on which to ask and to play, with nothing proved.
    pub fn page(&self) -> Result<String, Error> {
        let (title, example) = match &self.setup {
            Some(setup) => (setup.to_string(), setup.names().join(" + ")),
            None => {
                (Medium::Page.subject(self.listed()?), self.tree.clone().unwrap_or(Player::of(self.listed()?).example))
            }
        };
        let (title, player) = (format!("{title} in misère play"), Some(Player { example }));
        Ok(html::write(&Document { title, player, game: self.game.clone(), ..Document::default() }, None))
    }

    /// The questions that may answer for a position, the quickest first.
    fn questions(&self) -> Result<Vec<Question>, Error> {
        if let Some(setup) = &self.setup {
            return Ok(vec![Question::of_setup(setup)]);
        }
        let known = self.known.iter().map(|proof| Question::from_proof(proof, &[]));
        Ok(known.chain([Question::new(self.listed()?, &[])]).collect())
    }

    /// What the first question gives that does not refuse.
    fn first_reply<T>(&self, ask: impl Fn(Question) -> Result<T, Error>) -> Result<T, Error> {
        let mut questions = self.questions()?.into_iter().peekable();
        loop {
            match ask(questions.next().expect("the last one's reply is returned")) {
                Err(Error::Input(_)) if questions.peek().is_some() => (),
                reply => return reply,
            }
        }
    }

    /// Who wins a position, as `misere outcome` says.
    pub fn answer(
        &mut self,
        text: &str,
        shape: impl Fn(Question) -> Question,
        control: &Control,
    ) -> Result<Answer, Error> {
        let reply = self.first_reply(|question| shape(question).answer_at(text, control))?;
        let answer = reply.map_err(|unanswered| Error::Stopped(unanswered.to_string()))?;
        answer.solution.iter().filter(|_| answer.play == Play::Misere).for_each(|proof| self.learn(proof));
        Ok(answer)
    }

    /// The table of a text that has ranges, unless it is a position as it stands.
    pub fn table(
        &self,
        text: &str,
        shape: impl Fn(Question) -> Question,
        control: &Control,
    ) -> Result<Option<OutcomeTable>, Error> {
        let Some(ranges) = Ranges::parse(text)?.filter(|_| self.parts(text).is_err()) else { return Ok(None) };
        let table =
            |question| OutcomeTable::compute(shape(question), &ranges, ranges.each().map(Position::Text), control);
        self.first_reply(table).map(Some)
    }

    /// Whether two positions can stand for each other, as `misere compare` says.
    pub fn compare(&mut self, x: &str, y: &str, control: &Control) -> Result<Comparison, Error> {
        let game = self.game(control)?;
        let comparer = self.known.iter().fold(Comparer::new(control), Comparer::knowing);
        comparer.within(&game, &game.read_position(x)?, &game.read_position(y)?)
    }

    /// Who wins the sum of some [`parts`](Self::parts), and by which moves.
    pub fn judge(&mut self, names: &[String], control: &Control) -> Result<Value, Error> {
        let text = if names.is_empty() { "0".into() } else { names.join(" + ") };
        if self.parts(&text)?.len() > names.len() {
            return Err(Error::Input("these names cannot be told apart in a sum".into()));
        }
        let answer = self.answer(&text, |question| question.max_moves(MOST_HINTS), control)?;
        // The parts of a position of heaps leave out the empty one.
        let empty = self.game.as_ref().filter(|_| self.setup.is_none()).map(|game| game.heap_name(Heap(0)));
        let winning = answer.named_moves().into_iter().map(|(name, mut to)| {
            to.retain(|part| Some(part) != empty.as_ref());
            json!({ "name": name, "to": to })
        });
        Ok(json!({ "outcome": answer.advice.outcome.to_string(), "winning": winning.collect::<Value>() }))
    }
}
