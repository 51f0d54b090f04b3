//! The bounds past which positions only repeat what smaller ones show.

use super::rule::Rule;

/// The constants of the proof. All but `heavy` count tokens.
pub(super) struct Cutoff {
    /// p and q: a unit of weight stands for ρ = p/q tokens.
    length: i128,
    step: i128,
    /// L: a heap this large has the options of one a period smaller (Lemma 2).
    pub(super) settled: i128,
    /// C: a largest heap this far above the rest of the position can lose two periods (Lemma 7).
    clearance: i128,
    /// K: from this weight on, a crowd's weight matters only modulo the step (Lemma 6).
    pub(super) heavy: i128,
    /// B: if the second heap is this large, the two largest can each lose a period (Lemma 5).
    pub(super) second_heap: i128,
}

impl Cutoff {
    pub(super) fn new(rule: &Rule) -> Self {
        let (s, p, q) = (rule.period.start as i128, rule.period.length as i128, i128::from(rule.period.step));
        let k = rule.code.most_taken() as i128;
        // By how many tokens ρ·amount is above and below a heap's size, at most.
        let (mut alpha, mut beta, mut gamma) = (0, 0, 0);
        for (heap, summary) in (0..).zip(&rule.listed) {
            let above = |amount: i64| divide_up((p * i128::from(amount) - q * heap).max(0), q);
            let below = |amount: i64| divide_up((q * heap - p * i128::from(amount)).max(0), q);
            alpha = alpha.max(below(summary.weight));
            beta = beta.max(above(summary.weight)).max(above(summary.reach));
            gamma = gamma.max(if summary.reach > 0 { below(summary.reach) } else { 0 });
        }
        let last_lead = divide_up(p * rule.last_lead() as i128, q);
        let slack = (k + 3 * alpha + 2 * beta).max(last_lead + alpha + 3 * beta + gamma);
        let settled = 2 * (s + p) + k;
        let heavy = divide_up(q * (settled + slack + k), p);
        let second_heap = divide_up(p * heavy, q) + alpha + 2 * p;
        Self { length: p, step: q, settled, clearance: settled + slack + 2 * p, heavy, second_heap }
    }

    /// ⌈ρ·weight⌉.
    pub(super) fn tokens(&self, weight: i64) -> i128 {
        divide_up(self.length * i128::from(weight), self.step)
    }

    /// The largest heap need only exceed the second by less than this, beside a crowd of this weight (Lemma 7).
    pub(super) fn widest_gap(&self, weight: i64) -> i128 {
        self.tokens(weight) + self.clearance
    }

    /// The least weight that is alike to this one.
    pub(super) fn least_alike(&self, weight: i64) -> i128 {
        let weight = i128::from(weight);
        if weight < self.heavy { weight } else { self.heavy + (weight - self.heavy) % self.step }
    }
}

/// ⌈a/b⌉ for a ≥ 0 and b > 0.
fn divide_up(a: i128, b: i128) -> i128 {
    (a + b - 1) / b
}
