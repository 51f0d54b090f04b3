//! True certificates, and the means to write and to damage them.

use serde_json::{Value, json};

use crate::tests::claim::Claim;
use crate::tests::search::NaiveCode;

/// A file with binary digits, and then these keys.
pub fn file(rules: &[&str], ranks: Value, keys: Value) -> Value {
    let file = json!({"format": "misere-rules", "version": 1, "rules": rules, "digits": "binary", "ranks": ranks});
    with(file, keys)
}

/// Sets these keys, and removes those that are null.
pub fn with(mut file: Value, keys: Value) -> Value {
    let object = file.as_object_mut().unwrap();
    object.extend(keys.as_object().unwrap().clone());
    object.retain(|_, value| !value.is_null());
    file
}

pub fn with_at(mut file: Value, pointer: &str, value: Value) -> Value {
    *file.pointer_mut(pointer).unwrap() = value;
    file
}

pub fn with_line(mut file: Value, line: &str) -> Value {
    file["rules"].as_array_mut().unwrap().push(line.into());
    file
}

/// A game whose one kind is `pile(n)`, with the rank n and a function for each claim.
pub fn piles(rules: &[&str], claims: Value) -> Value {
    let claims = claims.as_object().unwrap().iter().map(|(key, function)| (key.clone(), json!({"pile": function})));
    file(rules, json!({"pile": ["n"]}), claims.collect())
}

pub fn table(listed: &[usize], period: usize, step: usize) -> Value {
    json!({"listed": listed, "period": period, "step": step})
}

pub const ONE_OR_TWO: &str = "pile(n) -> pile(n - k)  if 1 <= k <= 2";
pub const NIM: &str = "pile(n) -> pile(k) if k < n";
pub const SEVENS: &str = "pile(n) -> pile(a) + pile(b) if a + b < n";

/// The example of `docs/formats/rules.md`.
pub fn one_or_two() -> Value {
    piles(&["# Take one or two", ONE_OR_TWO], json!({"misere": "n % 3 == 1"}))
}

pub fn tame_one_or_two() -> Value {
    let sets = json!({"misere": "n % 3 == 1", "normal": "n % 3 == 0", "differ": "n % 3 != 2"});
    piles(&[ONE_OR_TWO], with(sets, json!({"values": "n % 3", "firm": "n % 3 == 2"})))
}

/// A game that plays as Nim.
pub fn as_nim(rule: &str) -> Value {
    piles(&[rule], json!({"values": "n", "firm": "n >= 2", "misere": "n == 1", "normal": "n == 0"}))
}

pub fn laskers_nim() -> Value {
    let split = "pile(n) -> pile(a) + pile(n - a) if 0 < a < n";
    piles(&[NIM, split], json!({"values": table(&[0, 1, 2, 4, 3], 4, 4)}))
}

pub fn kayles_values() -> Value {
    let mut values: Vec<usize> = Vec::new();
    for moves in NaiveCode::read("0.77").moves(82) {
        let options: Vec<usize> = moves.iter().map(|parts| parts.iter().fold(0, |x, &part| x ^ values[part])).collect();
        values.push((0..).find(|value| !options.contains(value)).unwrap());
    }
    piles(&["pile(n) -> pile(a) + pile(b) if n - a - b in {1, 2}"], json!({"values": table(&values, 12, 0)}))
}

/// Bouton's theorem, with three heaps as one.
pub fn three_heaps() -> Value {
    let rules =
        ["p(a, b, c) -> p(k, b, c) if k < a", "p(a, b, c) -> p(a, k, c) if k < b", "p(x, y, z) -> p(x, y, z - 1 - k)"];
    let misere = "max(a, b, c) > 1 and xor(a, b, c) == 0 or max(a, b, c) <= 1 and xor(a, b, c) == 1";
    let sets = json!({"misere": {"p": misere}, "normal": {"p": "xor(a, b) == c"}});
    file(&rules, json!({"p": ["a + b + c"]}), sets)
}

pub fn welter() -> Value {
    let rules = [
        "coins(a, b) where a < b",
        "coins(a, b) -> coins(min(k, b), max(k, b))  if k < a",
        "coins(a, b) -> coins(min(a, k), max(a, k))  if k < b",
    ];
    file(&rules, json!({"coins": ["a + b"]}), json!({"values": {"coins": "xor(a, b) - 1"}}))
}

pub fn wythoff() -> Value {
    let is_normal_p = |heap: &[u64]| {
        let gap = heap[0].abs_diff(heap[1]);
        heap[0].min(heap[1]) == (gap + (5 * gap * gap).isqrt()) / 2
    };
    let is_misere_p = |heap: &[u64]| match heap {
        [..=2, ..=2] => matches!(heap, [0, 1] | [1, 0] | [2, 2]),
        _ => is_normal_p(heap),
    };
    let rules = ["w(a, b) -> w(a - k, b - l) if k + l > 0 and (k == 0 or l == 0 or k == l)"];
    let claims = json!({
        "digits": "fibonacci",
        "misere": {"w": fibonacci_automaton(2, |heap| is_misere_p(heap).into())},
        "normal": {"w": fibonacci_automaton(2, |heap| is_normal_p(heap).into())},
        "differ": {"w": "max(a, b) <= 2 and (a + b <= 1 or a + b >= 3)"},
    });
    file(&rules, json!({"w": ["a + b"]}), claims)
}

