(** The check of an algebraic certificate. Its proof is in algebraic/, and follows docs/formats/algebraic.md. *)

From Coq Require Import String List ZArith Lia Bool.
From Misere Require Import Spec Answer Tables Monoid Values.
From Misere.proof.algebraic Require OctalCodes ListedRule TestPositions Infinity.
Import ListNotations.
Local Open Scope N_scope.

Definition octal_digits (g : game) : answer (list Z) :=
  let refusal :=
    No Unchecked "an algebraic certificate needs a finite octal code: 0. or 4. and then digits up to 7" [] in
  match g with
  | Code digits [] => if OctalCodes.is_octal digits then Yes digits else refusal
  | _ => refusal
  end.

Lemma octal_digits_sound g digits :
  octal_digits g = Yes digits -> g = Code digits [] /\ OctalCodes.is_octal digits = true.
Proof. destruct g as [head []| |]; try easy. cbn. destruct OctalCodes.is_octal eqn:Hoctal; now intros [= <-]. Qed.

Definition check_shape (r : rule) : answer unit :=
  let heaps := rule_start r + rule_period r in
  let lists := [rule_values r; rule_weights r; rule_reaches r] in
  expect ((0 <? rule_start r) && (0 <? rule_period r) && (0 <? rule_step r))
    "the period's start, length and step must be 1 or more" [] ;;
  expect (forallb (fun l => size l =? heaps) lists)
    "the values, weights and reaches must each list the heaps from 0 to #" [heaps - 1] ;;
  expect ((heap_value r 0 =? 0) && (heap_weight r 0 =? 0) && (heap_reach r 0 =? 0))
    "the values, weights and reaches must each start with 0, for the empty heap" [] ;;
  expect (negb (is_nil (rule_p_sets r))) "there is no P-set; they start at lead 0" [] ;;
  expect (forallb (all_below (size (rule_table r))) (rule_p_sets r))
    "a P-set names an element past the table's #" [size (rule_table r)].

Lemma check_shape_sound r : check_shape r = Yes tt ->
  (0 < rule_start r /\ 0 < rule_period r /\ 0 < rule_step r) /\ (heap_value r 0 = 0 /\ heap_weight r 0 = 0) /\
  size (rule_values r) = rule_start r + rule_period r.
Proof.
  unfold check_shape. intros H. passed H Hpositive. passed H Hsizes. passed H Hnothing.
  rewrite !andb_true_iff, !N.ltb_lt in Hpositive. rewrite !andb_true_iff, !N.eqb_eq in Hnothing.
  apply andb_prop in Hsizes as [Hsize%N.eqb_eq _]. tauto.
Qed.

Definition check_algebraic (g : game) (r : rule) : answer verdict :=
  let? digits := octal_digits g in
  check_shape r ;;
  let? mul := check_monoid (map Some (rule_table r)) (distinct (rule_values r)) in
  @TestPositions.test_all (ListedRule.listed_rule digits r mul) ;;
  Yes (Algebraic g r (Infinity.shows_infinity r mul)).

(** A table with all its rows gives every product. *)
Lemma whole_table rows generators mul : check_monoid (map Some rows) generators = Yes mul ->
  forall x y, x < size rows -> y < size rows ->
  given (map Some rows) x y (nth (N.to_nat y) (nth (N.to_nat x) rows []) 0).
Proof.
  unfold check_monoid, check_rows. intros H x y Hx Hy. passed H Hshape. passed Hshape Hsome. passed Hshape Hrows.
  unfold size in Hx, Hy. set (row := nth (N.to_nat x) rows []).
  assert (Hrow : nth_error (map Some rows) (N.to_nat x) = Some (Some row)).
  { apply map_nth_error, nth_error_nth'. lia. }
  exists row. split; [easy|]. apply in_numbered, Hrows, expect_yes, andb_prop in Hrow as [Hsize%N.eqb_eq _].
  rewrite !count_of_size in Hsize. unfold size in Hsize. rewrite map_length in Hsize. apply nth_error_nth'. lia.
Qed.

Lemma listed_value_is_a_heaps r x : size (rule_values r) = rule_start r + rule_period r -> 0 < rule_period r ->
  In x (rule_values r) -> exists n, heap_value r n = x.
Proof.
  unfold size. intros Hsize Hperiod (i & Hi & <-)%(In_nth _ _ 0). exists (N.of_nat i).
  unfold heap_value, listed, periods.
  rewrite N.div_small by lia. f_equal. lia.
Qed.

Theorem check_algebraic_sound g r v : check_algebraic g r = Yes v -> holds v.
Proof.
  unfold check_algebraic. intros H. step H digits Hgame. passed H Hshape. step H mul Hmul. passed H Htests.
  injection H as <-.
  apply octal_digits_sound in Hgame as [-> Hoctal]. apply check_shape_sound in Hshape as (Hpositive & Hnothing & Hsize).
  pose proof (whole_table _ _ _ Hmul) as Hwhole.
  apply check_monoid_sound in Hmul as (Hmonoid & Hgiven & Hvalues & Hwords). setoid_rewrite in_distinct in Hvalues.
  replace (size (map Some (rule_table r))) with (size (rule_table r)) in * by (unfold size; now rewrite map_length).
  pose proof (ListedRule.listed_rule_lawful digits r mul Hpositive Hoctal Hmonoid Hnothing) as Hlawful.
  assert (Htrue : forall X, P_exactly_if (Code digits []) X (calls_P r X)).
  { intros X. unfold P_exactly_if. rewrite <- (ListedRule.called_P_as_specified digits r mul); auto.
    apply OctalCodes.consistent_rule_is_true; try easy. now apply TestPositions.test_all_consistent. }
  split; [easy|]. apply Infinity.rule_shows_infinity; try easy.
  - intros X. destruct (ListedRule.value_as_specified digits r mul) with (X := X) as [<- _]; auto.
    induction X as [|n X IH]; [easy|]. rewrite value_cons, <- IH. cbn [OctalCodes.as_integers map].
    now rewrite Rule.value_cons, ListedRule.listed_m, N2Z.id.
  - intros z (word & Hword & <-)%Hwords. set (Q := Build_quotient _ _ _ _ _).
    destruct (word_is_a_position (Code digits []) All_heaps Q word) as (X & _ & E); [|eauto].
    intros x Hx%Hword. rewrite in_distinct in Hx. apply listed_value_is_a_heaps in Hx as [n Hn]; try easy. now exists n.
Qed.
