(** Whether pairs of states get the same letter, whatever heaps are added within some bounds. *)

From Coq Require Import String List NArith ZArith Arith Lia Bool Permutation RelationClasses.
From Misere Require Import Spec Answer Tables Index Closure CountingRule Cancellation.
Import ListNotations.
Local Open Scope nat_scope.

Notation state_pair := (N * N)%type.

Definition both (f : N -> N) (pair : state_pair) : state_pair := (f (fst pair), f (snd pair)).

Definition pair_index : index state_pair _ := by_key fst (by_part snd (plain_list N.eqb)).

Lemma pair_index_sound : sound_for eq pair_index.
Proof.
  eapply sound_for_weaker; [apply by_key_sound, by_part_sound, plain_list_sound, N.eqb_eq|].
  intros a b []. now apply injective_projections.
Qed.

(** The pairs, and all that comes of them by applying f again and again. *)
Definition orbits (f : N -> N) (pairs : list state_pair) : answer (list state_pair) :=
  let? closed := close pair_index (fun _ => 0) (fun pair => [both f pair]) (store_of pair_index pairs) in
  Yes (contents closed).

Lemma orbits_sound f pairs found pair : orbits f pairs = Yes found -> In pair pairs ->
  forall k, In (Nat.iter k (both f) pair) found.
