//! Presentations, names and isomorphism keys, on published and on random monoids.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::algebra::presentation::{Alphabet, Presented, Unbuilt};
use crate::algebra::quotient::names::bipartite;

const KAYLES: &str = "a2=1 b3=b bc2=b c3=c bd=bc cd=b2 d3=d be=bc ce=b2 e2=de bf=ab cf=ab2c d2f=f f2=b2 b2g=g c2g=g \
                      dg=cg eg=cg fg=ag g2=b2";

fn alphabet(generators: &str) -> Alphabet {
    let mut alphabet = Alphabet::default();
    generators.split_whitespace().for_each(|name| alphabet.declare(name).unwrap());
    alphabet
}

fn quotient(generators: &str, relations: &str, p_set: &str, pretending: &str) -> Quotient {
    let (presented, in_p) = bipartite(generators, relations, p_set);
    let words = ["1"].into_iter().chain(pretending.split_whitespace());
    let values: Vec<Element> = words.map(|text| presented.value(&alphabet(generators).word(text).unwrap())).collect();
    Quotient::generated(&in_p, &values, None, |x| presented.monoid.row(x))
}

fn nim(rank: usize) -> Quotient {
    let names: Vec<String> = (1..rank).map(|n| format!("b_{n}")).collect();
    let relations: String = names.iter().map(|b| format!(" {b}^3={b} {b}^2=b_1^2")).collect();
    let generators = format!("a {}", names.join(" "));
    quotient(&generators, &format!("a2=1{relations}"), "a b_1^2", &generators)
}

fn written(presentation: &Presentation, relations: &[Relation]) -> String {
    relations.iter().map(|relation| Style::Ascii.relation(relation, &presentation.names)).collect::<Vec<_>>().join(" ")
}

fn assert_minimal(quotient: &Quotient) {
    let presentation = Presentation::of(quotient);
    let list = presentation.relations(THOROUGH).irredundant.unwrap();
    let order = |relations: &[Relation]| Presented::new(presentation.names.len(), relations).map(|p| p.monoid.order());
    assert_eq!(order(&list), Ok(quotient.order()));
    for (dropped, relation) in list.iter().enumerate() {
        assert_eq!(relation.left.value_in(&presentation.monoid), relation.right.value_in(&presentation.monoid));
        assert_ne!(order(&[&list[..dropped], &list[dropped + 1..]].concat()), Ok(quotient.order()));
    }
    for dropped in presentation.generators() {
        let others = presentation.generators().filter(|&g| g != dropped).map(|g| quotient.monoid.row(g));
        assert!(Monoid::generate(quotient.order(), Element::IDENTITY, others).0.order() < quotient.order());
    }
}

#[test]
fn kayles_has_the_published_rules_and_needs_fewer() {
    let kayles = quotient("a b c d e f g", KAYLES, "a", "a b c d e f g");
    let presentation = Presentation::of(&kayles);
    let mut rules: Vec<Relation> = presentation.rules().collect();
    rules.sort();
    assert_eq!(written(&presentation, &rules), KAYLES);
    // b = b³ = bcd = bc², so the paper's third relation follows from the others.
    assert!(!written(&presentation, presentation.relations(THOROUGH).defining()).contains("bc2=b"));
    assert_minimal(&kayles);
    let hurried = presentation.relations(100);
    assert!(hurried.irredundant.is_none() && hurried.defining() == rules);
}

#[test]
fn a_heap_may_pretend_to_be_a_product_of_later_generators() {
    let pretending = "a 1 b b a d2 1 c d";
    let quotient = quotient("a b c d", "a2=1 b4=b2 b2c=b3 c2=1 b2d=d cd=bd d3=ad2", "a b2 ac bd d2", pretending);
    let presentation = Presentation::of(&quotient);
    let words: Vec<String> = quotient.pretending[1..].iter().map(|&x| presentation.spell(x, Style::Ascii)).collect();
    assert_eq!(words.join(" "), pretending);
    assert_eq!(presentation.heaps, [1, 3, 8, 9].map(Heap));
    assert_minimal(&quotient);
}

