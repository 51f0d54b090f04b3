//! Divisibility in a finite commutative monoid: idempotent powers, and the classes of mutual divisibility.

use super::monoid::{Element, Monoid};

impl Monoid {
    /// The generators, in the order of their rows.
    pub(crate) fn generators(&self) -> impl Iterator<Item = Element> {
        self.generator_rows().iter().map(|row| row[0])
    }

    /// `x` multiplied by itself `exponent` times.
    pub(crate) fn power(&self, x: Element, exponent: u32) -> Element {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Element::IDENTITY, |half, bit| {
            let square = self.product(half, half);
            if exponent >> bit & 1 == 1 { self.product(square, x) } else { square }
        })
    }

    /// For each generator, the row of its one idempotent power.
    fn idempotent_rows(&self) -> Vec<Vec<Element>> {
        let idempotent_power = |row: &Vec<Element>| {
            let times = |x: Element| row[x.index()];
            let (mut power, mut square) = (row[0], times(row[0]));
            while power != square {
                (power, square) = (times(power), times(times(square)));
            }
            power
        };
        self.generator_rows().iter().map(|row| self.row(idempotent_power(row))).collect()
    }

    /// For each element, its one idempotent power.
    pub(crate) fn idempotent_powers(&self) -> Vec<Element> {
        let rows = self.idempotent_rows();
        let mut powers = vec![Element::IDENTITY];
        for (generator, rest) in self.elements().filter_map(|x| self.step(x)) {
            powers.push(rows[generator][powers[rest.index()].index()]);
        }
        powers
    }
}

/// The classes of elements that divide each other, numbered so that a class comes after all that divide it.
///
/// So the first class is the group of units and the last is the kernel.
pub(crate) struct Divisibility {
    /// The members of each class, in increasing order.
    pub(crate) classes: Vec<Vec<Element>>,
    /// The class of each element.
    pub(crate) class_of: Vec<usize>,
    /// For each class, the length of the longest chain of classes that divide it strictly.
    pub(crate) depths: Vec<usize>,
}

impl Divisibility {
    pub(crate) fn of(monoid: &Monoid) -> Divisibility {
        let classes = mutual_divisors(monoid);
        let depths = depths(monoid, &classes);
        let mut ranked: Vec<(usize, Vec<Element>)> = depths.into_iter().zip(classes).collect();
        ranked.sort();
        let (depths, classes): (Vec<usize>, Vec<Vec<Element>>) = ranked.into_iter().unzip();
        Divisibility { class_of: membership(monoid, &classes), classes, depths }
    }
}

/// The classes, in order of their least members.
///
/// The product xg divides x exactly when the idempotent power of g fixes x.
fn mutual_divisors(monoid: &Monoid) -> Vec<Vec<Element>> {
    let idempotent_rows = monoid.idempotent_rows();
    let mut met = vec![false; monoid.order()];
    let mut classes = Vec::new();
    for least in monoid.elements() {
        if std::mem::replace(&mut met[least.index()], true) {
            continue;
        }
        let mut class = vec![least];
        let rows = monoid.generator_rows().iter().zip(&idempotent_rows);
        for (row, _) in rows.filter(|(_, idempotent)| idempotent[least.index()] == least) {
            let mut next = 0;
            while let Some(x) = class.get(next).map(|x| row[x.index()]) {
                if !std::mem::replace(&mut met[x.index()], true) {
                    class.push(x);
                }
                next += 1;
            }
        }
        class.sort_unstable();
        classes.push(class);
    }
    classes
}

fn membership(monoid: &Monoid, classes: &[Vec<Element>]) -> Vec<usize> {
    let mut class_of = vec![0; monoid.order()];
    for (number, class) in classes.iter().enumerate() {
        class.iter().for_each(|x| class_of[x.index()] = number);
    }
    class_of
}

/// The longest path from the units to each class, by Kahn's topological walk.
fn depths(monoid: &Monoid, classes: &[Vec<Element>]) -> Vec<usize> {
    let class_of = &membership(monoid, classes);
    let below = |class: usize| {
        let products = monoid.generator_rows().iter().map(move |row| class_of[row[classes[class][0].index()].index()]);
        products.filter(move |&lower| lower != class)
    };
    let mut waiting = vec![0; classes.len()];
    (0..classes.len()).flat_map(below).for_each(|lower| waiting[lower] += 1);
    let mut depths = vec![0; classes.len()];
    let mut ready = vec![0];
    while let Some(class) = ready.pop() {
        for lower in below(class) {
            depths[lower] = depths[lower].max(depths[class] + 1);
            waiting[lower] -= 1;
            if waiting[lower] == 0 {
                ready.push(lower);
            }
        }
    }
    depths
}
