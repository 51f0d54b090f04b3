//! What a survey records of one game.

use misere_core::algebra::quotient::cousins::StandardForm;
use serde::{Deserialize, Serialize};

use crate::survey::allowance::Spent;
use crate::survey::families::game_file::GameFile;
use crate::{Error, Game, Heap, Proof, Quotient, Scope};

/// One line of a rows file. Nothing in it depends on the machine, unless time or memory stopped the search.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    /// The game's place in the whole family, from 0.
    pub(crate) index: u32,
    pub(crate) game: String,
    /// For a game that comes from a file: its title, and what tells it from any other that the file has held.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) rules_sha256: Option<String>,
    /// What its heaps are called, if by other numbers than their places. The row's numbers of heaps index this list.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) names: Option<Vec<String>>,
    pub(crate) status: Status,
    pub(crate) heap: Option<u64>,
    /// `None` if the game failed, or is settled by something other than a finite quotient.
    pub(crate) order: Option<usize>,
    pub(crate) p_count: Option<usize>,
    pub(crate) period: Option<u64>,
    pub(crate) period_start: Option<u64>,
    pub(crate) growth: Vec<(u64, usize, usize)>,
    /// A heap n for which Qₙ is proven infinite. Rows of version 1 may lack the key.
    pub(crate) infinite_at: Option<u64>,
    pub(crate) sha256: Option<String>,
    /// `None` while the heaps verified are tame and others remain.
    pub(crate) tame: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) name: Option<String>,
    /// The isomorphism class of a solved game's finite quotient.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) class: Option<String>,
    /// The distinct periods of that quotient's elements, in increasing order. Older rows lack the key.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) element_periods: Option<Vec<u64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) normal_period: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) normal_period_start: Option<u64>,
    /// The cousin that was searched, if it is another game.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) standard_form: Option<String>,
    /// In a census: a set of the game's subpositions whose quotient is infinite.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) contains: Option<String>,
    /// The certificate of that set, or else of this game, within the folder, if it was kept.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) certificate: Option<String>,
    /// What ended the search of a partial row.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) stop: Option<String>,
    /// The budget that a partial or infinite row was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) budget: Option<Spent>,
    /// Why a game failed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) error: Option<String>,
}

/// How much is proven, from least to most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    /// Nothing: the solver met an error.
    #[default]
    Failed,
    /// The heaps up to some size.
    Partial,
    /// That some partial quotient is infinite.
    Infinite,
    /// All heaps.
    Solved,
}

impl Status {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Status::Failed => "failed",
            Status::Partial => "partial",
            Status::Infinite => "infinite",
            Status::Solved => "solved",
        }
    }
}

impl Row {
    /// What a row says of a quotient, which is that of all heaps or of the first few.
    pub(crate) fn of_quotient(quotient: &Quotient, is_whole: bool) -> Row {
        Row {
            status: if is_whole { Status::Solved } else { Status::Partial },
            order: Some(quotient.order()),
            p_count: Some(quotient.p_set().count()),
            growth: quotient.growth().iter().map(|step| (step.heap.0, step.order, step.p_count)).collect(),
            // Part of a tame game is tame, so a wild part settles the question.
            tame: Some(quotient.is_tame()).filter(|&is_tame| is_whole || !is_tame),
            name: is_whole.then(|| quotient.name()).flatten(),
            class: is_whole.then(|| quotient.isomorphism_key()),
            element_periods: is_whole.then(|| quotient.monoid().element_periods()),
            ..Row::default()
        }
    }

    /// The same for a certificate's quotient, which has no growth unless it goes through the heaps in order.
    pub(crate) fn of_proof(proof: &Proof) -> Row {
        let of_quotient = |quotient| Row::of_quotient(quotient, proof.scope() == Scope::AllHeaps);
        let row = proof.quotient().map(of_quotient).unwrap_or_default();
        if proof.last_verified().is_some() { row } else { Row { growth: Vec::new(), ..row } }
    }

    /// What a row says of a game whose quotient is infinite from this heap on. Heaps that are tame have a finite one.
    pub(crate) fn infinite_from(heap: Heap) -> Row {
        Row { status: Status::Infinite, infinite_at: Some(heap.0), tame: Some(false), ..Row::default() }
    }

    /// The row of a game on which the solver met this error.
    pub(crate) fn failed(index: u32, game: String, error: String) -> Row {
        Row { index, game, error: Some(error), ..Row::default() }
    }

    /// The same row, with what is recorded of its game if that comes from a file.
    pub(crate) fn of_file(self, file: Option<&GameFile>) -> Row {
        let (title, rules_sha256) = file.map(|file| (file.title.clone(), file.rules_sha256.clone())).unzip();
        Row { title, rules_sha256, ..self }
    }

    /// Whether the row was made from this file as it then was, or like it from none.
    pub(crate) fn is_of_file(&self, file: Option<&GameFile>) -> bool {
        (self.title.as_ref(), self.rules_sha256.as_ref()) == file.map(|file| (&file.title, &file.rules_sha256)).unzip()
    }

    pub(crate) fn names_of(game: &Game) -> Option<Vec<String>> {
        game.own_names().filter(|_| game.has_other_numbers()).map(<[_]>::to_vec)
    }

    /// One of the row's numbers of heaps, as the game's author calls that heap.
    pub(crate) fn heap_word(&self, place: u64) -> String {
        self.names.as_ref().and_then(|names| names.get(place as usize)).map_or_else(|| place.to_string(), String::clone)
    }

    /// What a report calls the game. A title comes with its file, since two games may have the same.
    pub(crate) fn label(&self) -> String {
        match &self.title {
            Some(title) if !self.game.ends_with(title) => format!("{title} ({})", self.game),
            _ => self.game.clone(),
        }
    }

