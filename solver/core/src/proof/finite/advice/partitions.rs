//! Sharing a number of periods among the parts of a move, of which equal ones cannot be told apart.

use std::ops::ControlFlow;

/// The ways to share `total` among groups of the given sizes, order within a group aside; at most `u128::MAX`.
///
/// It is the coefficient of x^total in the product of 1 / (1 − xʷ), over w from 1 to the size of each group. Since
/// 1 / (1 − xʷ) = (1 + xʷ) / (1 − x²ʷ), each round keeps the numerator's terms of the right parity and halves `total`.
pub(super) fn count_shares(mut total: u64, groups: &[usize]) -> u128 {
    let mut numerator = vec![1u128];
    while total > 0 {
        for weight in groups.iter().flat_map(|&size| 1..=size) {
            numerator.resize(numerator.len() + weight, 0);
            for degree in (weight..numerator.len()).rev() {
                numerator[degree] = numerator[degree].saturating_add(numerator[degree - weight]);
            }
        }
        numerator = numerator.into_iter().skip((total % 2) as usize).step_by(2).collect();
        total /= 2;
    }
    numerator.first().copied().unwrap_or(0)
}

/// About how many additions [`count_shares`] makes at most, for so many parts.
pub(super) fn counting_cost(parts: u64) -> u64 {
    parts.saturating_pow(3).saturating_mul(u64::BITS.into())
}

/// Visits each way of sharing `total` among those of `parts`, which do not decrease, that have no share yet.
pub(super) fn each_share(
    parts: &[u64],
    shares: &mut Vec<u64>,
    total: u64,
    visit: &mut dyn FnMut(&[u64]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let place = shares.len();
    if place == parts.len() {
        return visit(shares);
    }
    let equal_parts_left = parts[place..].partition_point(|&part| part == parts[place]) as u64;
    let least = match place {
        _ if place + 1 == parts.len() => total,
        1.. if parts[place - 1] == parts[place] => shares[place - 1],
        _ => 0,
    };
    (least..=total / equal_parts_left).try_for_each(|share| {
        shares.push(share);
        let flow = each_share(parts, shares, total - share, visit);
        shares.pop();
        flow
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_are_counted_as_they_are_listed() {
        for (parts, groups) in [(&[5][..], &[1][..]), (&[5, 5, 5], &[3]), (&[5, 5, 6, 7, 7], &[2, 1, 2])] {
            for total in 0..20 {
                let mut listed = 0;
                let _ = each_share(parts, &mut Vec::new(), total, &mut |shares| {
                    assert_eq!(shares.iter().sum::<u64>(), total);
                    listed += 1;
                    ControlFlow::Continue(())
                });
                assert_eq!(count_shares(total, groups), listed);
            }
        }
    }

    /// The partitions of n into at most three parts number (n + 3)² / 12, rounded.
    #[test]
    fn huge_totals_are_counted_exactly_or_saturate() {
        let n = 10u64.pow(19);
        assert_eq!(count_shares(n, &[3]), ((u128::from(n) + 3).pow(2) + 6) / 12);
        assert_eq!(count_shares(n, &[4]), u128::MAX);
    }
}