/// A heap has infinitely many options, and play ends all the same.
pub fn any_refill() -> Value {
    let rules = ["p(a, b) -> p(a - 1, k)", "p(a, b) -> p(a, b - 1)"];
    file(
        &rules,
        json!({"p": ["a", "b"]}),
        json!({"normal": {"p": "a == 0 and b % 2 == 0 or a > 0 and a % 2 == b % 2 == 0"}}),
    )
}

/// A cycle is cut to a path, and a path loses an end.
pub fn paths_and_cycles() -> Value {
    let rules = [
        "cycle(m) -> path(m - 1)",
        "cycle(k) where k >= 3",
        "path(n) -> path(n - 1) if n > 1",
        "path(n) -> 0 if n == 1",
    ];
    let sets = |cycle: &str, path: &str| json!({"cycle": cycle, "path": path});
    let claims = json!({"misere": sets("m % 2 == 1", "n % 2 == 1"), "normal": sets("m % 2 == 0", "n % 2 == 0")});
    file(&rules, json!({"cycle": ["m"], "path": ["n"]}), claims)
}

/// The quotient of the heaps of a code up to `last`, with its moves listed.
pub fn model(code: &str, last: usize) -> Claim {
    Claim::listed(NaiveCode::read(code).moves(last))
}

/// The game 0.312, which is wild.
pub fn wild() -> Value {
    static FILE: std::sync::LazyLock<Value> = std::sync::LazyLock::new(|| {
        let rules = ["pile(n) -> pile(n - 1)", "pile(n) -> 0 if n == 2", "pile(n) -> pile(n - 3) if n > 3"];
        let model = model("0.312", 10);
        let pretending = json!({"pile": table(&model.pretending[..7], 2, 0)});
        let is_p: Vec<usize> = model.pretending[..7].iter().map(|x| model.p_set.contains(x).into()).collect();
        let quotient = json!({"quotient": {"pretending": pretending, "model": model.json()}});
        with(piles(&rules, json!({"misere": table(&is_p, 2, 0)})), quotient)
    });
    FILE.clone()
}

/// A game with the quotient of order 2, in which a heap's value is its parity.
pub fn by_parity(rule: &str, model: &Claim) -> Value {
    let pretending = json!({"pile": {"next": [[0, 1], [0, 1]], "output": [0, 1]}});
    with(piles(&[rule], json!({})), json!({"quotient": {"pretending": pretending, "model": model.json()}}))
}

/// Guesses an automaton: two words lead to the same state if no four more columns tell them apart.
pub fn fibonacci_automaton(arguments: usize, function: impl Fn(&[u64]) -> u32) -> Value {
    let value = |word: &[usize]| {
        let number = |i: usize| word.iter().map(|c| (c >> i & 1) as u64).fold((0, 0), |(p, q), d| (p + q + d, p + d)).0;
        let is_written = word.windows(2).all(|pair| pair[0] & pair[1] == 0);
        if is_written { function(&(0..arguments).map(number).collect::<Vec<_>>()) } else { 0 }
    };
    let longer = |word: &[usize]| (0..1 << arguments).map(|letter| [word, &[letter]].concat()).collect::<Vec<_>>();
    let mut endings = vec![Vec::new()];
    for _ in 0..4 {
        endings = [Vec::new()].into_iter().chain(endings.iter().flat_map(|word| longer(word))).collect();
    }
    let future = |word: &[usize]| endings.iter().map(|ending| value(&[word, ending].concat())).collect::<Vec<_>>();
    let (mut states, mut next) = (vec![(Vec::new(), future(&[]))], Vec::<Vec<usize>>::new());
    while let Some((word, _)) = states.get(next.len()) {
        let row = longer(word).into_iter().map(|word| {
            let future = future(&word);
            states.iter().position(|(_, known)| *known == future).unwrap_or_else(|| {
                states.push((word, future));
                states.len() - 1
            })
        });
        next.push(row.collect());
    }
    json!({"next": next, "output": states.iter().map(|(_, future)| future[0]).collect::<Vec<_>>()})
}

pub fn digits(is_binary: bool) -> &'static str {
    if is_binary { "binary" } else { "fibonacci" }
}

/// An automaton that gives these values to these heaps, and 0 to all others. It is a tree, with state 1 for a sink.
pub fn finite_function(arguments: usize, values: &[(Vec<i128>, usize)], is_binary: bool) -> Value {
    let mut places = vec![2, 1];
    while places[0] < 1 << 50 {
        places.insert(0, places[0] + places[usize::from(!is_binary)]);
    }
    let (mut next, mut output) = (vec![vec![1; 1 << arguments]; 2], vec![0, 0]);
    next[0][0] = 0;
    for (heap, value) in values.iter().filter(|(_, value)| *value != 0) {
        let (mut left, mut state) = (heap.clone(), 0);
        for &place in &places {
            let mut letter = 0;
            for (i, number) in left.iter_mut().enumerate().filter(|(_, number)| **number >= place) {
                *number -= place;
                letter += 1 << i;
            }
            if next[state][letter] == 1 {
                next[state][letter] = next.len();
                next.push(vec![1; 1 << arguments]);
                output.push(0);
            }
            state = next[state][letter];
        }
        output[state] = *value;
    }
    json!({"next": next, "output": output})
}
