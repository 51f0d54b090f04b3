(** The Corollary of docs/formats/algebraic.md: under a plain condition, a true rule shows that the quotient is infinite. *)

From Coq Require Import List NArith Lia Bool.
From Misere Require Import Spec Tables Play Rules Monoid Values.
Import ListNotations.
Local Open Scope N_scope.

Section Infinity.
  Variables (r : rule) (mul : N -> N -> N).

  Local Notation start := (rule_start r).
  Local Notation period := (rule_period r).
  Local Notation elements := (size (rule_table r)).
  Local Notation last_lead := (size (rule_p_sets r) - 1).

  Definition power (x k : N) : N := N.iter k (mul x) 0.

  Definition p_set_at (lead : N) : list N := nth (N.to_nat lead) (rule_p_sets r) [].

  (** Whether the powers of x come back to [heavy] as more are added. They always do, but testing is shorter. *)
  Definition comes_back (x heavy : N) : bool :=
    existsb (fun k => mul (power x k) heavy =? heavy) (range 1 (elements + 1)).

  Definition shows_infinity : bool :=
    let near := set_of (p_set_at 0) in
    let far := set_of (p_set_at last_lead) in
    let values_of heaps := distinct (map (heap_value r) heaps) in
    let reaching := values_of (filter (fun n => 0 <? heap_reach r n) (range start (start + period))) in
    let weighted := values_of (filter (fun n => 0 <? heap_weight r n) (range 0 (start + 2 * period))) in
    existsb (fun x =>
      let heavy := power x elements in
      existsb (fun top => existsb (fun z => let u := mul top (mul heavy z) in xorb (member near u) (member far u))
        (range 0 elements)) reaching &&
      comes_back x heavy) weighted.

  Let Q := {| order := elements; product := mul; p_set := []; pretending := heap_value r |}.
  Let weight (X : position) := tokens (map (heap_weight r) X).

  Hypothesis laws : monoid (order Q) (product Q).
  Hypothesis Hpositive : 0 < period /\ 0 < rule_step r.
  Hypothesis Hvalue : forall X, rule_value r X = value Q X.
  Hypothesis Honto : forall z, z < elements -> exists X, value Q X = z.

  Lemma periods_later n i : start <= n -> 0 < heap_reach r n ->
    heap_value r (n + i * period) = heap_value r n /\ heap_reach r (n + i * period) = heap_reach r n + i * rule_step r.
  Proof.
    intros Hn. assert (Hperiods : periods r (n + i * period) = periods r n + i).
    { unfold periods. rewrite <- N.div_add by lia. f_equal. lia. }
    assert (Hlisted : forall l, listed r l (n + i * period) = listed r l n).
    { intros l. unfold listed. rewrite Hperiods. do 2 f_equal. lia. }
    unfold heap_value, heap_reach. rewrite !Hlisted, Hperiods. destruct (listed r (rule_reaches r) n =? 0); lia.
  Qed.

  Definition more (k n : N) (X : position) : position := N.iter k (cons n) X.

  Lemma more_spec k n X :
    value Q (more k n X) = mul (power (heap_value r n) k) (value Q X) /\
    weight (more k n X) = k * heap_weight r n + weight X /\ largest (more k n X) <= N.max n (largest X).
  Proof.
    unfold more, power. induction k as [|k (Hv & Hw & Hl)] using N.peano_ind.
    - cbn [N.iter]. rewrite (mul_0_l laws). lia.
    - rewrite !N.iter_succ, value_cons, Hv, (mul_assoc laws). unfold weight, largest in *.
      rewrite long_fold_right_spec in *. cbn [map fold_right]. rewrite tokens_cons, Hw. split; [easy|lia].
  Qed.

  (** Crowds of one value, with no heap above some bound, whose weights rise in equal steps. *)
  Lemma crowds n z : 0 < heap_weight r n -> z < elements ->
    let heavy := power (heap_value r n) elements in
    comes_back (heap_value r n) heavy = true ->
    exists (crowd : N -> position) bound first stride, 0 < stride /\
      forall j, value Q (crowd j) = mul heavy z /\ largest (crowd j) <= bound /\ weight (crowd j) = first + j * stride.
  Proof.
    intros Hweight [Y <-]%Honto heavy (k & Hk%in_range & Hback%N.eqb_eq)%existsb_exists.
    exists (fun j => N.iter j (more k n) (more elements n Y)), (N.max n (largest Y)), (weight (more elements n Y)).
    exists (k * heap_weight r n). split; [nia|]. intros j. induction j as [|j (Hv & Hl & Hw)] using N.peano_ind.
    - cbn [N.iter]. destruct (more_spec elements n Y) as (? & _ & ?). repeat split; (easy || lia).
    - rewrite N.iter_succ. destruct (more_spec k n (N.iter j (more k n) (more elements n Y))) as (-> & -> & ?).
      rewrite Hv, Hw, <- (mul_assoc laws). cbn [Q product]. rewrite Hback. repeat split; lia.
  Qed.

  Lemma calls_beside n X : largest X <= n ->
    calls_P r (n :: X) <->
      In (mul (heap_value r n) (value Q X)) (p_set_at (N.min (heap_reach r n - weight X) last_lead)).
  Proof.
    unfold largest. rewrite long_fold_right_spec.
    intros Hn. unfold calls_P, rule_lead. rewrite Hvalue. cbn [map fold_right]. rewrite N.max_l by easy.
    now rewrite (N.add_comm (heap_weight r n)), N.add_sub.
  Qed.

  Theorem rule_shows_infinity (g : game) : (forall n, heap_in g All_heaps n) ->
    (forall X, P_exactly_if g X (calls_P r X)) -> shows_infinity = true -> infinite_quotient g All_heaps.
  Proof.
    intros Hheaps Htrue (x & Hx & [H Hback]%andb_prop)%existsb_exists.
    apply existsb_exists in H as (top & Htop & (z & Hz%in_range & Hdiffers)%existsb_exists).
    rewrite in_distinct in Hx, Htop. apply in_map_iff in Hx as (n & <- & [_ Hweight%N.ltb_lt]%filter_In).
    apply in_map_iff in Htop as (h & <- & [[Hh _]%in_range Hreach%N.ltb_lt]%filter_In).
    destruct (crowds n z Hweight (proj2 Hz) Hback) as (crowd & bound & first & stride & Hstride & Hcrowd).
    assert (Hall : forall X, position_in g All_heaps X) by (intros X; now apply Forall_forall).
    (* Heap i is so many periods after h. It is above every crowd, and reaches past the first. *)
    set (later := fun i => bound + first + N.of_nat i * (stride + last_lead)).
    assert (Hapart : forall i j, (i < j)%nat ->
      ~ indistinguishable g (heap_in g All_heaps) [h + later i * period] [h + later j * period]).
    { intros i j Hij Hsame. set (reach := heap_reach r h + later i * rule_step r).
      assert (exists k, reach <= first + k * stride <= reach + stride) as (k & Hk).
      { exists ((reach - first) / stride + 1). assert (first <= reach) by (unfold reach, later; nia).
        generalize (N.div_mod (reach - first) stride), (N.mod_lt (reach - first) stride).
        generalize ((reach - first) / stride), ((reach - first) mod stride). lia. }
      assert (Hlater : bound <= later i /\ later i + (stride + last_lead) <= later j) by (unfold later; nia).
      destruct (Hcrowd k) as (Hv & Hl & Hw). specialize (Hsame (crowd k) (Hall _)). cbn [app] in Hsame.
      rewrite !(proj1 (Htrue _)), !calls_beside in Hsame by nia.
      destruct (periods_later h (later i) Hh Hreach) as [Evalue Ereach].
      destruct (periods_later h (later j) Hh Hreach) as [Evalue' Ereach'].
      rewrite Evalue, Ereach, Evalue', Ereach', Hv, Hw in Hsame. fold reach in Hsame.
      replace (N.min (reach - _) _) with 0 in Hsame by lia. rewrite N.min_r in Hsame by (unfold reach in Hk; nia).
      rewrite <- !member_set_of in Hsame. apply eq_true_iff_eq in Hsame.
      destruct (eq_true_false_abs _ Hdiffers). exact (eq_trans (f_equal2 xorb Hsame eq_refl) (xorb_nilpotent _)). }
    exists (fun i => [h + later i * period]). split; [easy|]. intros i j Hij Hsame.
    assert (i < j \/ j < i)%nat as [Hless|Hless] by lia; apply (Hapart _ _ Hless); [easy|]. intros W HW. symmetry. auto.
  Qed.
End Infinity.
