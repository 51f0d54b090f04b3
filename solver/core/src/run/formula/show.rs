//! A formula's standing, in words and in JSON.

use serde_json::{Value, json};

use super::{Formula, Standing};
use crate::game::Outcome;
use crate::proof::Proof;
use crate::proof::rules::formulas_json;
use crate::show::kinds::rules;
use crate::show::{Block, Document, Format, Prose, RenderOptions, text};

impl Formula {
    /// For each kind of heap, its name and the condition for its P-heaps in the notation of rules.
    ///
    /// There is no condition where only an automaton is known, or nothing is proved.
    pub fn formulas(&self) -> Vec<(String, Option<String>)> {
        let formulas = self.sets_json(self.proof().is_some());
        let of_kind = |name: &String| (name.clone(), formulas[name].as_str().map(str::to_owned));
        self.rules.book.kinds.iter().map(|kind| of_kind(&kind.name)).collect()
    }

    fn sets_json(&self, is_shown: bool) -> Value {
        let set = |kind: usize| self.sets.get(kind)?.as_ref().filter(|_| is_shown);
        formulas_json(&self.rules.book, (0..).map(set))
    }

    /// What `misere formula` prints.
    pub fn to_text(&self, options: &RenderOptions) -> String {
        let (statement, blocks) = match &self.standing {
            Standing::Proved(proof) => {
                let holds = if self.is_test { "The formula holds.\n\n" } else { "" };
                return holds.to_owned() + &proof.render(Format::Summary, options).expect("every kind has a summary");
            }
            Standing::Wrong { heap, outcome } => {
                let said = if *outcome == Outcome::P { "N" } else { "P" };
                let sentence =
                    format!("The least heap that it gets wrong is {heap}, which is {outcome} and not {said}.");
                ("the formula is wrong", vec![Block::Paragraph(sentence.into())])
            }
            Standing::Unproved(_) if self.is_test => (
                "nothing is proved",
                vec![Block::Paragraph("The formula is right for the small heaps that were tried.".into())],
            ),
            Standing::Unproved(_) => ("nothing is proved", self.appearance()),
        };
        let title = format!("Single heaps of {} in {} play", self.game.title(), self.play);
        text::write(&Document { title, statement: statement.into(), blocks, ..Document::default() }, options.width)
    }

    /// What the small heaps suggest.
    fn appearance(&self) -> Vec<Block> {
        let guess = |(kind, set): (_, &Option<_>)| {
            let formula = rules::formula(kind, set.as_ref()?)?;
            let claim = Prose::from("Among the small heaps, ").then(rules::heap(kind)).then(" is P exactly when ");
            Some(Block::Paragraph(claim.then(formula).then(".")))
        };
        let list = format!("The least P-heaps are {}, …", self.first_p_heaps.join(", "));
        let list = (!self.first_p_heaps.is_empty()).then(|| Block::Paragraph(list.into()));
        self.rules.book.kinds.iter().zip(&self.sets).filter_map(guess).chain(list).collect()
    }

    /// What `misere formula --json` prints: one object, on one line.
    pub fn to_json(&self) -> String {
        let (stop, wrong) = match &self.standing {
            Standing::Proved(_) => (None, None),
            Standing::Wrong { heap, .. } => (None, Some(heap)),
            Standing::Unproved(stop) => (Some(stop.word()), None),
        };
        let mut object = json!({
            "game": self.game.to_string(),
            "title": self.game.title(),
            "play": self.play,
            "proved": self.proof().is_some(),
            "formulas": self.proof().map(|_| self.sets_json(true)),
            "sha256": self.proof().map(Proof::sha256),
            "stop": stop,
        });
        if self.is_test {
            (object["holds"], object["counterexample"]) =
                (json!(stop.is_none().then_some(wrong.is_none())), json!(wrong));
        } else if stop.is_some() {
            object["guesses"] = self.sets_json(true);
        }
        object.to_string() + "\n"
    }
}
