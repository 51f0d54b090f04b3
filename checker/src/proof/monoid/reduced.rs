//! Whether some product tells any two elements apart.

use super::element::Element;
use super::generated::Monoid;
use crate::error::{Error, require};
use crate::proof::bits::Bits;

/// A hash of what is known so far about an element's products: which of them are in P.
type Label = u64;

/// Lemma 3. Elements that no product tells apart keep equal labels, whatever `mix` computes.
pub(crate) fn check_reduced(monoid: &Monoid, p_set: &Bits) -> Result<(), Error> {
    let mut labels: Vec<Label> = (0..monoid.order()).map(|x| if p_set.contains(x) { 2 } else { 1 }).collect();
    // The row of each generator to the power `exponent`.
    let mut powers: Vec<Vec<Element>> = monoid.generators().map(|g| monoid.row(g).to_vec()).collect();
    let mut exponent = 1;
    loop {
        for power in &mut powers {
            labels = refine(&labels, power);
            *power = square(power);
        }
        exponent *= 2;
        let Some((x, y)) = equally_labelled(&labels) else { return Ok(()) };
        require!(exponent < monoid.order(), Reduced, "no product tells elements {x} and {y} apart");
    }
}

/// Labels each x by its own label and that of wx, given the row of w.
fn refine(labels: &[Label], row: &[Element]) -> Vec<Label> {
    labels.iter().zip(row).map(|(&own, &wx)| mix(own, labels[wx as usize])).collect()
}

/// The row of w², given that of w.
fn square(row: &[Element]) -> Vec<Element> {
    row.iter().map(|&wx| row[wx as usize]).collect()
}

/// Two elements with one label.
fn equally_labelled(labels: &[Label]) -> Option<(usize, usize)> {
    let mut sorted: Vec<(Label, usize)> = labels.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    let pair = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0)?;
    Some((pair[0].1, pair[1].1))
}

/// Hashes two labels into one. A collision could reject a true certificate, but never accept a false one.
fn mix(own: Label, next: Label) -> Label {
    let scramble = |x: u64| (x ^ x >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    scramble(scramble(scramble(own)) ^ next)
}
