(** The monoid condition: a table is a commutative monoid that given elements generate (Lemmas 1 and 2). *)

From Coq Require Import String List NArith Lia Bool.
From Misere Require Import Spec Answer Tables.
Import ListNotations.
Local Open Scope N_scope.

(** A commutative monoid on the numbers below q. So that its laws need no side conditions, it is extended to all
    numbers: one from q on absorbs every smaller one. *)
Record monoid (q : N) (mul : N -> N -> N) : Prop := {
  identity_below : 0 < q;
  mul_below : forall x y, mul x y < q <-> x < q /\ y < q;
  mul_0_l : forall x, mul 0 x = x;
  mul_comm : forall x y, mul x y = mul y x;
  mul_assoc : forall x y z, mul (mul x y) z = mul x (mul y z)
}.
Arguments identity_below {q mul}.
Arguments mul_below {q mul}.
Arguments mul_0_l {q mul}.
Arguments mul_comm {q mul}.
Arguments mul_assoc {q mul}.

Lemma mul_0_r {q mul} : monoid q mul -> forall x, mul x 0 = x.
Proof. intros H x. now rewrite (mul_comm H), (mul_0_l H). Qed.

Lemma mul_swap {q mul} : monoid q mul -> forall x y z, mul x (mul y z) = mul y (mul x z).
Proof. intros H x y z. now rewrite <- !(mul_assoc H), (mul_comm H x). Qed.

Lemma monoid_is_commutative q mul : monoid q mul -> commutative_monoid q mul.
Proof. intros H. split; [apply H|]. intros x y z Hx Hy Hz. repeat split; now apply H. Qed.

