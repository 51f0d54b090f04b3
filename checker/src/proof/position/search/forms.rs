//! The form condition: the sums and the heaps equal the forms that the file says (Lemmas 1 to 3).

use super::evidence::Form;
use crate::error::{Condition, Error, require};
use crate::limits::Budget;
use crate::proof::game::Listed;
use crate::proof::hasher::QuickMap;
use crate::proof::lists::Lists;

/// The game with no options, and the game whose one option is that.
pub(super) const ZERO: Form = 0;
pub(super) const STAR: Form = 1;

/// The steps that one member of a set of options takes.
const OPTION_STEPS: usize = 100;

pub(super) struct Forms {
    pub(super) options: Lists<Form>,
    is_p: Vec<bool>,
    /// For the two terms of each entry of `sums`, the number of the entry and the form that it gives.
    sums: QuickMap<(Form, Form), (u32, Form)>,
}

impl Forms {
    /// The lists must have the right shape. It is checked here that no pair has two entries.
    pub(super) fn new(options: Lists<Form>, entries: &[[Form; 3]]) -> Result<Self, Error> {
        let mut is_p: Vec<bool> = Vec::new();
        for options in options.iter() {
            is_p.push(!options.is_empty() && !options.iter().any(|&option| is_p[option as usize]));
        }
        let mut sums = QuickMap::with_capacity_and_hasher(entries.len(), Default::default());
        for (entry, &[a, b, c]) in (0..).zip(entries) {
            let is_new = sums.insert((a, b), (entry, c)).is_none();
            require!(is_new, Malformed, "\"sums\" has forms {a} and {b} twice");
        }
        Ok(Self { options, is_p, sums })
    }

    /// Conway's rule: a game whose options are `set` equals `form` (Lemma 1).
    fn reverts(&self, mut set: Vec<Form>, form: Form) -> bool {
        set.sort_unstable();
        let has_option = |game: Form, option: Form| self.options_of(game).binary_search(&option).is_ok();
        let keeps_the_options = self.options_of(form).iter().all(|option| set.binary_search(option).is_ok());
        let others_reverse = set.iter().all(|&member| has_option(form, member) || has_option(member, form));
        let is_n = set.is_empty() || set.iter().any(|&member| self.is_p[member as usize]);
        keeps_the_options && others_reverse && (is_n || !self.options_of(form).is_empty())
    }

    /// The options of each sum, as earlier entries give them, revert to its form (Lemma 2).
    pub(super) fn check_sums(&self, entries: &[[Form; 3]], budget: &Budget) -> Result<(), Error> {
        for (entry, &[a, b, c]) in (0..).zip(entries) {
            budget.spend((self.options_of(a).len() + self.options_of(b).len()) * OPTION_STEPS)?;
            let moves_in_a = self.options_of(a).iter().map(|&option| self.sum(option, b, entry));
            let moves_in_b = self.options_of(b).iter().map(|&option| self.sum(a, option, entry));
            let set = moves_in_a.chain(moves_in_b).collect::<Result<_, _>>();
            let set = set.map_err(|pair| lacking(&format!("sum {entry}"), pair, "no earlier entry"))?;
            require!(self.reverts(set, c), Form, "the options of form {a} + form {b} do not revert to form {c}");
        }
        Ok(())
    }

    /// Each heap that has a form has all its options listed, and their forms revert to its own (Lemma 3).
    pub(super) fn check_equals(&self, equals: &[Option<Form>], game: &Listed, budget: &Budget) -> Result<(), Error> {
        let mut terms = Vec::new();
        for (heap, form) in equals.iter().enumerate().filter_map(|(heap, &form)| Some((heap, form?))) {
            let name = || format!("heap {}", game.names.of(heap));
            require!(!game.is_partial(heap), Form, "{} has a form, but its options are listed only in part", name());
            budget.spend(game.listing.options(heap).len() * OPTION_STEPS)?;
            let mut set = Vec::with_capacity(game.listing.options(heap).len());
            for parts in game.listing.options(heap) {
                terms.clear();
                terms.extend(parts.iter().filter_map(|&part| equals[part as usize]));
                require!(terms.len() == parts.len(), Form, "{} has a form, but can leave a heap that has none", name());
                set.push(self.total(&mut terms).map_err(|pair| lacking(&name(), pair, "no entry"))?);
            }
            require!(self.reverts(set, form), Form, "the options of {} do not revert to form {form}", name());
        }
        Ok(())
    }

    /// The form of a + b by the first `entries` sums, or else the pair that they lack.
    fn sum(&self, a: Form, b: Form, entries: u32) -> Result<Form, (Form, Form)> {
        match (a.min(b), a.max(b)) {
            (ZERO, other) => Ok(other),
            pair => self.sums.get(&pair).filter(|&&(entry, _)| entry < entries).map(|&(_, form)| form).ok_or(pair),
        }
    }

    /// The form of a sum of any number of terms, which are added from the least.
    fn total(&self, terms: &mut [Form]) -> Result<Form, (Form, Form)> {
        terms.sort_unstable();
        terms.iter().try_fold(ZERO, |total, &term| self.sum(total, term, u32::MAX))
    }

    fn options_of(&self, form: Form) -> &[Form] {
        &self.options[form as usize]
    }
}

fn lacking(user: &str, (a, b): (Form, Form), fault: &str) -> Error {
    Condition::Form.fails(format!("{user} needs form {a} + form {b}, for which \"sums\" has {fault}"))
}
