//! Games beyond the octal ones, against published quotients, a naive move generator and game-tree search.

use misere::{Game, Heap, Limits, Period, Proof};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::game_tree::{GameTree, seeded};
use crate::library::{is_complete, solve_finite};
use crate::programs::{data, misere, run_json};

/// Each heap's options.
type OptionList = Vec<Vec<Vec<u64>>>;

fn solve_to(game: &Game, max_heap: Option<u64>) -> Proof {
    let mut limits = Limits::default();
    limits.max_heap = max_heap.map(Heap);
    solve_finite(game, &limits).finite
}

/// Solves as far as a small, fixed amount of work goes, since random games are often intractable.
fn solve_briefly(game: &Game, max_heap: u64) -> Proof {
    let mut limits = Limits::default();
    (limits.max_heap, limits.max_order, limits.max_steps) = (Some(Heap(max_heap)), Some(100), Some(200_000));
    solve_finite(game, &limits).finite
}

#[test]
fn the_games_born_by_day_4_have_their_eight_quotients() {
    let rows = data("day4-games.json");
    assert_eq!(rows.as_array().unwrap().len(), 22);
    for row in rows.as_array().unwrap() {
        let name = row["game"].as_str().unwrap();
        let game: Game = name.parse().unwrap();
        assert_eq!(game.to_string(), name);
        assert_eq!(game, Game::from_bytes(row["options"].to_string().as_bytes()).unwrap(), "{name}");
        let certificate = solve_to(&game, None);
        let quotient = certificate.quotient().unwrap();
        assert!(is_complete(&certificate));
        let found = json!([quotient.name(), quotient.order(), quotient.p_set().count()]);
        assert_eq!(found, json!([row["printed_quotient"], row["order"], row["p_count"]]), "{name}");
    }
}

#[test]
fn grundys_game_doubles_its_order_and_claims_no_period() {
    let result = run_json(misere().args(["solve", "grundy", "--max-heap", "20", "--json"]), 0);
    let growth: Vec<[&Value; 2]> = result["growth"].as_array().unwrap().iter().map(|row| [&row[0], &row[1]]).collect();
    assert_eq!(json!(growth), json!([[3, 2], [5, 6], [13, 12], [18, 24], [20, 48]]));
    assert_eq!(json!([result["game"], result["status"], result["period"]]), json!(["4!.0", "partial", null]));
}

#[test]
fn nim_to_one_less_than_a_power_of_two_is_tame() {
    for n in 0..=6 {
        let last = (1 << n) - 1;
        for game in ["nim".to_owned(), format!("*0{last}")] {
            let certificate = solve_to(&game.parse().unwrap(), Some(last));
            assert_eq!(certificate.quotient().unwrap().name(), Some(format!("T{n}")), "{game}");
        }
    }
}

#[test]
fn the_repeating_3310_has_order_34_for_all_heaps() {
    let certificate = solve_to(&"0.[3310]".parse().unwrap(), None);
    assert_eq!(certificate.quotient().unwrap().order(), 34);
    assert_eq!(certificate.quotient().unwrap().period(), Some(Period { start: Heap(4), length: 4 }));
    let options = |heap: u64| {
        let takes = (1..=heap).filter(move |&taken| matches!(taken % 4, 1 | 2) || (taken % 4 == 3 && taken == heap));
        takes.map(|taken| vec![heap - taken]).collect()
    };
    assert_eq!(wrong_outcome(&certificate, GameTree::new(options), 30, 3), None);
}

#[test]
fn up_to_a_heap_a_code_with_no_periodicity_theorem_stays_partial() {
    for code in ["0.7!", "0.7=", "0.[5]", "0.*"] {
        let certificate = solve_to(&code.parse().unwrap(), Some(30));
        let quotient = certificate.quotient().unwrap();
        assert!(quotient.pretending()[1..].windows(3).all(|values| values[0] == values[2]), "{code}");
        assert_eq!((is_complete(&certificate), certificate.last_verified().unwrap()), (false, Heap(30)), "{code}");
    }
}