Lemma extended_monoid q mul mul' :
  commutative_monoid q mul -> (forall x y, mul' x y = if (x <? q) && (y <? q) then mul x y else N.max x y) ->
  monoid q mul'.
Proof.
  intros [Hq H] E.
  assert (Hin : forall x y, x < q -> y < q -> mul' x y = mul x y /\ mul x y < q).
  { intros x y Hx Hy. rewrite E, !(proj2 (N.ltb_lt _ q)) by easy. split; [easy|now apply (H x y 0)]. }
  assert (Hout : forall x y, q <= x \/ q <= y -> mul' x y = N.max x y).
  { intros x y Hxy. rewrite E. destruct (N.ltb_spec x q), (N.ltb_spec y q); try easy. lia. }
  split; [easy|..].
  - intros x y. specialize (Hin x y). specialize (Hout x y). lia.
  - intros x. specialize (Hin 0 x). specialize (Hout 0 x). specialize (H x 0 0). lia.
  - intros x y. pose proof (Hin x y). pose proof (Hout x y). specialize (Hin y x). specialize (Hout y x).
    specialize (H x y 0). lia.
  - intros x y z. destruct (N.lt_ge_cases (N.max x (N.max y z)) q).
    + assert (x < q /\ y < q /\ z < q) as (Hx & Hy & Hz) by lia.
      destruct (Hin x y Hx Hy) as [-> Hxy], (Hin y z Hy Hz) as [-> Hyz].
      destruct (Hin _ z Hxy Hz) as [-> _], (Hin x _ Hx Hyz) as [-> _]. now apply H.
    + assert (Hcases : forall a b, a < q /\ b < q /\ mul' a b < q \/ q <= N.max a b /\ mul' a b = N.max a b).
      { intros a b. specialize (Hin a b). specialize (Hout a b). lia. }
      pose proof (Hcases x y). pose proof (Hcases y z). rewrite (Hout (mul' x y)), (Hout x (mul' y z)); lia.
Qed.

(** * Rows as maps *)

Section Rows.
  Variable rows : table (option (table N)).

  Definition cell (x y : N) : option N := match get rows x with Some (Some row) => get row y | _ => None end.
  Definition by_row (g y : N) : N := match cell g y with Some z => z | None => 0 end.
  Definition by_word (word : list N) (y : N) : N := fold_right by_row y word.

  (** A breadth-first search for a word that takes 0 to each element. Its result is checked, so nothing is proved. *)
  Definition visit (x : N) (found : list N * table (list N)) (g : N) : list N * table (list N) :=
    let (fresh, words) := found in
    let y := by_row g x in
    match get words y with Some _ => found | None => (y :: fresh, put words y (g :: get_or [] words x)) end.

  Fixpoint search (fuel : nat) (generators frontier : list N) (words : table (list N)) : table (list N) :=
    match fuel, frontier with
    | S fuel, _ :: _ =>
        let (fresh, words) := fold_left (fun found x => fold_left (visit x) generators found) frontier ([], words) in
        search fuel generators fresh words
    | _, _ => words
    end.

  (** Commuting maps that reach every element make a monoid. *)
  Variables (q : N) (generators : list N) (word : N -> list N).
  Hypothesis q_positive : 0 < q.
  Hypothesis closed : forall g y, by_row g y < q.
  Hypothesis commute : forall g h y, In g generators -> In h generators -> y < q ->
    by_row g (by_row h y) = by_row h (by_row g y).
  Hypothesis reached : forall x, x < q -> incl (word x) generators /\ by_word (word x) 0 = x.

  Lemma by_word_below w y : y < q -> by_word w y < q.
  Proof. destruct w; [easy|intros _; apply closed]. Qed.

  Lemma words_commute v w y : incl v generators -> incl w generators -> y < q ->
    by_word v (by_word w y) = by_word w (by_word v y).
  Proof.
    intros Hv Hw Hy. induction v as [|g v IHv]; [easy|]. apply incl_cons_inv in Hv as [Hg Hv].
    cbn. fold (by_word v). fold (by_word v (by_word w y)). fold (by_word v y). rewrite (IHv Hv). clear IHv.
    induction w as [|h w IHw]; [easy|]. apply incl_cons_inv in Hw as [Hh Hw].
    cbn. rewrite commute by (try easy; now apply by_word_below, by_word_below). f_equal. now apply IHw.
  Qed.

  Lemma words_make_a_monoid : commutative_monoid q (fun x y => by_word (word x) y).
  Proof.
    assert (Hcomm : forall x y, x < q -> y < q -> by_word (word x) y = by_word (word y) x).
    { intros x y Hx Hy. destruct (reached x Hx) as [Wx Ex], (reached y Hy) as [Wy Ey].
      rewrite <- Ey at 1. now rewrite words_commute, Ex. }
    split; [easy|]. intros x y z Hx Hy Hz. repeat split.
    - now apply by_word_below.
    - rewrite Hcomm by easy. now apply reached.
    - now apply Hcomm.
    - rewrite Hcomm, (Hcomm y z) by (try apply by_word_below; easy). apply words_commute; try easy; now apply reached.
  Qed.
End Rows.

(** * The check *)

(** The rows of a table, of which those that are [None] are left to be derived. *)
Definition rows := list (option (list N)).

Definition given (t : rows) (x y z : N) : Prop :=
  exists row, nth_error t (N.to_nat x) = Some (Some row) /\ nth_error row (N.to_nat y) = Some z.

Definition check_rows (t : rows) (generators : list N) : answer unit :=
  let q := count_of t in
  expect (0 <? q) "the table has no rows" [] ;;
  for_each (numbered t) (fun '(x, row) =>
    match row with
    | Some row => expect ((count_of row =? q) && all_below q row)
                    "row # of the table is not a list of # elements, each below #" [x; q; q]
    | None => Yes tt
    end) ;;
  for_each generators (fun g =>
    expect ((g <? q) && match nth_error t (unary (N.min g q)) with Some (Some _) => true | _ => false end)
      "the table has no row for #, the value of a heap" [g]).

Definition check_monoid (t : rows) (generators : list N) : answer (N -> N -> N) :=
  check_rows t generators ;;
  let q := count_of t in
  let elements := range 0 q in
  let rows := of_list (long_map (option_map of_list) t) in
  let words := search rows (unary q) generators [0] (put empty 0 []) in
  let is_generator := set_of generators in
  for_each generators (fun g => for_each (long_filter (N.ltb g) generators) (fun h => for_each elements (fun y =>
    require (by_row rows g (by_row rows h y) =? by_row rows h (by_row rows g y))
      "the monoid condition fails: rows # and # do not commute at element #" [g; h; y]))) ;;
  for_each elements (fun x =>
    let word := get_or [] words x in
    require (subset word is_generator && (by_word rows word 0 =? x))
      "the monoid condition fails: no position reaches element #" [x]) ;;
  for_each elements (fun x =>
    let word := get_or [] words x in
    match get rows x with
    | Some (Some row) => for_each elements (fun y =>
        let forced := by_word rows word y in
        require (get_or 0 row y =? forced)
          "the monoid condition fails: the laws force the product of # and # to be #, against the table" [x; y; forced])
    | _ => Yes tt
    end) ;;
  Yes (fun x y =>
    match cell rows x y with
    | Some z => z
    | None => if (x <? q) && (y <? q) then by_word rows (get_or [] words x) y else N.max x y
    end).

Lemma cell_given t x y z : cell (of_list (map (option_map of_list) t)) x y = Some z <-> given t x y z.
Proof.
  unfold cell, given. rewrite get_of_list, nth_error_map.
  destruct (nth_error t (N.to_nat x)) as [[row|]|]; cbn; [|now split; [|intros (? & ? & _)]..].
  rewrite get_of_list. split; [eauto|now intros (? & [= <-] & ?)].
Qed.

Lemma nth_error_below {A} (l : list A) n x : nth_error l (N.to_nat n) = Some x -> n < size l.
Proof. intros H. assert (N.to_nat n < length l)%nat by (apply nth_error_Some; congruence). unfold size. lia. Qed.

Lemma check_rows_sound t generators : check_rows t generators = Yes tt ->
  0 < size t /\
  (forall x y z, given t x y z -> x < size t /\ y < size t /\ z < size t) /\
  (forall g, In g generators -> g < size t /\ forall y, y < size t -> exists z, given t g y z).
Proof.
  unfold check_rows. rewrite count_of_size. intros H. passed H Hq. passed H Hrows. apply N.ltb_lt in Hq.
  assert (Hrow : forall x row, nth_error t (N.to_nat x) = Some (Some row) ->
    size row = size t /\ all_below (size t) row = true).
  { intros x row E. apply in_numbered, Hrows, expect_yes, andb_prop in E. now rewrite count_of_size, N.eqb_eq in E. }
  split; [easy|split].
  - intros x y z (row & Ex & Ey). destruct (Hrow _ _ Ex) as [Hsize Hall]. repeat split.
    + exact (nth_error_below _ _ _ Ex).
    + rewrite <- Hsize. exact (nth_error_below _ _ _ Ey).
    + exact (all_below_spec _ _ Hall _ (nth_error_In _ _ Ey)).
  - intros g Hg. apply (for_each_yes _ _ _ H), expect_yes, andb_prop in Hg as [Hg E]. apply N.ltb_lt in Hg.
    split; [easy|]. intros y Hy. rewrite unary_spec, N.min_l in E by lia.
    destruct (nth_error t (N.to_nat g)) as [[row|]|] eqn:Eg; try easy. destruct (Hrow _ _ Eg) as [Hsize _].
    exists (nth (N.to_nat y) row 0), row. split; [easy|]. apply nth_error_nth'. unfold size in *. lia.
Qed.

Theorem check_monoid_sound t generators mul : check_monoid t generators = Yes mul ->
  monoid (size t) mul /\
  (forall x y z, given t x y z -> mul x y = z) /\
  (forall g, In g generators -> g < size t) /\
  (forall x, x < size t -> exists word, incl word generators /\ fold_right mul 0 word = x).
Proof.
  unfold check_monoid. rewrite count_of_size, long_map_spec. intros H. passed H Hshape.
  apply check_rows_sound in Hshape as (Hq & Hgiven & Hgenerators).
  cbv zeta in H. setoid_rewrite <- cell_given in Hgiven. setoid_rewrite <- cell_given in Hgenerators.
  setoid_rewrite <- cell_given. set (q := size t) in *. set (rows := of_list _) in *.
  set (words := search _ _ _ _ _) in *.
  passed H Hcommute. passed H Hreach. passed H Hrows. injection H as Emul.
  assert (Helement : forall x, x < q -> In x (range 0 q)) by (intros; apply in_range; lia).
  assert (Hclosed : forall g y, by_row rows g y < q).
  { intros g y. unfold by_row. destruct (cell rows g y) eqn:E; [now apply Hgiven in E|easy]. }
  assert (Hwords : forall x, x < q -> incl (get_or [] words x) generators /\ by_word rows (get_or [] words x) 0 = x).
  { intros x Hx. apply Helement, Hreach, require_yes, andb_prop in Hx. now rewrite subset_spec, N.eqb_eq in Hx. }
  assert (Hcell : forall x y z, cell rows x y = Some z -> mul x y = z) by (intros x y z E; now rewrite <- Emul, E).
  split; [|split; [easy|split; [apply Hgenerators|]]].
  - eapply extended_monoid; [apply (words_make_a_monoid rows q generators (get_or [] words)); try easy|].
    + assert (Hordered : forall g h y, g < h -> In g generators -> In h generators -> y < q ->
        by_row rows g (by_row rows h y) = by_row rows h (by_row rows g y)).
      { intros g h y Hgh%N.ltb_lt Hg%Hcommute Hh Hy%Helement.
        apply for_each_yes with (x := h) in Hg; [|rewrite long_filter_spec; now apply filter_In].
        eapply N.eqb_eq, require_yes, (for_each_yes _ _ _ Hg), Hy. }
      intros g h y Hg Hh Hy. destruct (N.lt_trichotomy g h) as [|[->|]]; [auto|easy|symmetry; auto].
    + intros x y. rewrite <- Emul. destruct (cell rows x y) as [z|] eqn:E; [|easy].
      destruct (Hgiven _ _ _ E) as (Hx & Hy & _). rewrite !(proj2 (N.ltb_lt _ q)) by easy.
      specialize (Hrows x (Helement x Hx)). unfold cell in E. destruct (get rows x) as [[row|]|]; try easy.
      apply Helement, (for_each_yes _ _ _ Hrows), require_yes, N.eqb_eq in Hy. unfold get_or at 1 in Hy.
      now rewrite E in Hy.
  - intros x Hx. destruct (Hwords x Hx) as [Hincl E]. exists (get_or [] words x). split; [easy|].
    rewrite <- E at 2. clear E. induction (get_or [] words x) as [|g w IH]; [easy|].
    apply incl_cons_inv in Hincl as [Hg Hw]. cbn [fold_right]. rewrite (IH Hw).
    destruct (proj2 (Hgenerators g Hg) (by_word rows w 0)) as [z E]; [now apply by_word_below|].
    rewrite (Hcell _ _ _ E). change (z = by_row rows g (by_word rows w 0)). unfold by_row at 1. now rewrite E.
Qed.
