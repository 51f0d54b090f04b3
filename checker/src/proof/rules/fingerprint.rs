//! The fingerprint: the SHA-256 of the statement in the lines of text of `docs/formats/rules.md`.

use std::fmt::Display;

use super::certificate::{Certificate, FORMAT, Function};
use super::model::Model;
use crate::proof::fingerprint::Fingerprint;

pub(super) fn fingerprint(Certificate { rules, claims, .. }: &Certificate, model: Option<&Model>) -> String {
    let mut fingerprint = Fingerprint::new(FORMAT);
    rules.lines.iter().for_each(|line| fingerprint.line(line));
    fingerprint.line(&format!("digits {}", rules.digits.key()));
    if let Some(model) = model {
        let elements = 0..model.order() as i128;
        fingerprint.line(&format!("order {}", model.order()));
        elements.clone().for_each(|x| fingerprint.line(&words("row", elements.clone().map(|y| model.times(x, y)))));
        fingerprint.line(&words("p_set", elements.filter(|&x| model.is_p(x))));
    }
    for (claim, functions) in claims {
        for (kind, function) in rules.kinds.iter().zip(functions) {
            fingerprint.line(&format!("{} {} {}", claim.key(), kind.name, spelled(function)));
        }
    }
    fingerprint.finish()
}

fn spelled(function: &Function) -> String {
    match function {
        Function::Condition(formula) => words("formula", [&formula.tokens]),
        Function::Term(formula) => words("formula", [&formula.tokens]),
        Function::Table { listed, period, step } => words("table", [period, step].into_iter().chain(listed)),
        Function::Automaton { next, output } => {
            let states = output.iter().zip(next).flat_map(|(output, row)| [output].into_iter().chain(row));
            words(&format!("automaton {}", output.len()), states)
        }
    }
}

fn words(first: &str, others: impl IntoIterator<Item: Display>) -> String {
    others.into_iter().fold(first.into(), |line, word| line + " " + &word.to_string())
}