/// A position of at most `count` heaps, none past `last`, on which the certificate and the search disagree.
fn wrong_outcome(certificate: &Proof, mut tree: GameTree, last: u64, count: usize) -> Option<Vec<u64>> {
    let mut positions = vec![Vec::new()];
    for _ in 0..count {
        let extended = |position: &Vec<u64>| {
            let heaps = position.last().copied().unwrap_or(0)..=last;
            heaps.map(|heap| [&position[..], &[heap]].concat()).collect::<Vec<_>>()
        };
        positions = positions.iter().flat_map(extended).collect();
    }
    let quotient = certificate.quotient().unwrap();
    positions.into_iter().find(|position| {
        let heaps: Vec<Heap> = position.iter().copied().map(Heap).collect();
        quotient.is_p(quotient.position_value(&heaps).unwrap()) != tree.is_p(position)
    })
}

/// A digit: its bits, whether the top one stands for all above it too, and its modifier.
type Digit = (u32, bool, &'static str);

fn digit(mask: u32) -> impl Strategy<Value = Digit> {
    let modifier = prop::sample::select(&["", "", "", "!", "?", "="][..]);
    (prop_oneof![0..4u32, 0..8u32, 0..64u32].prop_map(move |bits| bits & mask), prop::bool::weighted(0.15), modifier)
}

fn spelled(digits: &[Digit]) -> String {
    let spell = |&(bits, unbounded, modifier): &Digit| match char::from_digit(bits, 32) {
        _ if unbounded && bits > 0 => {
            let counts: Vec<String> = (0..6).filter(|count| bits >> count & 1 == 1).map(|n| n.to_string()).collect();
            format!("{{{}+}}{modifier}", counts.join(","))
        }
        Some(symbol) => format!("{symbol}{modifier}"),
        None => format!("&{bits};{modifier}"),
    };
    digits.iter().map(spell).collect()
}

/// Cuts a row of `rest` tokens in every possible way, and keeps the cuts that the digit allows.
fn naive_options(&(bits, unbounded, modifier): &Digit, rest: u64) -> impl Iterator<Item = Vec<u64>> {
    let cut = move |gaps: u64| {
        let ends = (0..=rest).filter(|&end| end == 0 || end == rest || gaps >> (end - 1) & 1 == 1);
        ends.collect::<Vec<u64>>().windows(2).map(|pair| pair[1] - pair[0]).collect::<Vec<u64>>()
    };
    (0..1 << rest.saturating_sub(1)).map(cut).filter(move |parts| {
        let (count, sizes) = (parts.len(), parts.chunk_by(u64::eq).count());
        let counted = bits >> count & 1 == 1 || (unbounded && bits > 0 && bits >> count == 0);
        let sized = match modifier {
            "!" => sizes == count,
            "?" => sizes > 1,
            "=" => sizes == 1,
            _ => true,
        };
        parts.is_sorted() && counted && (sized || count < 2)
    })
}

/// Whether the checker accepts the certificate's proof for another way of giving the game.
fn holds_for(certificate: &Proof, game: Value) -> bool {
    let mut file: Value = serde_json::from_slice(certificate.as_bytes()).unwrap();
    file["game"] = game;
    misere_check::check(file.to_string().as_bytes(), &misere_check::Limits::default()).is_ok()
}

/// Subposition n has some earlier ones as options, as the bits of its number say.
fn option_list(masks: &[u32]) -> OptionList {
    let options = |(heap, mask): (u64, &u32)| (0..heap).filter(|part| mask >> part & 1 == 1).map(|p| vec![p]).collect();
    (0..).zip([0].iter().chain(masks)).map(options).collect()
}

fn in_brackets(list: &OptionList, heap: usize, [opening, closing]: [char; 2]) -> String {
    let options = list[heap].iter().map(|option| in_brackets(list, option[0] as usize, [opening, closing]));
    format!("{opening}{}{closing}", options.collect::<Vec<_>>().join(","))
}

fn in_conway(list: &OptionList, heap: usize) -> String {
    let items: Vec<String> = list[heap].iter().map(|option| in_conway(list, option[0] as usize)).collect();
    match &items[..] {
        [] => "0".into(),
        [only] => format!("{only}#"),
        _ => format!("({})", items.concat()),
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The checker must accept the proof made from the solver's moves when it is given the naive ones, and the proof
    /// made from the naive moves when it generates its own from the code as typed.
    #[test]
    fn solver_checker_and_naive_moves_agree_on_random_codes(
        whole in prop_oneof![digit(0), digit(!3)],
        leading in prop::collection::vec(digit(!0), 1..4),
        block in prop::collection::vec(digit(!0), 0..3),
    ) {
        let code = format!("{}.{}[{}]", spelled(&[whole]), spelled(&leading), spelled(&block)).replace("[]", "");
        let options = |heap: u64| {
            let digits = [&whole].into_iter().chain(&leading).chain(block.iter().cycle()).zip((0..=heap).rev());
            digits.flat_map(|(digit, rest)| naive_options(digit, rest)).collect()
        };
        let naive: OptionList = (0..=11).map(options).collect();
        let from_code = solve_briefly(&code.parse().unwrap(), 11);
        let last = from_code.last_verified().unwrap().0;
        let listed = json!({ "options": naive[..=last as usize] });
        let from_list = solve_to(&Game::from_bytes(listed.to_string().as_bytes()).unwrap(), None);

        let values = |certificate: &Proof| (0..=last).map(|heap| certificate.quotient().unwrap().value(Heap(heap))).collect::<Vec<_>>();
        prop_assert_eq!(values(&from_code), values(&from_list), "{}", &code);
        prop_assert!(holds_for(&from_list, json!({ "code": code })), "{}", &code);
        prop_assert!(is_complete(&from_code) || holds_for(&from_code, listed), "{}", &code);
        let tree = GameTree::new(move |heap| naive[heap as usize].clone());
        prop_assert_eq!(wrong_outcome(&from_code, tree, last.min(8), 2), None, "{}", &code);
    }

    #[test]
    fn random_trees_have_the_outcomes_of_game_tree_search(masks in prop::collection::vec(any::<u32>(), 1..8)) {
        let list = option_list(&masks);
        let top = list.len() - 1;
        let game: Game = in_brackets(&list, top, ['{', '}']).parse().unwrap();
        prop_assert_eq!(&game, &format!("*[{}]", in_brackets(&list, top, ['[', ']'])).parse().unwrap());
        prop_assert_eq!(&game, &format!("*{}", in_conway(&list, top)).parse().unwrap());
        prop_assert!(game.to_string().starts_with("a ruleset") || game.to_string().parse::<Game>().unwrap() == game);

        let certificate = solve_briefly(&game, 8);
        let (quotient, whole_tree) = (certificate.quotient().unwrap(), game.last_heap().unwrap());
        let mut tree = GameTree::new(move |heap| list[heap as usize].clone());
        for copies in (1..=3).filter(|_| is_complete(&certificate)) {
            let value = quotient.position_value(&vec![whole_tree; copies]).unwrap();
            prop_assert_eq!(quotient.is_p(value), tree.is_p(&vec![top as u64; copies]), "{}", &game);
        }
    }

    #[test]
    fn random_option_files_have_the_outcomes_of_game_tree_search(
        picks in prop::collection::vec(prop::collection::vec(prop::collection::vec(any::<u64>(), 0..3), 0..4), 1..8),
    ) {
        let smaller = |heap: u64, option: &Vec<u64>| option.iter().map(|part| part % heap).collect();
        let options = (1..).zip(&picks).map(|(heap, options)| options.iter().map(|option| smaller(heap, option)).collect());
        let list: OptionList = [Vec::new()].into_iter().chain(options).collect();
        let certificate = solve_briefly(&Game::from_bytes(json!(list).to_string().as_bytes()).unwrap(), 8);
        let tree = GameTree::new(move |heap| list[heap as usize].clone());
        prop_assert_eq!(wrong_outcome(&certificate, tree, certificate.last_verified().unwrap().0, 3), None);
    }
}