Proof.
  unfold orbits. intros H Hin k. step H closed Hclosed. injection H as <-.
  apply (close_sound _ eq _ pair_index_sound) in Hclosed as [Hseeds Hstep]; [|intros x y y' <-; eauto].
  enough (covers eq closed (Nat.iter k (both f) pair)) as (y & Hy & <-) by easy.
  induction k as [|k IH]; [|apply (Hstep _ _ IH); now left].
  now apply Hseeds, (store_of_sound _ eq _ pair_index_sound).
Qed.

Lemma iter_both f k pair : Nat.iter k (both f) pair = both (Nat.iter k f) pair.
Proof. induction k as [|k IH]; [now destruct pair|]. unfold Nat.iter in *. cbn [nat_rect]. now rewrite IH. Qed.

(** Equal states agree whatever is added, so a list may leave them out. *)
Definition among (pair : state_pair) (pairs : list state_pair) : Prop := fst pair = snd pair \/ In pair pairs.

Definition apart (pairs : list state_pair) : list state_pair :=
  fold_left (fun kept pair => if N.eqb (fst pair) (snd pair) then kept else pair :: kept) pairs [].

Lemma among_apart pair pairs : among pair pairs -> among pair (apart pairs).
Proof.
  intros [|H%in_rev]; [now left|]. unfold apart, among. rewrite <- fold_left_rev_right.
  induction (rev pairs) as [|a l IH]; cbn [fold_right]; [easy|].
  destruct (N.eqb_spec (fst a) (snd a)), H as [<-|H%IH]; cbn [In]; tauto.
Qed.

(** The pairs after fewer than k steps, added to [few], and those after just k. *)
Fixpoint first_steps (f : N -> N) (k : nat) (few pairs : list state_pair) : list state_pair * list state_pair :=
  let now := apart pairs in
  match k with
  | O => (few, now)
  | S k => first_steps f k (rev_append now few) (fold_left (fun later pair => both f pair :: later) now [])
  end.

Lemma first_steps_sound f k : forall few pairs,
  incl few (fst (first_steps f k few pairs)) /\ forall pair, among pair pairs ->
    (forall i, i < k -> among (Nat.iter i (both f) pair) (fst (first_steps f k few pairs))) /\
    among (Nat.iter k (both f) pair) (snd (first_steps f k few pairs)).
Proof.
  induction k as [|k IH]; intros few pairs; cbn [first_steps].
  - split; [easy|]. intros pair H%among_apart. now split.
  - set (later := fold_left _ _ _). destruct (IH (rev_append (apart pairs) few) later) as [Hfew Hlater].
    rewrite rev_append_rev in Hfew at 1. apply incl_app_inv in Hfew as [Hnow Hfew]. split; [easy|].
    intros pair H%among_apart. destruct (Hlater (both f pair)) as [Hfirst Hlast].
    { destruct H as [E|H%in_rev]; [left; cbn; now rewrite E|right]. unfold later. rewrite <- fold_left_rev_right.
      now apply (in_map (both f)). }
    assert (Hshift : forall i, Nat.iter (S i) (both f) pair = Nat.iter i (both f) (both f pair))
      by (intros i; apply nat_rect_succ_r).
    split; [|now rewrite Hshift]. intros [|i] Hi; [|rewrite Hshift; apply Hfirst; lia].
    destruct H as [|H%in_rev]; [now left|right; now apply Hnow].
Qed.

Section Agreement.
  Variables (R : counting_rule) (room : N -> nat).

  Definition holds_heap (h : N) (guard : position) : bool := existsb (N.eqb h) guard.

  (** Of each guard, some heap is added fewer times than it has room for. So none is left once a guard is empty. *)
  Fixpoint check_agreement (heaps : list N) (guards : list position) (pairs : list state_pair) : answer unit :=
    if existsb is_nil guards || is_nil pairs then Yes tt else
    match heaps with
    | [] => require (forallb (fun pair => eqb (calls R (fst pair) 0) (calls R (snd pair) 0)) pairs)
        "the period condition fails: a cancellation changes an outcome" []
    | h :: later =>
        let (few, many) := first_steps (act R h) (if existsb (holds_heap h) guards then room h else 0) [] pairs in
        let? few := orbits (fun s => s) few in
        check_agreement later (filter (fun guard => negb (holds_heap h guard)) guards) few ;;
        let? many := orbits (act R h) many in
        check_agreement later (map (remove N.eq_dec h) guards) many
    end.

  Hypothesis laws : lawful R.

  Lemma holds_heap_spec h guard : holds_heap h guard = true <-> In h guard.
  Proof. unfold holds_heap. rewrite existsb_exists. setoid_rewrite N.eqb_eq. split; [now intros (? & ? & ->)|eauto]. Qed.

  Lemma count_remove h Y n : count (remove N.eq_dec h Y) n = if N.eq_dec n h then 0 else count Y n.
  Proof.
    unfold count. induction Y as [|m Y IH]; cbn; [now destruct (N.eq_dec n h)|].
    destruct (N.eq_dec h m); cbn; rewrite IH; destruct (N.eq_dec n h), (N.eq_dec m n); congruence.
  Qed.

  Lemma gather h Y : Permutation Y (remove N.eq_dec h Y ++ repeat h (count Y h)).
  Proof.
    apply count_permuted. intros n. rewrite count_app, count_remove, count_repeat.
    destruct (N.eq_dec n h) as [->|]; lia.
  Qed.

  Lemma act_gathered h Y s : act_all R Y s = act_all R (remove N.eq_dec h Y) (Nat.iter (count Y h) (act R h) s).
  Proof.
    rewrite (act_all_permuted R laws _ _ s (gather h Y)). unfold act_all. rewrite fold_right_app. f_equal.
    induction (count Y h) as [|k IH]; [easy|]. cbn. now f_equal.
  Qed.

  Theorem check_agreement_sound heaps : forall guards pairs, check_agreement heaps guards pairs = Yes tt ->
    forall pair Y, among pair pairs -> incl Y heaps ->
    (forall guard, In guard guards -> exists h, In h guard /\ count Y h < room h) ->
    calls R (act_all R Y (fst pair)) 0 = calls R (act_all R Y (snd pair)) 0.
  Proof.
    induction heaps as [|h later IH]; intros guards pairs H pair Y [->|Hpair] HY Hguards; try easy.
    all: cbn [check_agreement] in H; destruct (_ || _) eqn:E;
      [apply orb_prop in E as [([|] & (? & [] & _)%Hguards & ?)%existsb_exists|]; now try destruct pairs|clear E].
    { apply incl_l_nil in HY as ->. apply require_yes in H. rewrite forallb_forall in H. now apply eqb_prop, H. }
    set (k := if existsb _ _ then room h else 0) in H.
    destruct (proj2 (first_steps_sound (act R h) k [] pairs) pair (or_intror Hpair)) as [Hfew Hmany].
    destruct (first_steps _ _ _ _) as [few many]. step H few' Efew. passed H Hfirst. step H many' Emany.
    rewrite !(act_gathered h Y). set (n := count Y h) in *.
    change (Nat.iter n ?f (?side pair)) with (side (both (Nat.iter n f) pair)). rewrite <- iter_both.
    assert (Hlater : incl (remove N.eq_dec h Y) later) by (intros m [[]%HY ?]%in_remove; congruence).
    destruct (le_lt_dec k n) as [Hn|Hn].
    - apply (IH _ _ H); try easy.
      + replace n with (n - k + k) by lia. unfold Nat.iter. rewrite nat_rect_plus. destruct Hmany as [E|Hin].
        * left. fold (Nat.iter k (both (act R h)) pair). induction (n - k); [easy|cbn; now f_equal].
        * right. now apply (orbits_sound _ _ _ _ Emany).
      + intros ? (guard & <- & Hguard)%in_map_iff. destruct (Hguards _ Hguard) as (m & Hm & Hroom). exists m.
        rewrite count_remove. destruct (N.eq_dec m h) as [->|]; [exfalso|now split; [apply in_in_remove|]].
        unfold k in Hn. rewrite (proj2 (existsb_exists _ _)) in Hn; [lia|]. exists guard. now rewrite holds_heap_spec.
    - apply (IH _ _ Hfirst); try easy.
      + destruct (Hfew n Hn) as [|Hin]; [now left|right; exact (orbits_sound _ _ _ _ Efew Hin 0)].
      + intros guard [(m & Hm & Hroom)%Hguards _]%filter_In. exists m. split; [easy|]. rewrite count_remove.
        destruct (N.eq_dec m h); lia.
  Qed.
End Agreement.