#[test]
fn every_style_is_read_back_past_z() {
    let alphabet = Alphabet { names: (0..60).map(Name::nth).collect() };
    let word = [0, 0, 26, 26, 27, 52, 59, 59, 59].into_iter().fold(Word::one(60), Word::times);
    assert_eq!(Style::Unicode.word(&word, &alphabet.names), "a²a₁²b₁a₂h₂³");
    for style in [Style::Unicode, Style::Ascii, Style::Gap] {
        assert_eq!(alphabet.word(&style.word(&word, &alphabet.names)).unwrap(), word);
    }
}

#[test]
fn words_are_read_as_people_type_them() {
    let alphabet = alphabet("a b c_0 c_1");
    for text in ["ab2c_0", "ab^2c_{0}", "ab^{2}c_0", "ab²c₀", "a*b^2*c0", "a b b c_0", "a× b**2 c_0", "(b)^2·ac0"]
    {
        assert_eq!(alphabet.word(text).unwrap(), Word(vec![1, 2, 1, 0]), "{text}");
    }
    for (text, at) in [("abx", 2), ("ab^", 3), ("a^-1", 2), ("c_12", 0), ("", 0), ("a 2", 2), ("b^{2", 4), ("12", 0)] {
        assert_eq!(alphabet.word(text).unwrap_err().at, at, "{text}");
    }
}

#[test]
fn infinite_and_huge_presentations_are_told_apart() {
    let build = |relations: &str| {
        let relations = relations.split(' ').flat_map(|text| alphabet("a b").relations(text).unwrap());
        Presented::new(2, &relations.collect::<Vec<_>>()).map(|presented| presented.monoid.order())
    };
    assert_eq!(build("a2=1 ab2=b2"), Err(Unbuilt::Infinite(1)));
    assert_eq!(build("a1000000=1 b1000000=1"), Err(Unbuilt::TooLarge(500_000)));
    assert_eq!(build("b=a1000000 b1000000=b a3=a"), Ok(3));
    assert_eq!(build("ab=1 a2=b"), Ok(3));
}

#[test]
fn names_follow_the_isomorphism_class_and_not_the_generators() {
    let name = |relations, p_set, pretending| quotient("a b c", relations, p_set, pretending).name();
    assert_eq!(name("a2=1 b3=b bc=ab c2=b2", "a b2", "a ac b").unwrap(), "R8");
    assert_eq!(name("a2=1 b3=b c3=c c2=b2", "a b2", "bc a ac").unwrap(), "T3");
    assert_eq!(name("a2=1 b4=b2 b2c=b3 c2=1", "a b2 ac", "c ab a").unwrap(), "S12");
    assert_eq!(name("a2=1 b3=b c2=1", "a b2 ac", "c ab a").unwrap(), "S12'");
    assert_eq!(name("a2=1 b3=b b2c=c c3=ac2", "a b2 bc c2", "a c2 ab c").unwrap(), "R14");
    assert_eq!(name("a2=1 b3=b b2c=c c3=ac2", "a b2 bc ac2", "a b c"), None);
    assert_eq!(name("a2=1 b3=b c3=c c2=b2", "a ab2", "a b c"), None);
    assert_eq!(name("a2=1 b5=b c=1", "a b4", "a b"), None);
}

#[test]
fn large_automorphism_groups_are_pruned() {
    let (large, small) = (nim(11), nim(10));
    assert_eq!((large.order(), large.name().unwrap()), (2050, "T11".into()));
    assert_ne!(large.isomorphism_key(), small.isomorphism_key());
    let reversed: Vec<Element> = large.monoid.elements().rev().collect();
    let relabelled = Quotient::generated(&large.in_p, &reversed, None, |x| large.monoid.row(x));
    assert_eq!(large.isomorphism_key(), relabelled.isomorphism_key());
    assert_minimal(&nim(6));
}

