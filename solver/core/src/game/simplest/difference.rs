//! Taking one game away from another, as the subscripts in CGSuite's output do.

use rustc_hash::FxHashMap;

use super::forms::{Form, Forms, MAX_DEPTH, Spend};

/// The differences that have been worked out in one table of forms.
#[derive(Default)]
pub(crate) struct Differences(FxHashMap<[Form; 2], Option<Form>>);

impl Differences {
    /// The X with X + H = G, if there is one. There is at most one, since misère sums cancel.
    ///
    /// It has the options G′ − H and G − H′, or else is some G′ − H′. Each guess is tested by adding H.
    pub(crate) fn of(&mut self, forms: &Forms, g: Form, h: Form, spend: Spend) -> Option<Option<Form>> {
        if h == Form::ZERO {
            return Some(Some(g));
        }
        if let Some(&difference) = self.0.get(&[g, h]) {
            return Some(difference);
        }
        let looks = (1 + forms.options(g).len()) * (1 + forms.options(h).len());
        if forms.height(g) + forms.height(h) > MAX_DEPTH || !spend(looks) {
            return None;
        }
        let mut difference = None;
        for guess in self.guesses(forms, g, h, spend)? {
            if forms.sum(guess, h, spend)? == g {
                difference = Some(guess);
                break;
            }
        }
        self.0.insert([g, h], difference);
        Some(difference)
    }

    fn guesses(&mut self, forms: &Forms, g: Form, h: Form, spend: Spend) -> Option<Vec<Form>> {
        let options: Option<Vec<Form>> =
            forms.after_a_move(g, h).map(|[g, h]| self.of(forms, g, h, spend)).collect::<Option<_>>()?;
        let mut guesses = Vec::from_iter(options.map(|options| forms.with_options(options)));
        for &g_option in forms.options(g) {
            for &h_option in forms.options(h) {
                guesses.extend(self.of(forms, g_option, h_option, spend)?);
            }
        }
        Some(guesses)
    }
}
