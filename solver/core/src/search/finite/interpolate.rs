//! Giving a heap a value that the quotient already has, by P- and N-verification of what the heap adds.
//!
//! A value x passes the P-condition when the heap's options lie in x's meximal set: no context puts both x and an
//! option in P. It passes the N-condition when each record that the heap adds to the [`Listing`] has its value or an
//! option in P.
//!
//! Most heaps need no record. A heap is *helpless* in the contexts in which it needs a winning move and has none. If
//! in each of them some earlier heap of the same value is helpless too, then that heap would fail wherever this one
//! did. Such a heap is interpolated at once. The same goes for any position, which keeps the records of one value few.

use rustc_hash::FxHashMap;

use super::contexts::Contexts;
use crate::algebra::{Bitset, Element, Quotient};
use crate::control::{Budget, Stop};
use crate::game::Heap;
use crate::proof::finite::records::{HeapRecord, Judgement, Listing, Tried};

/// With this many records of one value, it is quicker to compare a position's contexts than its options.
const CROWD: usize = 24;

/// What is known of the contexts in which a heap of one value may be helpless.
#[derive(Clone)]
struct Helplessness {
    /// Some heap so far is helpless there, and no position fails.
    harmless: Bitset,
    /// Some position of that value would have no winning move either.
    fatal: Bitset,
}

/// The heaps so far, verified under one quotient.
pub(super) struct Interpolation<'a> {
    quotient: &'a Quotient,
    contexts: Contexts<'a>,
    listing: Listing<'a>,
    /// The number of heaps in the listing.
    listed: u64,
    /// For each value that has been tried.
    known: Vec<Option<Helplessness>>,
    /// For each value with a crowd of records, contexts in which one of them is helpless.
    crowds: FxHashMap<Element, Bitset>,
    /// The contexts in which the heap being tried has a winning move, and those in which it is newly helpless.
    winning: Bitset,
    helpless: Bitset,
    /// The values that it may yet have.
    open: Bitset,
}

impl<'a> Interpolation<'a> {
    /// About how many steps it takes to verify a quotient's heaps from nothing.
    pub(super) fn cost(quotient: &Quotient) -> u64 {
        4 * quotient.order() as u64 * quotient.monoid.generator_rows().len() as u64
    }

    /// The most memory that its sets of contexts can take.
    pub(super) fn bytes(quotient: &Quotient) -> usize {
        quotient.order().pow(2) / 2
    }

    pub(super) fn new(quotient: &'a Quotient) -> Interpolation<'a> {
        let empty = Bitset::new(quotient.order());
        Interpolation {
            quotient,
            contexts: Contexts::new(quotient),
            listing: Listing::new(&quotient.monoid),
            listed: 0,
            known: vec![None; quotient.order()],
            crowds: FxHashMap::default(),
            winning: empty.clone(),
            helpless: empty.clone(),
            open: empty,
        }
    }

    /// Adds a heap whose options have these values, and returns the value with which no position fails, if any does.
    ///
    /// `likely` is tried first.
    pub(super) fn add(
        &mut self,
        options: &Bitset,
        likely: Option<Element>,
        budget: &mut Budget,
    ) -> Result<Option<Element>, Stop> {
        if options.is_empty() {
            return Ok(Some(Element::IDENTITY));
        }
        self.contexts.winning(options, &mut self.winning);
        budget.spend(1 + self.quotient.order() / 16)?;
        if let Some(value) = likely
            && self.clash(value).is_none()
            && self.may_pass(value)
            && self.passes_n_condition(value, options, budget)?
        {
            return Ok(likely);
        }
        self.open.fill(self.quotient.order());
        likely.into_iter().for_each(|value| self.open.remove(value));
        while let Some(value) = self.open.pop_first() {
            if let Some(context) = self.clash(value) {
                // Every value that is P in this context fails likewise.
                self.open.subtract(self.contexts.losing(context));
            } else if self.may_pass(value)
                && !self.fails_beside_a_record(value, budget)?
                && self.passes_n_condition(value, options, budget)?
            {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    /// A context that makes both this value and some option of the heap P, if the P-condition fails.
    fn clash(&mut self, value: Element) -> Option<Element> {
        self.contexts.losing(value).first_shared(&self.winning)
    }

    /// Works out where the heap is newly helpless if it has this value, and says if none of that is known to be fatal.
    fn may_pass(&mut self, value: Element) -> bool {
        let order = self.quotient.order();
        self.helpless.assign_neither(self.contexts.losing(value), &self.winning, order);
        let known = Helplessness::of(&mut self.known, value);
        self.helpless.subtract(&known.harmless);
        self.helpless.first_shared(&known.fatal).is_none()
    }

    /// Whether one copy of the heap makes a failure with a position so far. This is the quick way to refute a value.
    fn fails_beside_a_record(&mut self, value: Element, budget: &mut Budget) -> Result<bool, Stop> {
        let losing = self.contexts.losing(value);
        let has_no_winning_move = |options: &[Element]| !options.iter().any(|&option| losing.contains(option));
        for context in self.helpless.iter() {
            budget.spend(1)?;
            if self.listing.options_of(context).any(has_no_winning_move) {
                Helplessness::of(&mut self.known, value).fatal.insert(context);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes in the heap with this value, unless that leads to an N-failure.
    fn passes_n_condition(&mut self, value: Element, options: &Bitset, budget: &mut Budget) -> Result<bool, Stop> {
        if self.helpless.is_empty() {
            return Ok(true);
        }
        let (quotient, order) = (self.quotient, self.quotient.order());
        let (mut winning, mut helpless) = (Bitset::new(order), Bitset::new(order));
        let mut steps = 0;
        let judge = |Tried { value, options, alike }: Tried| {
            if !quotient.is_p(value) && !options.iter().any(|&option| quotient.is_p(option)) {
                return Judgement::Failure;
            }
            if alike < CROWD {
                return Judgement::List;
            }
            steps += 2 + options.len() * order / 2048;
            winning.clear();
            options.iter().for_each(|&option| winning.unite(self.contexts.losing(option)));
            helpless.assign_neither(self.contexts.losing(value), &winning, order);
            let crowd = self.crowds.entry(value).or_insert_with(|| Bitset::new(order));
            if helpless.is_subset(crowd) {
                return Judgement::PassOver;
            }
            crowd.unite(&helpless);
            Judgement::List
        };
        let heap = HeapRecord { heap: Heap(self.listed), value, options: options.clone() };
        let passed = self.listing.adjoin(&heap, judge, budget)?;
        budget.spend(steps)?;
        if !passed {
            // Some of their contexts came from the records that have just been dropped.
            self.crowds.clear();
            return Ok(false);
        }
        self.listed += 1;
        Helplessness::of(&mut self.known, value).harmless.unite(&self.helpless);
        Ok(true)
    }
}

impl Helplessness {
    /// The entry for a value. At first only the empty position is known, which has no move at all.
    fn of(known: &mut [Option<Helplessness>], value: Element) -> &mut Helplessness {
        let order = known.len();
        known[value.index()].get_or_insert_with(|| {
            let mut fatal = Bitset::new(order);
            fatal.insert(Element::IDENTITY);
            Helplessness { harmless: Bitset::new(order), fatal }
        })
    }
}
