(** From conditions on single heaps to the outcomes of their sums: the theorem of Sprague and Grundy, and that of
    Conway on tame games. A heap may have infinitely many options. *)

From Coq Require Import List NArith Lia Bool.
From Misere Require Import Spec Play Nim.
Import ListNotations.
Local Open Scope N_scope.

Scheme normal_N_induction := Minimality for normal_N Sort Prop
  with normal_P_induction := Minimality for normal_P Sort Prop.
Combined Scheme normal_induction from normal_N_induction, normal_P_induction.

Lemma not_both_normal {T} (g : rules T) X : normal_P g X -> normal_N g X -> False.
Proof.
  revert X. apply (normal_induction T g (fun X => ~ normal_P g X) (fun X => ~ normal_N g X)).
  - intros X Y HY _ IH HP. destruct HP. auto.
  - intros X _ IH HN. destruct HN as [X Y HY HP]. exact (IH _ HY HP).
Qed.

Theorem consistent_normal_play {T} (g : rules T) (inside : list T -> Prop) (called_P : list T -> bool) :
  (forall X, play_ends g X) ->
  (forall X Y, inside X -> move g X Y -> inside Y) ->
  (forall X Y, inside X -> called_P X = true -> move g X Y -> called_P Y = false) ->
  (forall X, inside X -> called_P X = false -> exists Y, move g X Y /\ called_P Y = true) ->
  forall X, inside X -> normal_P_exactly_if g X (called_P X = true).
Proof.
  intros Hg Hclosed HP HN.
  assert (Hright : forall X, inside X -> if called_P X then normal_P g X else normal_N g X).
  { intros X. induction (Hg X) as [X _ IH]. intros HX. destruct (called_P X) eqn:E.
    - constructor. intros Y HY. specialize (IH Y HY (Hclosed _ _ HX HY)). now rewrite (HP X Y) in IH.
    - destruct (HN X HX E) as (Y & HY & EY). specialize (IH Y HY (Hclosed _ _ HX HY)). rewrite EY in IH.
      now apply Normal_win with Y. }
  intros X HX%Hright. pose proof (not_both_normal g X). unfold normal_P_exactly_if.
  destruct (called_P X); intuition congruence.
Qed.

Lemma stays_covered {T} (g : rules T) (covered : T -> Prop) : (forall h parts, g h parts -> Forall covered parts) ->
  forall X Y, Forall covered X -> move g X Y -> Forall covered Y.
Proof.
  intros Hg X Y HX Hmove. destruct Hmove as [A h B parts Hparts%Hg]. rewrite !Forall_app, Forall_cons_iff in *. tauto.
Qed.

