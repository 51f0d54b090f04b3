//! Cutting a text only outside its brackets, so that a name such as `(2, 1)` stays whole.

/// A test for the characters of one text, in order: whether each stands outside all brackets and passes `ends`.
///
/// A closing bracket that closes nothing stands outside.
pub(crate) fn outside(opening: &str, closing: &str, ends: impl Fn(char) -> bool) -> impl FnMut(char) -> bool {
    let mut depth = 0usize;
    move |c| {
        let is_end = depth == 0 && ends(c);
        depth = (depth + usize::from(opening.contains(c))).saturating_sub(usize::from(closing.contains(c)));
        is_end
    }
}
