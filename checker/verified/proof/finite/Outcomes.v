(** From the records of heaps to the outcomes of positions, and from those to the quotient. *)

From Coq Require Import List NArith Lia Bool.
From Misere Require Import Spec Answer Tables Play Monoid Reduced Values Rules Moves Records Period.
Import ListNotations.
Local Open Scope N_scope.

(** The ends condition, the P-condition and the N-condition, for the heaps below [count]. *)
Definition check_outcomes (g : game) (Q : quotient N) (in_P : N -> bool) (count : N) (entries : list entry) :
  answer unit :=
  let options := option_values Q count g in
  let heap_record n := (pretending Q n, recall options n) in
  check_ends in_P count heap_record ;;
  check_p (order Q) (product Q) in_P count heap_record ;;
  check_n (product Q) in_P count heap_record entries.

Section Outcomes.
  Variables (g : game) (s : scope) (Q : quotient N) (in_P : N -> bool).
  Hypothesis laws : monoid (order Q) (product Q).
  Hypothesis P_below : forall x, in_P x = true -> x < order Q.

  Definition describes (r : record) (X : position) : Prop :=
    fst r = value Q X /\ forall e, In e (snd r) <-> reaches g Q X e.

  Lemma position_has_a_record count X :
    (forall n, heap_in g s n -> exists verified, verified < count /\ same_heap g Q n verified) -> position_in g s X ->
    exists r, generated (product Q) count (fun n => (pretending Q n, recall (option_values Q count g) n)) r /\
              describes r X.
  Proof.
    intros Hscope. induction 1 as [|n X Hn _ (r & Hr & Hvalue & Hoptions)].
    - exists (0, []). split; [constructor|]. split; [easy|]. split; [easy|]. now intros (Y & H%move_nil & _).
    - destruct (Hscope n Hn) as (m & Hm & Hsame & Hreaches). eexists. split; [exact (Add_heap _ _ _ m r Hm Hr)|].
      split; [rewrite value_cons; cbn [times fst]; congruence|]. intros e.
      rewrite in_times, reaches_cons by easy. cbn [fst snd]. rewrite Hvalue, Hsame.
      setoid_rewrite Hoptions. setoid_rewrite Hreaches.
      now setoid_rewrite (fun d => option_values_exact Q count laws g m d Hm).
  Qed.

  Theorem check_outcomes_sound count entries :
    descending g -> (forall n, heap_in g s n -> exists verified, verified < count /\ same_heap g Q n verified) ->
    check_outcomes g Q in_P count entries = Yes tt ->
    forall X, position_in g s X -> P_exactly_if g X (in_P (value Q X) = true).
  Proof.
    intros Hg Hscope H. unfold check_outcomes in H. passed H Hends. passed H Hp.
    apply (consistent_is_true g (position_in g s) (fun X => in_P (value Q X)) Hg);
      [intros X Y; now apply scope_is_closed|..];
      intros X HX; destruct (position_has_a_record count X Hscope HX) as (r & Hr & <- & Hoptions); intros Hcalled.
    - split.
      + pose proof (no_move_outside_P _ _ _ _ _ laws r Hends Hr) as Hdead.
        destruct (snd r) as [|e rest]; [now rewrite Hdead in Hcalled|].
        destruct (proj1 (Hoptions e)) as (Y & HY & _); [now left|eauto].
      + intros Y HY. rewrite <- (mul_0_r laws (value Q Y)).
        apply (no_move_within_P _ _ _ _ _ laws P_below r Hp Hr);
          [apply Hoptions; now exists Y|now rewrite (mul_0_r laws)].
    - destruct (some_move_into_P _ _ _ _ _ laws _ H r Hends Hr Hcalled) as [Hnil|(e & He & HP)]; [left|right].
      + intros Y HY. rewrite Hnil in Hoptions. apply (Hoptions (value Q Y)). now exists Y.
      + apply Hoptions in He as (Y & HY & <-). eauto.
  Qed.

  (** A reduced monoid that the positions fill, and that gives their outcomes, tells exactly the same ones apart. *)
  Theorem values_are_classes :
    (forall n, pretending Q n < order Q) ->
    (forall x, x < order Q -> exists X, position_in g s X /\ value Q X = x) ->
    (forall x y, x < order Q -> y < order Q -> alike (product Q) in_P x y -> x = y) ->
    (forall X, position_in g s X -> P_exactly_if g X (in_P (value Q X) = true)) ->
    forall X Y, position_in g s X -> position_in g s Y ->
      (value Q X = value Q Y <-> indistinguishable g (heap_in g s) X Y).
  Proof.
    intros Hvalues Honto Hreduced Houtcome X Y HX HY.
    assert (Hsum : forall A W, position_in g s A -> position_in g s W ->
      P_position g (A ++ W) <-> in_P (product Q (value Q A) (value Q W)) = true).
    { intros A W HA HW. rewrite <- value_app by easy. now apply Houtcome, Forall_app. }
    split.
    - intros E W HW. now rewrite !Hsum, E.
    - intros Hsame. apply Hreduced; [now apply value_below..|]. intros z. apply eq_iff_eq_true.
      destruct (N.lt_ge_cases z (order Q)) as [Hz|Hz].
      + destruct (Honto z Hz) as (W & HW & <-). rewrite <- !Hsum by easy. now apply Hsame.
      + split; intros H; apply P_below, (mul_below laws) in H; lia.
  Qed.
End Outcomes.
