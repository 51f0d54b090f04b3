//! A table of simplest forms and of their sums, which several threads may fill at once.

use crate::numbering::Numbering;

/// The deepest recursion, which is the sum of the heights of two forms that are added.
pub(super) const MAX_DEPTH: usize = 400;

/// A simplest form, by its number in a table. Its options have smaller numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Form(pub(crate) u32);

impl Form {
    /// The game with no move.
    pub(crate) const ZERO: Form = Form(0);
    /// `*1`. Two of them equal 0.
    pub(crate) const ONE: Form = Form(1);
}

/// Is told how many options are about to be looked at, and says whether to go on. If not, the result is `None`.
pub(crate) type Spend<'a> = &'a mut dyn FnMut(usize) -> bool;

struct Facts {
    is_p: bool,
    /// The length of its longest play.
    height: u32,
}

pub(crate) struct Forms {
    /// By their options, in increasing order.
    forms: Numbering<Box<[Form]>, Facts>,
    /// By the two terms, the smaller first.
    sums: Numbering<[Form; 2], Form>,
}

impl Forms {
    pub(crate) fn new() -> Forms {
        let forms = Forms { forms: Numbering::new(), sums: Numbering::new() };
        forms.nim_heap(1);
        forms
    }

    /// In increasing order.
    #[inline]
    pub(crate) fn options(&self, form: Form) -> &[Form] {
        self.forms.key(form.0)
    }

    #[inline]
    pub(crate) fn height(&self, form: Form) -> usize {
        self.forms.value(form.0).height as usize
    }

    #[inline]
    pub(crate) fn is_p(&self, form: Form) -> bool {
        self.forms.value(form.0).is_p
    }

    pub(crate) fn nim_heap(&self, size: usize) -> Form {
        let mut heaps = Vec::new();
        while heaps.len() <= size {
            heaps.push(self.with_options(heaps.clone()));
        }
        heaps[size]
    }

    /// The size of the Nim heap that a form is, if it is one.
    pub(crate) fn nim_size(&self, form: Form) -> Option<usize> {
        // Each option then has just the ones before it.
        let options = self.options(form);
        let is_nim = options.iter().enumerate().all(|(place, &option)| *self.options(option) == options[..place]);
        is_nim.then_some(options.len())
    }

    /// The simplest form of the game that has these options.
    pub(crate) fn with_options(&self, mut options: Vec<Form>) -> Form {
        options.sort_unstable();
        options.dedup();
        // A simpler form is an option of each option that it lacks, and it lacks the last.
        let candidates = options.last().map_or(&[][..], |&last| self.options(last));
        if let Some(&simpler) = candidates.iter().find(|&&simpler| self.reverts_to(&options, simpler)) {
            return simpler;
        }
        let facts = |options: &[Form]| Facts {
            is_p: !options.is_empty() && !self.has_p(options),
            height: options.iter().map(|&option| self.height(option) as u32 + 1).max().unwrap_or(0),
        };
        Form(self.forms.number(options.into(), |options| facts(options)))
    }

    /// Conway's rule: the game has all the options of `simpler`, and each of its others can be answered by moving to
    /// `simpler`. If that is 0, the game must also be N, as 0 is.
    fn reverts_to(&self, options: &[Form], simpler: Form) -> bool {
        let mut kept = self.options(simpler).iter().peekable();
        let is_harmless =
            |option: &Form| kept.next_if_eq(&option).is_some() || self.options(*option).binary_search(&simpler).is_ok();
        options.iter().all(is_harmless) && kept.next().is_none() && (simpler != Form::ZERO || self.has_p(options))
    }

    fn has_p(&self, options: &[Form]) -> bool {
        options.iter().any(|&option| self.is_p(option))
    }

    pub(crate) fn sum(&self, g: Form, h: Form, spend: Spend) -> Option<Form> {
        if let Some(sum) = self.known_sum(g, h) {
            return Some(sum);
        }
        if self.height(g) + self.height(h) > MAX_DEPTH || !spend(self.options(g).len() + self.options(h).len()) {
            return None;
        }
        let options = self.after_a_move(g, h).map(|[g, h]| self.sum(g, h, spend)).collect::<Option<_>>()?;
        let sum = self.with_options(options);
        self.sums.number([g.min(h), g.max(h)], |_| sum);
        Some(sum)
    }

    #[inline]
    pub(crate) fn known_sum(&self, g: Form, h: Form) -> Option<Form> {
        match [g.min(h), g.max(h)] {
            [Form::ZERO, other] => Some(other),
            terms => self.sums.find(&terms).map(|entry| *self.sums.value(entry)),
        }
    }

    /// The pairs (G′, H) and (G, H′).
    pub(crate) fn after_a_move(&self, g: Form, h: Form) -> impl Iterator<Item = [Form; 2]> {
        let in_g = self.options(g).iter().map(move |&option| [option, h]);
        in_g.chain(self.options(h).iter().map(move |&option| [g, option]))
    }

    /// These forms and all that can arise from them, in increasing order.
    pub(crate) fn closure(&self, forms: impl IntoIterator<Item = Form>) -> Vec<Form> {
        let mut met = rustc_hash::FxHashSet::default();
        let mut waiting: Vec<Form> = forms.into_iter().collect();
        while let Some(form) = waiting.pop() {
            if met.insert(form) {
                waiting.extend(self.options(form));
            }
        }
        let mut closure: Vec<Form> = met.into_iter().collect();
        closure.sort_unstable();
        closure
    }
}
