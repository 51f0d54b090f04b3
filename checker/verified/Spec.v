(** What a verdict means. This is the only file that has to be read to know what is proved.

    [N] is the numbers 0, 1, 2, ... and [Z] the integers, both without bound. [X ++ Y] joins two lists, [In x l] says
    that x is in the list l, and [Forall p l] that every member of l has the property p. [map f l] applies f to each
    member, [flat_map f l] joins the lists that f gives, and [nodup] drops repetitions. *)

From Coq Require Import List Bool NArith ZArith.
Import ListNotations.
Local Open Scope N_scope.

(** * Misère play *)

(** Rules say which lists of parts may replace a heap. Heaps may be things of any type, such as numbers or boards.
    A position is a list of heaps, and the sum of two positions is [X ++ Y]. *)
Definition rules (heap : Type) := heap -> list heap -> Prop.

Inductive move {A} (g : rules A) : list A -> list A -> Prop :=
  | Move X n Y parts : g n parts -> move g (X ++ n :: Y) (X ++ parts ++ Y).

(** The next player wins an N-position and loses a P-position. A player who cannot move has won. *)
Inductive N_position {A} (g : rules A) : list A -> Prop :=
  | No_move X : (forall Y, ~ move g X Y) -> N_position g X
  | Winning_move X Y : move g X Y -> P_position g Y -> N_position g X
with P_position {A} (g : rules A) : list A -> Prop :=
  | Every_move_loses X : (exists Y, move g X Y) -> (forall Y, move g X Y -> N_position g Y) -> P_position g X.

(** X is a P-position if [claim] is true, and an N-position if it is false. *)
Definition P_exactly_if {A} (g : rules A) (X : list A) (claim : Prop) : Prop :=
  (P_position g X <-> claim) /\ (N_position g X <-> ~ claim).

Inductive outcome := Outcome_P | Outcome_N.

(** * The games of certificates *)

Definition position := list N.

Definition tokens (X : position) : N := fold_right N.add 0 X.
Definition size {A} (l : list A) : N := N.of_nat (length l).

(** Parts are all equal, as fewer than two always are; or else no two are equal; or neither. *)
Inductive pattern := Equal | Distinct | Mixed.

Definition pattern_of (parts : position) : pattern :=
  let different := size (nodup N.eq_dec parts) in
  if different <=? 1 then Equal else if different =? size parts then Distinct else Mixed.

