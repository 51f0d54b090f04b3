//! From the heaps of a listed game to their simplest forms, and back.

use rustc_hash::FxHashMap;

use super::forms::{Form, Forms, Spend};
use crate::game::listed::Forest;
use crate::game::{Heap, Leaving, Options};

/// A table of forms, and the forms of those heaps of one game that were asked about.
pub(crate) struct HeapForms {
    pub(crate) forms: Forms,
    known: FxHashMap<Heap, Form>,
}

impl HeapForms {
    pub(crate) fn new() -> HeapForms {
        HeapForms { forms: Forms::new(), known: FxHashMap::default() }
    }

    /// The simplest form of a sum of heaps, in the game whose heap n has `heaps[n]`.
    pub(crate) fn of(&mut self, heaps: &[Options], sum: &[Heap], spend: Spend) -> Option<Form> {
        let mut waiting = sum.to_vec();
        while let Some(&heap) = waiting.last() {
            let (options, before) = (&heaps[heap.index()], waiting.len());
            if !self.known.contains_key(&heap) {
                waiting.extend(options.iter().flatten().filter(|part| !self.known.contains_key(part)));
                if waiting.len() > before {
                    continue;
                }
                let options = options.iter().map(|option| self.of_known(option, spend)).collect::<Option<_>>()?;
                self.known.insert(heap, self.forms.with_options(options));
            }
            waiting.pop();
        }
        self.of_known(sum, spend)
    }

    fn of_known(&self, sum: &[Heap], spend: Spend) -> Option<Form> {
        let add = |total, part| spend(1).then(|| self.forms.sum(total, self.known[part], spend))?;
        sum.iter().try_fold(Form::ZERO, add)
    }
}

impl Forms {
    /// Adds a form's tree to a forest. The error says which limit on a game's size was passed.
    pub(in crate::game) fn plant(&self, form: Form, forest: &mut Forest) -> Result<Heap, String> {
        let mut heaps: FxHashMap<Form, Heap> = FxHashMap::default();
        for form in self.closure([form]) {
            let options = self.options(form).iter().map(|option| Leaving::from_slice(&[heaps[option]])).collect();
            heaps.insert(form, forest.heap(options)?);
        }
        Ok(heaps[&form])
    }
}