    /// What a certificate of a game tree says: a finite quotient, or that there is none.
    pub(crate) fn proven_by(proof: &Proof) -> Row {
        let finite = |quotient: &Quotient| Row { heap: Some(quotient.last_listed().0), ..Row::of_proof(proof) };
        let row = proof.quotient().map(finite).or_else(|| proof.infinite_at().map(Row::infinite_from));
        Row { sha256: Some(proof.sha256().to_owned()), ..row.unwrap_or_default() }
    }

    /// Whether the row says that the quotient is infinite from this heap on, and nothing more of it.
    pub(crate) fn says_only_infinite_from(&self, heap: Heap) -> bool {
        self.claims_no_quotient(Some(heap)) && self.heap.is_none() && self.growth.is_empty() && self.has_its_cousin()
    }

    /// Whether this is the row's own certificate, and proves what the row says.
    pub(crate) fn is_proven_by(&self, proof: &Proof) -> Result<bool, Error> {
        let is_of_the_game = match &self.rules_sha256 {
            Some(rules) => *rules == GameFile::of(&proof.game().unlisted()?).rules_sha256,
            None => self.game.parse::<Game>()? == proof.game().unlisted()?,
        };
        let has_the_status = match self.status {
            Status::Failed => false,
            Status::Partial => Some(proof.scope()) == self.heap.map(|heap| Scope::UpToHeap(Heap(heap))),
            Status::Infinite => true,
            Status::Solved => proof.scope() == Scope::AllHeaps,
        };
        let has_the_facts = match proof.quotient() {
            Some(quotient) => self.describes(proof, quotient),
            None => self.claims_no_quotient(proof.infinite_at()),
        };
        Ok(is_of_the_game
            && has_the_status
            && has_the_facts
            && self.has_its_cousin()
            && (self.names.is_none() || self.names == Row::names_of(proof.game()))
            && self.sha256.as_deref() == Some(proof.sha256()))
    }

    fn describes(&self, proof: &Proof, quotient: &Quotient) -> bool {
        let facts = Row::of_proof(proof);
        let (period, start) = quotient.period().map(|period| (period.length, period.start.0)).unzip();
        self.is_of_the_class_of(&facts)
            && (self.heap, self.infinite_at) == (proof.last_verified().map(|heap| heap.0), None)
            && (&self.growth, self.period, self.period_start) == (&facts.growth, period, start)
    }

    /// Whether the row is that of a rule, or of a quotient that is infinite from this heap on.
    ///
    /// Its `heap` and `growth` are from a search that stopped short. Their certificate is not kept.
    fn claims_no_quotient(&self, infinite_at: Option<Heap>) -> bool {
        let infinite_at = infinite_at.map(|heap| heap.0);
        let mut finite_heaps = self.heap.into_iter().chain(self.growth.iter().map(|&(heap, ..)| heap));
        let is_wild = self.tame == Some(false) || (self.tame, infinite_at) == (None, None);
        is_wild
            && self.infinite_at == infinite_at
            && finite_heaps.all(|heap| infinite_at.is_none_or(|infinite_at| heap < infinite_at))
            && (self.order, self.p_count, self.period, self.period_start) == (None, None, None, None)
            && (&self.name, &self.class, &self.element_periods) == (&None, &None, &None)
    }

    fn has_its_cousin(&self) -> bool {
        let form = StandardForm::of(&self.game);
        self.standard_form == (form.delay > 0).then_some(form.game)
    }

    /// Whether the other row bears out all that this one says of its isomorphism class.
    pub(crate) fn is_of_the_class_of(&self, other: &Row) -> bool {
        (self.order, self.p_count, self.tame) == (other.order, other.p_count, other.tame)
            && (&self.name, &self.class) == (&other.name, &other.class)
            && (self.element_periods.is_none() || self.element_periods == other.element_periods)
    }

    /// Whether the game is solved by a finite quotient.
    pub(crate) fn is_finite(&self) -> bool {
        self.status == Status::Solved && self.order.is_some()
    }

    /// Whether the row is from a release that did not record the periods of its quotient's elements.
    pub(crate) fn lacks_element_periods(&self) -> bool {
        self.is_finite() && self.element_periods.is_none()
    }

    /// Whether the game is solved by an algebraic rule.
    pub(crate) fn is_algebraic(&self) -> bool {
        self.status == Status::Solved && self.order.is_none()
    }

    /// Whether the row has what its status calls for, and only plain words where they reach a path or a terminal.
    pub(crate) fn is_well_formed(&self) -> bool {
        let is_word = |word: &str| word.chars().all(|c| c.is_ascii_alphanumeric() || "-.'".contains(c));
        let file = self.certificate.as_deref().map(|path| path.strip_prefix("certificates/").unwrap_or("/"));
        let words = [self.class.as_deref(), self.name.as_deref(), self.stop.as_deref(), file];
        let is_complete = match self.status {
            Status::Failed => self.error.is_some(),
            Status::Partial => self.heap.is_some() && self.order.is_some() && self.budget.is_some(),
            Status::Infinite => self.sha256.is_some() && self.order.is_none() && self.class.is_none(),
            Status::Solved => self.sha256.is_some() && self.order.is_some() == self.class.is_some(),
        };
        let has_its_heap = self.infinite_at.is_some() == (self.status == Status::Infinite);
        let inherits = |set: &String| {
            self.status == Status::Infinite && file.is_some() && set.chars().all(|c| "*#01234, ".contains(c))
        };
        is_complete
            && has_its_heap
            && self.contains.as_ref().is_none_or(inherits)
            && words.into_iter().flatten().all(is_word)
    }
}