Section Sums.
  Context {T : Type} (g : rules T) (covered : T -> Prop) (v : T -> N).

  Definition total (X : list T) : N := fold_right (fun h => N.lxor (v h)) 0 X.

  Definition has_mex (h : T) : Prop :=
    (forall parts, g h parts -> total parts <> v h) /\ forall n, n < v h -> exists parts, g h parts /\ total parts = n.

  Lemma total_nim X : total X = nim_sum (map v X).
  Proof. unfold total, nim_sum. induction X; cbn [map fold_right]; congruence. Qed.

  Lemma total_single h : total [h] = v h.
  Proof. apply N.lxor_0_r. Qed.

  Lemma total_middle A X B : total (A ++ X ++ B) = N.lxor (total X) (total (A ++ B)).
  Proof.
    induction X as [|h X IH]; [easy|]. rewrite total_nim, map_app. cbn [app map].
    rewrite nim_sum_middle, <- map_app, <- total_nim, IH. symmetry. apply N.lxor_assoc.
  Qed.

  Lemma some_heap_exceeds X : total X <> 0 -> exists A h B, X = A ++ [h] ++ B /\ total (A ++ B) < v h.
  Proof.
    rewrite total_nim.
    intros (? & ? & ? & (A & ? & -> & <- & (h & B & -> & <- & <-)%map_eq_cons)%map_eq_app & H)%heap_to_lower.
    exists A, h, B. now rewrite total_nim, map_app.
  Qed.

  Lemma covered_middle A h B : Forall covered (A ++ [h] ++ B) -> covered h /\ Forall covered (A ++ B).
  Proof. cbn [app]. rewrite !Forall_app, Forall_cons_iff. tauto. Qed.

  Hypothesis ends : forall X, play_ends g X.
  Hypothesis closed : forall h parts, g h parts -> Forall covered parts.
  Hypothesis mex : forall h, covered h -> has_mex h.

  Lemma move_to_0 X : Forall covered X -> total X <> 0 -> exists Y, move g X Y /\ total Y = 0.
  Proof.
    intros HX (A & h & B & -> & Hless)%some_heap_exceeds. apply covered_middle in HX as [Hh _].
    apply (mex h Hh) in Hless as (parts & Hparts & E). exists (A ++ parts ++ B). split; [now constructor|].
    now rewrite total_middle, E, N.lxor_nilpotent.
  Qed.

  Theorem sprague_grundy X : Forall covered X -> normal_P_exactly_if g X ((total X =? 0) = true).
  Proof.
    revert X. apply (consistent_normal_play g _ (fun X => total X =? 0) ends (stays_covered _ _ closed)).
    - intros X Y HX E%N.eqb_eq Hmove. destruct Hmove as [A h B parts Hparts]. apply covered_middle in HX as [Hh _].
      apply (mex h Hh) in Hparts. change (h :: B) with ([h] ++ B) in E.
      rewrite N.eqb_neq, total_middle, N.lxor_eq_0_iff in *. rewrite total_single in E. congruence.
    - intros X HX E%N.eqb_neq. setoid_rewrite N.eqb_eq. now apply move_to_0.
  Qed.

  (** * Tame games *)

  Variable firm : T -> bool.

  Definition loses (r : N) (X : list T) : bool := total X =? if existsb firm X then r else 1 - r.

  Record is_tame (h : T) : Prop := {
    fickle_is_small : firm h = false -> v h < 2;
    firm_can_move : firm h = true -> exists parts, g h parts;
    loser_stays : forall r parts, r < 2 -> loses r [h] = true -> g h parts -> loses r parts = false;
    winner_moves : forall r, r < 2 -> loses r [h] = false ->
      (exists parts, g h parts /\ loses r parts = true) \/
      r = 0 /\ (forall parts, ~ g h parts) \/ r = 1 /\ firm h = true /\ v h = 0
  }.

  Hypothesis tame : forall h, covered h -> is_tame h.

  Lemma fickle_sum X : Forall covered X -> existsb firm X = false -> total X < 2.
  Proof.
    induction 1 as [|h X Hh _ IH]; [easy|]. intros [Hsmall%(tame h Hh) Hrest%IH]%orb_false_elim.
    change (N.lxor (v h) (total X) < 2). assert (v h = 0 \/ v h = 1) as [-> | ->] by lia.
    all: now assert (total X = 0 \/ total X = 1) as [-> | ->] by lia.
  Qed.

  (** Beside a firm rest only the value matters. Beside a fickle rest of the value r, a sum has to lose beside r. *)
  Lemma loses_middle A X B : Forall covered (A ++ B) -> loses 0 (A ++ X ++ B) =
    if existsb firm (A ++ B) then total X =? total (A ++ B) else loses (total (A ++ B)) X.
  Proof.
    intros Hrest. pose proof (fickle_sum _ Hrest) as Hsmall. unfold loses. rewrite total_middle.
    replace (existsb firm (A ++ X ++ B)) with (existsb firm (A ++ B) || existsb firm X)
      by (rewrite !existsb_app; now destruct (existsb firm A), (existsb firm B), (existsb firm X)).
    assert (Hmove : forall m n k, (N.lxor m n =? k) = (m =? N.lxor k n)).
    { intros m n k. apply eq_iff_eq_true. rewrite !N.eqb_eq.
      split; [intros <-|intros ->]; now rewrite N.lxor_assoc, N.lxor_nilpotent, N.lxor_0_r. }
    rewrite Hmove. destruct (existsb firm (A ++ B)); [easy|]. specialize (Hsmall eq_refl).
    assert (total (A ++ B) = 0 \/ total (A ++ B) = 1) as [-> | ->] by lia; now destruct (existsb firm X).
  Qed.

  Lemma loses_single r h : loses r [h] = (v h =? if firm h then r else 1 - r).
  Proof. unfold loses. cbn [existsb]. now rewrite total_single, orb_false_r. Qed.

  Lemma winning_beside_fickle A h B : Forall covered (A ++ [h] ++ B) -> existsb firm (A ++ B) = false ->
    loses 0 (A ++ [h] ++ B) = false -> (exists parts, g h parts) -> (firm h = true -> v h <> 0) ->
    exists Y, move g (A ++ [h] ++ B) Y /\ loses 0 Y = true.
  Proof.
    intros [Hh Hrest]%covered_middle Hfickle. rewrite loses_middle, Hfickle by easy. intros HN [some Hsome] Hfirm.
    apply (tame h Hh) in HN as [(parts & Hparts & E)|[[_ Hnone]|Hzero]]; [|now apply Hnone in Hsome|tauto|].
    - exists (A ++ parts ++ B). split; [now constructor|]. now rewrite loses_middle, Hfickle.
    - now apply fickle_sum.
  Qed.

  (** Either some heap has an option or none has. That can be decided, since the conditions hold. *)
  Lemma ended_or_not X : Forall covered X -> existsb firm X = false ->
    (forall Y, ~ move g X Y) \/ exists A h B parts, X = A ++ [h] ++ B /\ g h parts.
  Proof.
    induction 1 as [|h X Hh _ IH]; [left; apply move_nil|]. intros [Hfickle Hrest]%orb_false_elim.
    assert ((exists parts, g h parts) \/ forall parts, ~ g h parts) as [[parts Hparts]|Hnone].
    { destruct (loses 0 [h]) eqn:E; [|apply (tame h Hh) in E as [(? & ? & _)|[[]|[]]]; now eauto].
      rewrite loses_single, Hfickle, N.eqb_eq in E. destruct (proj2 (mex h Hh) 0) as (? & ? & _); [lia|eauto]. }
    { right. now exists [], h, X, parts. }
    destruct (IH Hrest) as [Hended|(A & h' & B & parts & -> & Hparts)]; [left|right; now exists (h :: A), h', B, parts].
    intros Y [(parts & []%Hnone & _)|(X' & []%Hended & _)]%move_cons.
  Qed.

  Theorem conway X : Forall covered X -> P_exactly_if g X (loses 0 X = true).
  Proof.
    revert X. apply (consistent_play g _ (loses 0) ends (stays_covered _ _ closed)); intros X HX E.
    - split.
      + unfold loses in E. apply N.eqb_eq in E. destruct (existsb firm X) eqn:Hfirm.
        * apply existsb_exists in Hfirm as (h & (A & B & ->)%in_split & Hfirm). apply covered_middle in HX as [Hh _].
          apply (tame h Hh) in Hfirm as [parts Hparts]. eexists. constructor. exact Hparts.
        * destruct (move_to_0 X HX) as (Y & HY & _); [lia|eauto].
      + intros Y Hmove. destruct Hmove as [A h B parts Hparts]. apply covered_middle in HX as [Hh Hrest].
        change (h :: B) with ([h] ++ B) in E. rewrite loses_middle in * by easy. destruct (existsb firm (A ++ B)) eqn:F.
        * rewrite N.eqb_eq, total_single in E. rewrite <- E. now apply N.eqb_neq, mex.
        * apply (loser_stays h); auto using fickle_sum.
    - destruct (existsb firm X) eqn:Hfirm.
      + right. destruct (some_heap_exceeds X) as (A & h & B & -> & Hless).
        { unfold loses in E. now rewrite Hfirm, N.eqb_neq in E. }
        destruct (covered_middle _ _ _ HX) as [Hh Hrest], (proj2 (mex h Hh) _ Hless) as (parts & Hparts & Etotal).
        destruct (existsb firm (A ++ B)) eqn:F; [|apply winning_beside_fickle; eauto; lia].
        exists (A ++ parts ++ B). split; [now constructor|]. now rewrite loses_middle, F, N.eqb_eq.
      + destruct (ended_or_not X HX Hfirm) as [|(A & h & B & parts & -> & Hparts)]; [now left|right].
        rewrite !existsb_app, !orb_false_iff in Hfirm. cbn [existsb] in Hfirm. rewrite orb_false_r in Hfirm.
        apply winning_beside_fickle; eauto; [rewrite existsb_app, orb_false_iff; tauto|intuition congruence].
  Qed.
End Sums.
