//! A rule as a theorem, for people.

use super::View;
use crate::algebra::presentation::Style;
use crate::game::Heap;
use crate::proof::Kind;
use crate::show::document::Player;
use crate::show::table::Strips;
use crate::show::{Block, Document, Medium, Prose, Request};

const LEAD: &str = "The value of a position is the product of the values of its heaps. Its lead is the reach of its \
    largest heap minus the total weight of its other heaps. The player to move loses exactly when";

pub(super) fn document(view: &View, request: Request) -> Document {
    let is_infinite = view.certificate.file().is_infinite();
    Document {
        title: format!("Misère outcomes of {}", request.medium.subject(view.certificate.game())),
        statement: "solved for all heaps by an algebraic rule".into(),
        meaning: meaning(is_infinite),
        blocks: vec![
            Block::Theorem(opening(view)),
            Block::Strips(listed_heaps(view)),
            Block::Paragraph(period(view)),
            Block::List { introduction: LEAD.into(), items: cases(view) },
        ],
        caveat: caveat(is_infinite, request.medium).map(Prose::from),
        player: Some(Player { example: "5 8 1000000".into() }),
        ..Document::default()
    }
}

/// What there is to say of the quotient, beyond the verdict.
fn caveat(is_infinite: bool, medium: Medium) -> Option<&'static str> {
    if !is_infinite {
        return Some("The theorem is about outcomes only: it does not say what the game's misère quotient is.");
    }
    // Print has the fingerprint in place of the verdict.
    (medium == Medium::Print).then_some("It follows that the game's misère quotient is infinite.")
}

fn meaning(is_infinite: bool) -> Prose {
    let rule = Prose::from(
        "Who wins every position, with any number of heaps of any size. The theorem below decides it from two things: \
         a product in a small monoid, and how far the largest heap outweighs the others.",
    );
    if is_infinite {
        rule.then(" No finite monoid would do alone, since the game’s quotient is infinite.")
    } else {
        rule
    }
}

fn opening(view: &View) -> Prose {
    let (generators, relations) = (view.generators(Style::Unicode), view.relations(Style::Unicode));
    Prose::marked(&format!(
        "Give each heap $n$ a value $m(n)$ in the commutative monoid $M = ⟨{} | {}⟩$ of order {}, \
         a weight $t(n)$ and a reach $w(n)$:",
        generators.join(", "),
        relations.join(", "),
        view.rule.monoid.order()
    ))
}

fn listed_heaps(view: &View) -> Strips {
    let rule = view.rule;
    let row = |heading: &str, cell: &dyn Fn(Heap) -> String| {
        let heaps = (1..rule.values.len() as u64).map(Heap);
        [heading.to_owned()].into_iter().chain(heaps.map(cell)).collect()
    };
    let rows = vec![
        row("n", &|heap| heap.0.to_string()),
        row("m(n)", &|heap| view.presentation.spell(rule.value(heap), Style::Unicode)),
        row("t(n)", &|heap| rule.measure(heap).weight.to_string()),
        row("w(n)", &|heap| rule.measure(heap).reach.to_string()),
    ];
    Strips { rows }
}

fn period(view: &View) -> Prose {
    let rule = view.rule;
    let (start, p, q) = (rule.period.start, rule.period.length, rule.period.step);
    let some_stay = rule.measures[start..].iter().any(|measure| measure.reach == 0);
    Prose::marked(&format!(
        "For $n ≥ {start}$, let $m(n + {p}) = m(n)$, $t(n + {p}) = t(n) + {q}$ and $w(n + {p}) = w(n) + {q}${}.",
        if some_stay { ", except that a reach of 0 stays 0" } else { "" }
    ))
}

/// The cases in which a position is P, with the punctuation of a list.
fn cases(view: &View) -> Vec<Prose> {
    let p_sets = &view.rule.p_sets;
    let rows: Vec<usize> = (0..p_sets.len()).collect();
    let runs = rows.chunk_by(|&x, &y| p_sets[x] == p_sets[y]);
    let case = |run: &[usize]| {
        let (least, greatest) = (run[0], run[run.len() - 1]);
        let leads = match (least == 0, greatest == rows.len() - 1) {
            (true, true) => "anything".into(),
            (true, false) => format!("at most {greatest}"),
            (false, true) => format!("at least {least}"),
            (false, false) if least == greatest => least.to_string(),
            (false, false) => format!("from {least} to {greatest}"),
        };
        let words: Vec<String> = view.p_set(least, Style::Unicode).iter().map(|word| format!("${word}$")).collect();
        let (last, others) = words.split_last()?;
        let values = if others.is_empty() { last.clone() } else { format!("{} or {last}", others.join(", ")) };
        Some(format!("the lead is {leads} and the value is {values}"))
    };
    let cases: Vec<String> = runs.filter_map(case).collect();
    let list = if cases.is_empty() { "never.".into() } else { cases.join(", or\n") + "." };
    list.lines().map(Prose::marked).collect()
}