/// Survey folders store these keys.
#[test]
fn isomorphism_keys_stay_the_same() {
    let kayles = quotient("a b c d e f g", KAYLES, "a b2 ac ac2 d ad2 e ade adf", "a b c d e f g");
    assert_eq!(
        [&kayles.isomorphism_key()[..16], &nim(4).isomorphism_key()[..16]],
        ["20eb4c15050a4db1", "fa88624ccefabf12"]
    );
}

/// A product of cyclic monoids, with a few more relations and a P-set drawn at random.
fn random_quotient(generators: usize, max_index: u32) -> impl Strategy<Value = Quotient> {
    let word = || prop::collection::vec(0..3u32, generators).prop_map(Word);
    let cycles = prop::collection::vec((0..=max_index, 1..=2u32), generators);
    let parts = (cycles, prop::collection::vec((word(), word()), 0..4), prop::collection::vec(word(), 0..3));
    parts.prop_map(move |(cycles, extra, p_words)| {
        let power = |g, exponent| (0..exponent).fold(Word::one(generators), |word, _| word.times(g));
        let cyclic = cycles.iter().enumerate().map(|(g, &(index, period))| (power(g, index + period), power(g, index)));
        let relations: Vec<Relation> = cyclic.chain(extra).map(|(left, right)| Relation { left, right }).collect();
        let presented = Presented::new(generators, &relations).unwrap();
        let is_p = |x| p_words.iter().any(|word| presented.value(word) == x);
        let in_p = presented.monoid.elements().map(is_p).collect::<Vec<_>>();
        let values: Vec<Element> = presented.monoid.elements().collect();
        Quotient::generated(&in_p, &values, None, |x| presented.monoid.row(x))
    })
}

/// Tries every assignment of the first one's generators.
fn isomorphic_by_trial(first: &Quotient, second: &Quotient) -> bool {
    let (order, generators) = (first.order(), first.monoid.generator_rows().len() as u32);
    let is_isomorphism = |choice: usize| {
        let image = |g: usize| Element((choice / order.pow(g as u32) % order) as u32);
        let map = |x| first.monoid.word(x).fold(Element::IDENTITY, |y, g| second.monoid.product(y, image(g)));
        let all = || first.monoid.elements();
        let respects = |x, y| map(first.monoid.product(x, y)) == second.monoid.product(map(x), map(y));
        all().all(|x| {
            first.is_p(x) == second.is_p(map(x)) && all().all(|y| respects(x, y) && (x == y || map(x) != map(y)))
        })
    };
    order == second.order() && (0..order.pow(generators)).any(is_isomorphism)
}

fn seeded() -> ProptestConfig {
    ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_mistake_in_any_text_has_a_place(text in r"[abcx01_^{}()*=²₀·\\ $]{0,10}") {
        let mistakes = [alphabet("a b c_0").relations(&text).err(), Alphabet::default().declare(&text).err()];
        prop_assert!(mistakes.iter().flatten().all(|mistake| text.is_char_boundary(mistake.at)));
    }

    #[test]
    fn presentations_are_irredundant_and_keys_ignore_labels(
        (quotient, shuffled) in random_quotient(4, 2).prop_flat_map(|quotient| {
            let elements: Vec<Element> = quotient.monoid.elements().collect();
            (Just(quotient), Just(elements).prop_shuffle())
        })
    ) {
        let relabelled = Quotient::generated(&quotient.in_p, &shuffled, None, |x| quotient.monoid.row(x));
        assert_minimal(&relabelled);
        prop_assert_eq!(quotient.isomorphism_key(), relabelled.isomorphism_key());
    }

    #[test]
    fn keys_are_equal_exactly_for_isomorphic_quotients(quotients in prop::collection::vec(random_quotient(2, 1), 8)) {
        for first in &quotients {
            for second in &quotients {
                let same_key = first.isomorphism_key() == second.isomorphism_key();
                prop_assert_eq!(same_key, isomorphic_by_trial(first, second));
            }
        }
    }
}
