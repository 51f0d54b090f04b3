//! Finds a game that tells two different simplest forms apart, by following Conway's proof that there is one.
//!
//! G and H are *linked* by T if G + T and H + T are both P. Some T links them exactly when neither is an option of the
//! other. If G and H differ, one of them is linked to an option of the other, or they differ in outcome.

use rustc_hash::FxHashMap;

use super::forms::{Form, Forms, MAX_DEPTH, Spend};

pub(super) struct Distinguisher<'a, 'b> {
    forms: &'a Forms,
    spend: Spend<'b>,
    /// The games born by day 4, the earliest first. One of them will nearly always do, and is easier to read.
    small: Vec<Form>,
    sums_are_p: FxHashMap<[Form; 2], bool>,
    favours: FxHashMap<[Form; 2], Form>,
    mates: FxHashMap<Form, Form>,
}

impl<'a, 'b> Distinguisher<'a, 'b> {
    pub(super) fn new(forms: &'a Forms, spend: Spend<'b>) -> Distinguisher<'a, 'b> {
        let mut small = vec![Form::ZERO];
        for _day in 1..=4 {
            let earlier = small.clone();
            for set in 1..1usize << earlier.len() {
                let options = earlier.iter().enumerate().filter(|(place, _)| set >> place & 1 == 1);
                let form = forms.with_options(options.map(|(_, &option)| option).collect());
                small.extend((!small.contains(&form)).then_some(form));
            }
        }
        let (sums_are_p, favours, mates) = Default::default();
        Distinguisher { forms, spend, small, sums_are_p, favours, mates }
    }

    /// A game that makes a P-position with just one of two different forms.
    pub(super) fn context(&mut self, g: Form, h: Form) -> Option<Form> {
        if self.forms.height(g) + self.forms.height(h) > MAX_DEPTH {
            return None;
        }
        for t in self.small.clone() {
            if self.is_p(g, t)? != self.is_p(h, t)? {
                return Some(t);
            }
        }
        for (g, h) in [(g, h), (h, g)] {
            let is_option = |a: Form, b: Form| self.forms.options(b).contains(&a);
            if let Some(&linked) = self.forms.options(h).iter().find(|&&h| !is_option(g, h) && !is_option(h, g)) {
                return self.link(g, linked);
            }
        }
        None
    }

    /// A T that links two forms. It has a reply ready for each move in either: a game that favours what is left.
    fn link(&mut self, g: Form, h: Form) -> Option<Form> {
        let forms = self.forms;
        let in_g = forms.options(g).iter().map(|&option| (option, h));
        let pairs = in_g.chain(forms.options(h).iter().map(|&option| (option, g)));
        let options: Vec<Form> = pairs.map(|(option, other)| self.favouring(option, other)).collect::<Option<_>>()?;
        Some(if options.is_empty() { Form::ONE } else { forms.with_options(options) })
    }

    /// A T with G + T in P and H + T in N.
    fn favouring(&mut self, g: Form, h: Form) -> Option<Form> {
        if let Some(&t) = self.favours.get(&[g, h]) {
            return Some(t);
        }
        let mut t = self.context(g, h)?;
        if !self.is_p(g, t)? {
            // H can now move to H + T, while each move in G is answered by the move to its mate.
            let options = self.forms.options(g).iter().map(|&option| self.mate(option)).chain([t]).collect();
            t = self.forms.with_options(options);
        }
        self.favours.insert([g, h], t);
        Some(t)
    }

    /// G with one more move at each of its ends, so that their sum is P.
    fn mate(&mut self, g: Form) -> Form {
        if let Some(&mate) = self.mates.get(&g) {
            return mate;
        }
        let options: Vec<Form> = self.forms.options(g).iter().map(|&option| self.mate(option)).collect();
        let mate = if g == Form::ZERO { Form::ONE } else { self.forms.with_options(options) };
        self.mates.insert(g, mate);
        mate
    }

    fn is_p(&mut self, g: Form, t: Form) -> Option<bool> {
        if let Some(&is_p) = self.sums_are_p.get(&[g, t]) {
            return Some(is_p);
        }
        let mut is_p = [g, t] != [Form::ZERO; 2];
        for [g, t] in self.forms.after_a_move(g, t) {
            (self.spend)(16).then_some(())?;
            if self.is_p(g, t)? {
                is_p = false;
                break;
            }
        }
        self.sums_are_p.insert([g, t], is_p);
        Some(is_p)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_construction_alone_tells_all_small_games_apart() {
        let (forms, spend) = (Forms::new(), &mut |_| true);
        let mut distinguisher = Distinguisher::new(&forms, spend);
        let games = std::mem::replace(&mut distinguisher.small, vec![Form::ZERO]);
        assert_eq!(games.len(), 22);
        for (&g, &h) in games.iter().flat_map(|g| games.iter().map(move |h| (g, h))).filter(|(g, h)| g != h) {
            let t = distinguisher.favouring(g, h).unwrap();
            let is_p = |game| forms.is_p(forms.sum(game, t, &mut |_| true).unwrap());
            assert!(is_p(g) && !is_p(h));
        }
    }
}