Inductive game :=
  (** The digits d0, d1, ... of a code: [head], then [cycle] for ever, or zeros if that is empty. 0.77 is
      [Code [0; 7; 7] []]. A negative digit has all its bits set from some place on, so the digit * is -1. *)
  | Code (head cycle : list Z)
  (** A code with modifiers is a code for each pattern. Grundy's game, 4!.0, is 4.0 for [Distinct] and else 0.0. *)
  | Modified (head cycle : pattern -> list Z)
  (** The options of heap 0, of heap 1, and so on. *)
  | Listed (options : list (list position)).

Definition digit (head cycle : list Z) (j : N) : Z :=
  if j <? size head then nth (N.to_nat j) head 0%Z
  else nth (N.to_nat ((j - size head) mod size cycle)) cycle 0%Z.

(** In a code, j tokens may be taken and i parts left if digit j has bit i set. *)
Definition code_option (head cycle : list Z) (n : N) (parts : position) : Prop :=
  Forall (fun part => 0 < part) parts /\
  exists j, n = j + tokens parts /\ Z.testbit (digit head cycle j) (Z.of_N (size parts)) = true.

(** From here on a game stands for these rules, wherever rules are wanted. *)
Coercion option_of (g : game) : rules N := fun n parts =>
  match g with
  | Code head cycle => code_option head cycle n parts
  | Modified head cycle => code_option (head (pattern_of parts)) (cycle (pattern_of parts)) n parts
  | Listed options => In parts (nth (N.to_nat n) options [])
  end.

(** * Quotients *)

Inductive scope := All_heaps | Heaps_up_to (last : N).

Definition heap_in (g : game) (s : scope) (n : N) : Prop :=
  match s, g with
  | Heaps_up_to last, _ => n <= last
  | All_heaps, Listed options => n < size options
  | All_heaps, _ => True
  end.

(** A position in the scope has any number of heaps. *)
Definition position_in (g : game) (s : scope) (X : position) : Prop := Forall (heap_in g s) X.

(** [covered] says which heaps may be added. *)
Definition indistinguishable {A} (g : rules A) (covered : A -> Prop) (X Y : list A) : Prop :=
  forall W, Forall covered W -> (P_position g (X ++ W) <-> P_position g (Y ++ W)).

(** The elements are the numbers below [order], and element 0 is the identity. *)
Record quotient (heap : Type) := { order : N; product : N -> N -> N; p_set : list N; pretending : heap -> N }.
Arguments order {heap}. Arguments product {heap}. Arguments p_set {heap}. Arguments pretending {heap}.

Definition value {A} (Q : quotient A) (X : list A) : N := fold_right (fun n x => product Q (pretending Q n) x) 0 X.

Definition commutative_monoid (q : N) (mul : N -> N -> N) : Prop :=
  0 < q /\
  forall x y z, x < q -> y < q -> z < q ->
    mul x y < q /\ mul 0 x = x /\ mul x y = mul y x /\ mul (mul x y) z = mul x (mul y z).

Record is_quotient {A} (g : rules A) (covered : A -> Prop) (Q : quotient A) : Prop := {
  is_monoid : commutative_monoid (order Q) (product Q);
  p_set_is_a_set : NoDup (p_set Q) /\ Forall (fun x => x < order Q) (p_set Q);
  heaps_have_values : forall n, covered n -> pretending Q n < order Q;
  value_is_onto : forall x, x < order Q -> exists X, Forall covered X /\ value Q X = x;
  value_gives_outcome : forall X, Forall covered X -> P_exactly_if g X (In (value Q X) (p_set Q));
  value_gives_class : forall X Y, Forall covered X -> Forall covered Y ->
    (value Q X = value Q Y <-> indistinguishable g covered X Y)
}.

Inductive period := No_period_claimed | Period (start length : N).

Definition has_period (f : N -> N) (p : period) : Prop :=
  match p with
  | No_period_claimed => True
  | Period start length => 0 < length /\ forall n, start <= n -> f (n + length) = f n
  end.

(** * Algebraic rules *)

(** The three lists of heaps run from heap 0 to the end of the first period. *)
Record rule := {
  rule_table : list (list N);
  rule_values : list N; rule_weights : list N; rule_reaches : list N;
  rule_start : N; rule_period : N; rule_step : N;
  rule_p_sets : list (list N)
}.

(** Each period keeps a heap's value, and adds the step to its weight and to a reach other than 0. In [N], a difference
    that would be negative is 0, and [/] rounds down. *)
Definition periods (r : rule) (n : N) : N := (n - rule_start r) / rule_period r.
Definition listed (r : rule) (l : list N) (n : N) : N := nth (N.to_nat (n - periods r n * rule_period r)) l 0.
Definition heap_value (r : rule) (n : N) : N := listed r (rule_values r) n.
Definition heap_weight (r : rule) (n : N) : N := listed r (rule_weights r) n + periods r n * rule_step r.
Definition heap_reach (r : rule) (n : N) : N :=
  if listed r (rule_reaches r) n =? 0 then 0 else listed r (rule_reaches r) n + periods r n * rule_step r.

(** Values multiply by the table. The lead is the reach of the largest heap less the weight of the others. *)
Definition rule_value (r : rule) (X : position) : N :=
  fold_right (fun n x => nth (N.to_nat x) (nth (N.to_nat (heap_value r n)) (rule_table r) []) 0) 0 X.
Definition rule_lead (r : rule) (X : position) : N :=
  let largest := fold_right N.max 0 X in
  heap_reach r largest - (fold_right N.add 0 (map (heap_weight r) X) - heap_weight r largest).

(** The value is in the P-set of the lead. The last P-set serves all greater leads. *)
Definition calls_P (r : rule) (X : position) : Prop :=
  In (rule_value r X) (nth (N.to_nat (N.min (rule_lead r X) (size (rule_p_sets r) - 1))) (rule_p_sets r) []).

(** * Infinite quotients *)

Definition infinite_quotient (g : game) (s : scope) : Prop :=
  exists X : nat -> position,
    (forall i, position_in g s (X i)) /\ forall i j, i <> j -> ~ indistinguishable g (heap_in g s) (X i) (X j).

Definition copies (i : nat) (X : position) : position := concat (repeat X i).

(** For all i >= j >= 0, the position base + i step + j against has the outcome o exactly when i = j. *)
Definition diagonal (g : game) (base step against : position) (o : outcome) : Prop :=
  forall i j, (j <= i)%nat ->
    P_exactly_if g (base ++ copies i step ++ copies j against)
      (match o with Outcome_P => i = j | Outcome_N => i <> j end).

(** * Single positions *)

(** Each heap comes with its number of copies. *)
Definition sum_of (heaps : list (N * N)) : position := flat_map (fun '(n, k) => repeat n (N.to_nat k)) heaps.

Definition nim : rules N := fun n parts => exists m, m < n /\ parts = [m].

(** Two games side by side. A heap of [A + B] is one of the first, marked [inl], or one of the second, marked [inr]. *)
Inductive beside {A B} (g : rules A) (h : rules B) : rules (A + B) :=
  | In_the_first n parts : g n parts -> beside g h (inl n) (map inl parts)
  | In_the_second n parts : h n parts -> beside g h (inr n) (map inr parts).

(** X has the outcome o and, if one is stated, the misère Grundy value v: a Nim heap of v beside it makes it P. *)
Definition solved {A} (g : rules A) (X : list A) (o : outcome) (stated : option N) : Prop :=
  P_exactly_if g X (o = Outcome_P) /\ forall v, stated = Some v -> P_position (beside g nim) (inr v :: map inl X).

(** X in g and Y in h have the same game tree: each move in one can be matched in the other, again and again. *)
Definition same_tree {A B} (g : rules A) (h : rules B) (X : list A) (Y : list B) : Prop :=
  exists matched : list A -> list B -> Prop, matched X Y /\ forall X Y, matched X Y ->
    (forall X', move g X X' -> exists Y', move h Y Y' /\ matched X' Y') /\
    (forall Y', move h Y Y' -> exists X', move g X X' /\ matched X' Y').

(** Heap n of g is a name for the position [named n] of h. That has each of the heap's options and, unless the heap is
    partial, no other. A number past the end of a listing has no options, so it may name the empty position. *)
Definition agrees {A} (g : rules N) (partial : list N) (h : rules A) (named : N -> list A) : Prop :=
  forall n,
    (forall parts, g n parts -> exists Y, move h (named n) Y /\ same_tree h h Y (flat_map named parts)) /\
    (~ In n partial ->
     forall Y, move h (named n) Y -> exists parts, g n parts /\ same_tree h h Y (flat_map named parts)).

(** * Rules by formula *)

(** [nth i l d] is member i of l, from 0, or d if there is none. [existsb p l] says whether p is true of some member,
    and [Forall2 p l m] that the lists are equally long and p holds of their members, place by place. *)

Inductive operator := Plus | Minus | Times | Over | Modulo | Minimum | Maximum | Xor.
Inductive comparator := Is | Is_not | Below | At_most | Above | At_least.

(** Variables have numbers, from 0. [Infix Plus a b] is a + b, and [Call Minimum a [b; c]] is min(a, b, c). *)
Inductive term :=
  | Numeral (n : N) | Name (variable : nat) | Negative (t : term) | Absolute (t : term) | Bracketed (t : term)
  | Infix (o : operator) (a b : term) | Call (o : operator) (first : term) (more : list term).

(** [Chain a [(Below, b); (Below, c)]] is a < b < c. *)
Inductive condition :=
  | Chain (first : term) (links : list (comparator * term))
  | Among (t : term) (members : list term) | Not_among (t : term) (members : list term)
  | Not (c : condition) | And (c d : condition) | Or (c d : condition) | Grouped (c : condition).

(** As in Python, [Z.div] rounds down, [Z.modulo] has the sign of the divisor, and [Z.lxor] is in two's complement. *)
Definition operate (o : operator) : Z -> Z -> Z :=
  match o with
  | Plus => Z.add | Minus => Z.sub | Times => Z.mul | Over => Z.div | Modulo => Z.modulo
  | Minimum => Z.min | Maximum => Z.max | Xor => Z.lxor
  end.

Definition compares (r : comparator) (a b : Z) : bool :=
  match r with
  | Is => a =? b | Is_not => negb (a =? b)
  | Below => a <? b | At_most => a <=? b | Above => b <? a | At_least => b <=? a
  end%Z.

(** The list x has the values of the variables. *)
Fixpoint evaluate (x : list N) (t : term) : Z :=
  match t with
  | Numeral n => Z.of_N n
  | Name i => Z.of_N (nth i x 0)
  | Negative t => Z.opp (evaluate x t)
  | Absolute t => Z.abs (evaluate x t)
  | Bracketed t => evaluate x t
  | Infix o a b => operate o (evaluate x a) (evaluate x b)
  | Call o first more => fold_left (operate o) (map (evaluate x) more) (evaluate x first)
  end.

Fixpoint chained (x : list N) (a : term) (links : list (comparator * term)) : bool :=
  match links with [] => true | (r, b) :: rest => compares r (evaluate x a) (evaluate x b) && chained x b rest end.

Fixpoint meets (x : list N) (c : condition) : bool :=
  match c with
  | Chain first links => chained x first links
  | Among t members => existsb (fun m => evaluate x t =? evaluate x m)%Z members
  | Not_among t members => negb (existsb (fun m => evaluate x t =? evaluate x m)%Z members)
  | Not c => negb (meets x c)
  | And c d => meets x c && meets x d
  | Or c d => meets x c || meets x d
  | Grouped c => meets x c
  end.

(** Kinds have numbers, from 0. The variables of a line are the arguments on its left, and then its unknowns. *)
Inductive line :=
  | Where (kind : nat) (c : condition)
  | Arrow (kind : nat) (unknowns : nat) (sum : list (nat * list term)) (guard : option condition).

(** [arities] has the number of arguments of each kind. *)
Record rule_book := { arities : list nat; lines : list line }.

(** A kind with its arguments. *)
Definition sized_heap : Type := nat * list N.

Definition heap_exists (g : rule_book) (h : sized_heap) : Prop :=
  nth_error (arities g) (fst h) = Some (length (snd h)) /\
  forall c, In (Where (fst h) c) (lines g) -> meets (snd h) c = true.

(** Some line, with some numbers for its unknowns, meets its guard and has these parts on its right. *)
Definition options_by (g : rule_book) : rules sized_heap := fun h parts =>
  heap_exists g h /\ Forall (heap_exists g) parts /\
  exists unknowns sum guard, In (Arrow (fst h) (length unknowns) sum guard) (lines g) /\
    let x := snd h ++ unknowns in
    (forall c, guard = Some c -> meets x c = true) /\
    Forall2 (fun written part => fst written = fst part /\ map (evaluate x) (snd written) = map Z.of_N (snd part))
      sum parts.

(** * Functions of such heaps *)

Inductive numeration := Binary | Fibonacci.

(** The places are worth 1, 2, 4, 8, ... or 1, 2, 3, 5, ... The [pred] of 0 is 0. *)
Fixpoint place (b : numeration) (k : nat) : N :=
  match k with O => 1 | S j => place b j + match b with Binary => place b j | Fibonacci => place b (pred j) end end.

(** An automaton reads some numbers together, from the highest place. A digit is 1 if its place fits in what is left. *)
Fixpoint read (b : numeration) (next : list (list N)) (places : nat) (numbers : list N) (state : N) : N :=
  match places with
  | O => state
  | S k =>
      let letter := fold_right (fun n later => N.b2n (place b k <=? n) + 2 * later) 0 numbers in
      let rests := map (fun n => if place b k <=? n then n - place b k else n) numbers in
      read b next k rests (nth (N.to_nat letter) (nth (N.to_nat state) next []) 0)
  end.

(** Past its entries a table has f(n) = f(n - period) + step. *)
Inductive spelling :=
  | By_condition (c : condition)
  | By_term (t : term)
  | By_table (entries : list N) (period step : N)
  | By_automaton (next : list (list N)) (outputs : list N).

(** The sum of the arguments is more places than they need, so they are read with zeros in front. *)
Definition spelled (b : numeration) (f : spelling) (x : list N) : Z :=
  match f with
  | By_condition c => Z.b2z (meets x c)
  | By_term t => evaluate x t
  | By_table entries period step =>
      let periods := (hd 0 x - (size entries - period)) / period in
      Z.of_N (nth (N.to_nat (hd 0 x - periods * period)) entries 0 + periods * step)
  | By_automaton next outputs => Z.of_N (nth (N.to_nat (read b next (N.to_nat (tokens x)) x 0)) outputs 0)
  end.

(** A function of heaps has a spelling for each kind. As a set, it has the heaps at which it is 1. *)
Definition at_heap (b : numeration) (f : list spelling) (h : sized_heap) : Z :=
  spelled b (nth (fst h) f (By_table [0] 1 0)) (snd h).

Definition in_set (b : numeration) (f : list spelling) (h : sized_heap) : bool := (at_heap b f h =? 1)%Z.

(** * Claims for all sizes *)

(** Play ends from X if it ends from each option of X. *)
Inductive play_ends {A} (g : rules A) : list A -> Prop :=
  | Ends X : (forall Y, move g X Y -> play_ends g Y) -> play_ends g X.

(** In normal play, a player who cannot move has lost. *)
Inductive normal_N {A} (g : rules A) : list A -> Prop :=
  | Normal_win X Y : move g X Y -> normal_P g Y -> normal_N g X
with normal_P {A} (g : rules A) : list A -> Prop :=
  | Normal_loss X : (forall Y, move g X Y -> normal_N g Y) -> normal_P g X.

Definition normal_P_exactly_if {A} (g : rules A) (X : list A) (claim : Prop) : Prop :=
  (normal_P g X <-> claim) /\ (normal_N g X <-> ~ claim).

Definition xor_of {A} (f : A -> Z) (X : list A) : Z := fold_right (fun h => Z.lxor (f h)) 0%Z X.

(** The value of h is the least natural number that is not the value of an option. *)
Definition is_mex {A} (g : rules A) (f : A -> Z) (h : A) : Prop :=
  (0 <= f h /\ (forall parts, g h parts -> xor_of f parts <> f h) /\
   forall v, 0 <= v < f h -> exists parts, g h parts /\ xor_of f parts = v)%Z.

Inductive claim :=
  | Has_quotient (order : N) (product : N -> N -> N) (p_set : list N) (elements : list spelling)
  | Has_values (values : list spelling)
  | Is_tame (values firm : list spelling)
  | Misere_set (set : list spelling)
  | Normal_set (set : list spelling)
  | Differ_set (set : list spelling).

Definition claim_holds (book : rule_book) (b : numeration) (c : claim) : Prop :=
  let g := options_by book in
  let every_heap (p : sized_heap -> Prop) := forall h, heap_exists book h -> p h in
  let every_sum (p : list sized_heap -> Prop) := forall X, Forall (heap_exists book) X -> p X in
  match c with
  | Has_quotient q mul P elements =>
      is_quotient g (heap_exists book)
        {| order := q; product := mul; p_set := P; pretending := fun h => Z.to_N (at_heap b elements h) |}
  | Has_values values =>
      every_heap (is_mex g (at_heap b values)) /\
      every_sum (fun X => normal_P_exactly_if g X (xor_of (at_heap b values) X = 0%Z))
  | Is_tame values firm =>
      every_sum (fun X => P_exactly_if g X (xor_of (at_heap b values) X = if existsb (in_set b firm) X then 0 else 1)%Z)
  | Misere_set set => every_heap (fun h => P_exactly_if g [h] (in_set b set h = true))
  | Normal_set set => every_heap (fun h => normal_P_exactly_if g [h] (in_set b set h = true))
  | Differ_set set =>
      every_heap (fun h =>
        in_set b set h = true <-> P_position g [h] /\ normal_N g [h] \/ N_position g [h] /\ normal_P g [h])
  end.

(** * Verdicts *)

Inductive verdict :=
  (** "The misère quotient of g, for the heaps in s, has order [order Q], [size (p_set Q)] P-elements and period p." *)
  | Finite (g : game) (s : scope) (Q : quotient N) (p : period)
  (** "The rule r gives the misère outcome of every position of g", and perhaps "its quotient is infinite". *)
  | Algebraic (g : game) (r : rule) (infinite : bool)
  (** "The misère quotient Q_n of g is infinite", and so is every later one, as this diagonal shows. *)
  | Infinite (g : game) (n : N) (base step against : position) (o : outcome)
  (** "In misère play of g, this position has the outcome o", and perhaps "the misère Grundy value v". *)
  | Position (g : game) (heaps : list (N * N)) (o : outcome) (v : option N)
  (** The same, "in every game that agrees with the listing g". *)
  | Partly_listed (g : game) (partial : list N) (heaps : list (N * N)) (o : outcome) (v : option N)
  (** "In the game with these rules, every play ends and these claims hold, for all heaps." *)
  | All_sizes (g : rule_book) (b : numeration) (claims : list claim).

Definition holds (v : verdict) : Prop :=
  match v with
  | Finite g s Q p => is_quotient g (heap_in g s) Q /\ has_period (pretending Q) p
  | Algebraic g r infinite =>
      (forall X, P_exactly_if g X (calls_P r X)) /\ (infinite = true -> infinite_quotient g All_heaps)
  | Infinite g n base step against o =>
      diagonal g base step against o /\
      (forall last, n <= last -> infinite_quotient g (Heaps_up_to last)) /\ infinite_quotient g All_heaps
  | Position g heaps o v => solved g (sum_of heaps) o v
  | Partly_listed g partial heaps o v =>
      forall A (h : rules A) named, agrees g partial h named -> solved h (flat_map named (sum_of heaps)) o v
  | All_sizes g b claims => (forall X, play_ends (options_by g) X) /\ Forall (claim_holds g b) claims
  end.
