//! What a certificate says, in the keys that all the JSON about a game has in common.

use serde_json::{Value, json};

use super::{Kind, Scope};
use crate::algebra::Growth;

/// One object: the game, how far it is solved, and the facts of a finite quotient or of a proof of infinity.
pub(crate) fn summary(certificate: &dyn Kind) -> Value {
    let (game, file, quotient) = (certificate.game(), certificate.file(), certificate.quotient());
    let mut summary = json!({
        "game": game.to_string(),
        "title": game.title(),
        "names": game.own_names(),
        "status": if certificate.scope() == Scope::AllHeaps { "solved" } else { "partial" },
        "order": quotient.map(|quotient| quotient.order()),
        "p_count": quotient.map(|quotient| quotient.p_set().count()),
        "sha256": file.sha256(),
    });
    if let Some(is_tame) = certificate.is_tame() {
        summary["tame"] = json!(is_tame);
    }
    if let Some(formulas) = certificate.formulas() {
        summary["formulas"] = formulas;
    }
    // A quotient for all sizes goes through the heaps in order only if it has a period.
    if let Some((quotient, last)) = quotient.zip(certificate.last_verified()) {
        let step = |step: &Growth| json!([game.heap_json(step.heap), step.order, step.p_count]);
        summary["heap"] = game.heap_json(last);
        summary["period"] = json!(quotient.period().map(|period| period.length));
        summary["period_start"] = json!(quotient.period().map(|period| period.start.0));
        summary["growth"] = quotient.growth().iter().map(step).collect();
    }
    if let Some(heap) = file.infinite_at() {
        summary["status"] = json!("infinite");
        summary["infinite_at"] = game.heap_json(heap);
        summary["witness"] = file.witness(game);
    }
    summary
}
