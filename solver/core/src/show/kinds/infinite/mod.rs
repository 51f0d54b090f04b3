//! A proof of infinity as a theorem with a picture, for people, and as JSON.

mod diagonal;
mod listing;
mod wording;

use serde_json::{Value, json};

use super::Shown;
use crate::game::{Game, Heap};
use crate::proof::infinite::InfiniteCertificate;
use crate::proof::infinite::rule::{Rule, Witness, spell_tally, tally};
use crate::proof::summary;
use crate::show::document::Player;
use crate::show::drawing::Drawing;
use crate::show::{Block, Document, Medium, Names, Prose, Request, Span};

impl Shown for InfiniteCertificate {
    fn document(&self, request: Request) -> Document {
        document(self, request)
    }

    fn json(&self, _analyze: bool) -> String {
        let mut object = summary(self);
        object["rule"] = statement(&self.rule);
        format!("{object}\n")
    }
}

fn document(certificate: &InfiniteCertificate, request: Request) -> Document {
    let InfiniteCertificate { game, rule, .. } = certificate;
    let names = Names::new(game, request.medium);
    let heap = rule.witness.largest_heap();
    let mut blocks = vec![theorem(&names, &rule.witness)];
    blocks.extend(trees(game, &rule.witness, request.medium));
    blocks.push(match request.medium {
        Medium::Page => Block::on_page(diagonal::figure(rule, &names)),
        Medium::Text | Medium::Print => Block::Table(diagonal::table(rule)),
    });
    blocks.push(Block::Heading("The rule that proves it".into()));
    blocks.push(Block::Paragraph(listing::summary(rule, &names, request.abridged)));
    if !request.abridged {
        blocks.push(Block::Folded {
            summary: "The rule’s tables",
            blocks: listing::tables(rule, &names, request.medium),
        });
    }
    let statement = match game.size_of(heap) {
        Some(size) => format!("Q{size} is infinite, and so is every later quotient"),
        None if game.last_heap() == Some(heap) => "infinite".into(),
        None => format!("infinite, already for the {}", names.up_to(heap)),
    };
    Document {
        title: format!("Misère quotient of {}", request.medium.subject(game)),
        statement: statement.into(),
        meaning: meaning(rule, &names),
        blocks,
        is_abridged: request.abridged,
        player: (request.medium == Medium::Page).then(|| player(rule, &names)),
        ..Document::default()
    }
}

fn meaning(rule: &Rule, names: &Names) -> Prose {
    format!(
        "No finite multiplication table can say who wins every position, even with only the {}. A quotient merges \
         positions that can stand for each other in every sum, and the theorem below gives endlessly many that cannot. \
         A rule{} still says who wins {}.",
        names.up_to(rule.witness.largest_heap()),
        if rule.cancellations.is_none() { " that keeps a running count" } else { "" },
        rule.scope_in_words(names.game)
    )
    .into()
}

fn theorem(names: &Names, witness: &Witness) -> Block {
    let Witness { base, step, against, outcome } = witness;
    let article = if *outcome == 'P' { "a" } else { "an" };
    let heaps = names.up_to(witness.largest_heap());
    let prose = Prose::marked("For all $i ≥ j ≥ 0$, the position ")
        .then(wording::formula(names, &[("", base), ("i", step), ("j", against)]))
        .then(Prose::marked(&format!(
            " is {article} {outcome}-position exactly when $i = j$. So no two of the positions "
        )))
        .then(wording::formula(names, &[("", base), ("i", step)]))
        .then(format!(" are interchangeable, and the misère quotient of the {heaps} is infinite. "));
    Block::Theorem(prose.then(Prose::marked("Here $k×n$ means $k$ heaps of $n$.")))
}

/// The trees of the witness's heaps, if they have neither sizes nor names.
fn trees(game: &Game, witness: &Witness, medium: Medium) -> Option<Block> {
    game.last_heap().filter(|_| game.own_names().is_none())?;
    let heaps = tally([&witness.base, &witness.step, &witness.against].into_iter().flatten().copied());
    let tree = |&heap: &u64| {
        let named = |drawing| Prose::from(Span::Heap { name: game.heap_name(Heap(heap)), drawing });
        let drawing = game
            .listed_options()
            .filter(|_| medium != Medium::Text)
            .and_then(|heaps| Drawing::of_tree(heaps, Heap(heap)));
        let drawn = drawing.map(|drawing| Prose::from(" ").then(named(Some(Box::new(drawing)))));
        Prose::from(format!("heap {heap} is ")).then(named(None)).then(drawn.unwrap_or_default())
    };
    Some(Block::Paragraph(Prose::from("In this game, ").then(Prose::joined(heaps.keys().map(tree), ", ")).then(".")))
}

fn player(rule: &Rule, names: &Names) -> Player {
    // The witness is N on the diagonal or just beside it, so the example has winning moves to show.
    let example = match (rule.witness.outcome, &rule.cancellations) {
        ('N', None) => rule.witness.position(1, 1),
        ('N', Some(_)) => rule.witness.position(0, 0),
        _ => rule.witness.position(1, 0),
    };
    let example = if names.are_own() {
        let heaps = example.iter().flat_map(|(&heap, &copies)| (0..copies).map(move |_| Heap(heap)));
        names.typed(&heaps.collect::<Vec<_>>())
    } else {
        spell_tally(&example).replace(" + ", " ").replace('×', "x")
    };
    Player { example }
}

/// The keys of the certificate that give outcomes.
fn statement(rule: &Rule) -> Value {
    let Rule { maps, heaps, contexts, window, outcomes, .. } = rule;
    json!({ "heaps": heaps, "contexts": contexts, "window": window, "outcomes": outcomes, "maps": maps })
}
