//! A rule as input for GAP.

use super::View;
use crate::algebra::Element;
use crate::algebra::presentation::Style;
use crate::proof::Kind;

const LEGEND: &str = "\
# Reading this file defines:
#   M               the rule's monoid, as transformations of its own elements
#   HeapValue(n), HeapWeight(n), HeapReach(n)
#   Lead(l)         the reach of the largest heap in the list l, minus the weight of the others
#   IsPPosition(l)  whether the list of heaps l is a P-position
";

const FUNCTIONS: &str = "\
Periods := n -> QuoInt(Maximum(0, n - period.start), period.length);;
Listed := n -> n - Periods(n) * period.length + 1;;
HeapValue := n -> values[Listed(n)];;
HeapWeight := n -> weights[Listed(n)] + Periods(n) * period.step;;
HeapReach := n -> reaches[Listed(n)] + SignInt(reaches[Listed(n)]) * Periods(n) * period.step;;
Lead := function(heaps)
  local largest;
  largest := Maximum(Concatenation([0], heaps));
  return HeapReach(largest) + HeapWeight(largest) - Sum(heaps, HeapWeight, 0);
end;;
IsPPosition := heaps ->
  Product(heaps, HeapValue, One(M)) in p_sets[Minimum(Maximum(Lead(heaps), 0) + 1, Length(p_sets))];;
";

pub(super) fn write(view: &View) -> String {
    let View { certificate, rule, presentation } = view;
    let names = view.generators(Style::Gap);
    let definition = |(name, generator): (&String, Element)| {
        let images: Vec<u32> = rule.monoid.row(generator).iter().map(|x| x.0 + 1).collect();
        format!("{name} := Transformation({images:?});;\n")
    };
    let list = |words: Vec<String>| format!("[{}]", words.join(", ").replace("One(F)", "One(M)"));
    let p_sets = (0..rule.p_sets.len()).map(|row| list(view.p_set(row, Style::Gap))).collect();
    let (start, length, step) = (rule.period.start, rule.period.length, rule.period.step);
    [
        format!("# Misere outcomes of {}, for all heaps.\n", certificate.game().title()),
        format!("# Certificate fingerprint: {}\n{LEGEND}\n", certificate.file().sha256()),
        names.iter().zip(presentation.generators()).map(definition).collect(),
        format!("M := MonoidByGenerators([{}], IdentityTransformation);;\n", names.join(", ")),
        format!("\n# From heap 0.\nvalues := {};;\n", list(view.values(Style::Gap))),
        format!("weights := {:?};;\nreaches := {:?};;\n", rule.weights(), rule.reaches()),
        format!("period := rec(start := {start}, length := {length}, step := {step});;\n"),
        format!("# From lead 0. The last serves all greater leads.\np_sets := {};;\n\n{FUNCTIONS}", list(p_sets)),
    ]
    .concat()
}
