(** Follows every multiset of heaps, with its weight clamped to a finite range. Clamping does not commute with addition,
    but the heaps can be added in an order that keeps the clamped weight exact. *)

From Coq Require Import String List NArith ZArith Lia ZifyBool Bool Permutation RelationClasses.
From Misere Require Import Spec Answer Tables Index Closure.
Import ListNotations.
Local Open Scope Z_scope.

Definition clamp (low high t : Z) : Z := Z.max low (Z.min high t).

Section Tracking.
  Variables (heaps : list N) (weight_of : N -> Z) (lowest highest : Z).

  Definition total_weight (X : position) : Z := fold_right (fun n t => weight_of n + t) 0 X.

  Lemma total_weight_cons n X : total_weight (n :: X) = weight_of n + total_weight X.
  Proof. reflexivity. Qed.

  Lemma total_weight_app X Y : total_weight (X ++ Y) = total_weight X + total_weight Y.
  Proof. induction X; [easy|]. cbn [app]. rewrite !total_weight_cons. lia. Qed.

  Lemma total_weight_permuted X Y : Permutation X Y -> total_weight X = total_weight Y.
  Proof. induction 1; rewrite ?total_weight_cons; lia. Qed.

  Definition tracked (X : position) : Z := clamp lowest highest (total_weight X).

  (** The ends of the range stand for all that lies beyond, so no step leads back from them. *)
  Definition allowed (t w : Z) : bool := negb ((t =? highest) && (w <? 0) || (t =? lowest) && (0 <? w)).

  Definition fits (n : N) : bool := (lowest <? - Z.abs (weight_of n)) && (Z.abs (weight_of n) <? highest).

  Hypothesis around_zero : lowest < 0 < highest.

  Lemma allowed_is_exact n X : allowed (tracked X) (weight_of n) = true ->
    clamp lowest highest (tracked X + weight_of n) = tracked (n :: X).
  Proof. unfold allowed, tracked, clamp. rewrite total_weight_cons. lia. Qed.

  Definition has_weight : position -> Prop := Exists (fun n => weight_of n <> 0).

  Lemma weightless_total X : ~ has_weight X -> total_weight X = 0.
  Proof.
    intros H%Forall_Exists_neg. induction H; [easy|]. rewrite total_weight_cons. lia.
  Qed.

  (** Some heap with a weight has the sign of the total, or any if that is 0. *)
  Lemma heap_with_the_sign X : has_weight X -> exists n, In n X /\ weight_of n <> 0 /\
    (0 < total_weight X -> 0 < weight_of n) /\ (total_weight X < 0 -> weight_of n < 0).
  Proof.
    induction X as [|n X IH]; [easy|]. intros H%Exists_cons. rewrite total_weight_cons.
    destruct (Exists_dec (fun n => weight_of n <> 0) X) as [(k & Hk & Hsign)%IH|Hnone].
    - intros m. destruct (Z.eq_dec (weight_of m) 0); auto.
    - destruct (Z.eq_dec (Z.sgn (weight_of n + total_weight X)) (Z.sgn (total_weight X))).
      + exists k. split; [now right|lia].
      + exists n. split; [now left|lia].
    - exists n. rewrite weightless_total by easy. split; [now left|]. destruct H; [lia|easy].
  Qed.

  Lemma take_out (n : N) X : In n X -> exists rest, Permutation X (n :: rest).
  Proof. intros (A & B & ->)%in_split. exists (A ++ B). symmetry. apply Permutation_middle. Qed.

  Lemma some_heap_comes_last X : has_weight X -> (forall n, In n X -> fits n = true) ->
    exists n rest, weight_of n <> 0 /\ Permutation X (n :: rest) /\ allowed (tracked rest) (weight_of n) = true.
  Proof.
    intros (n & Hn & Hsign)%heap_with_the_sign Hfits. destruct (take_out n X Hn) as [rest HX]. exists n, rest.
    do 2 (split; [easy|]). rewrite (total_weight_permuted _ _ HX), total_weight_cons in Hsign. apply Hfits in Hn.
    unfold allowed, tracked, clamp, fits in *. lia.
  Qed.

  (** * Exploring *)

  (** An item is something to be followed, such as a state or a record, with a tracked weight. *)
  Context {A B : Type} (ix : index A B) (rank : A -> nat) (add : N -> A -> A).

  Definition weight_key (t : Z) : N := match t with 0 => N0 | Z.pos p => N.pos p~0 | Z.neg p => N.pos p~1 end.

  Definition item_index : index (A * Z) (table B) := by_key (fun x => weight_key (snd x)) (by_part fst ix).

  Definition steps (stage : list N) (x : A * Z) : list (A * Z) :=
    flat_map (fun n =>
      let w := weight_of n in
      if allowed (snd x) w then [(add n (fst x), clamp lowest highest (snd x + w))] else []) stage.

  Definition close_under (stage : list N) : store item_index -> answer (store item_index) :=
    close item_index (fun x => rank (fst x)) (steps stage).

  Fixpoint close_under_each (weightless : list N) (kept : store item_index) : answer (store item_index) :=
    match weightless with
    | [] => Yes kept
    | n :: rest => let? closed := close_under [n] kept in close_under_each rest closed
    end.

  (** Closes the seeds under each heap of weight 0 in turn, and then under all the others together. Those come last
      because they multiply the items most, and each stage has to step from all the items of the earlier ones. *)
  Definition explore (seeds : list A) : answer (list (A * Z)) :=
    let weightless := filter (fun n => weight_of n =? 0) heaps in
    let weighty := filter (fun n => negb (weight_of n =? 0)) heaps in
    expect (forallb fits heaps) "the range of weights is too narrow" [] ;;
    let start := offer_all item_index (fun seed => [(seed, 0)]) seeds (nothing_kept item_index) in
    let? first := close_under_each weightless (fst start) in
    let? closed := close_under weighty first in
    Yes (contents closed).

  Variable le : A -> A -> Prop.
  Hypothesis le_preorder : PreOrder le.
  Hypothesis index_sound : sound_for le ix.
  Hypothesis add_monotone : forall n x y, le x y -> le (add n x) (add n y).

  Definition item_le (x y : A * Z) : Prop := snd x = snd y /\ le (fst x) (fst y).

  Lemma item_preorder : PreOrder item_le.
  Proof. split; [now split|]. intros x y z [] []. split; [congruence|now transitivity (fst y)]. Qed.

  Lemma item_index_sound : sound_for item_le item_index.
  Proof.
    eapply sound_for_weaker; [apply by_key_sound, by_part_sound, index_sound|].
    intros [y t] [x u] [E H]. split; [|easy]. destruct t, u; cbn in *; congruence.
  Qed.

  Lemma steps_monotone stage x y y' :
    item_le x y -> In y' (steps stage y) -> exists x', In x' (steps stage x) /\ item_le x' y'.
  Proof.
    intros [E Hle] (n & Hn & H)%in_flat_map. rewrite <- E in H. cbv zeta in H.
    destruct (allowed _ _) eqn:Hallowed; [|easy].
    destruct H as [<-|[]]. eexists.
    split; [apply in_flat_map; exists n; cbv zeta; rewrite Hallowed; split; [easy|now left]|].
    split; [easy|now apply add_monotone].
  Qed.

  (** The seed is followed through every multiset of these heaps, in some order. *)
  Definition follows (kept : store item_index) (seed : A) (done : list N) : Prop :=
    forall X, incl X done -> exists X', Permutation X X' /\ covers item_le kept (fold_right add seed X', tracked X').

  Lemma stage_sound stage done kept closed seed :
    close_under stage kept = Yes closed ->
    (forall X, incl X (stage ++ done) ->
       incl X done \/ exists n rest, In n stage /\ Permutation X (n :: rest) /\
         allowed (tracked rest) (weight_of n) = true) ->
    follows kept seed done -> follows closed seed (stage ++ done).
  Proof.
    intros H Hlast Hkept.
    apply (close_sound _ _ item_preorder item_index_sound _ _ (steps_monotone stage)) in H as [Hold Hstep].
    intros X. induction X as [X IH] using (well_founded_ind (Wf_nat.well_founded_ltof _ (@length N))). intros HX.
    destruct (Hlast X HX) as [Hdone|(n & rest & Hn & Hsplit & Hallowed)].
    - destruct (Hkept X Hdone) as (X' & Hsame & Hcovered). eauto.
    - destruct (IH rest) as (rest' & Hsame & Hcovered).
      { unfold Wf_nat.ltof. rewrite Hsplit. cbn. lia. }
      { intros m Hm. apply HX. rewrite Hsplit. now right. }
      exists (n :: rest'). split; [now rewrite <- Hsame|]. apply (Hstep _ _ Hcovered), in_flat_map. exists n.
      unfold tracked in Hallowed. rewrite (total_weight_permuted _ _ Hsame) in Hallowed.
      fold (tracked rest') in Hallowed.
      cbn zeta. cbn [fst snd]. rewrite Hallowed, allowed_is_exact by easy. split; [easy|now left].
  Qed.

  Lemma close_under_each_sound seed closed weightless : (forall n, In n weightless -> weight_of n = 0) ->
    forall kept done, close_under_each weightless kept = Yes closed ->
    follows kept seed done -> follows closed seed (rev weightless ++ done).
  Proof.
    induction weightless as [|n rest IH]; intros Hzero kept done H Hkept; [now injection H as <-|].
    cbn [close_under_each] in H. step H next Hclose. cbn [rev]. rewrite <- app_assoc.
    apply (IH (fun m Hm => Hzero m (or_intror Hm)) _ _ H). apply (stage_sound _ _ _ _ _ Hclose); [|easy].
    intros X HX. destruct (in_dec N.eq_dec n X) as [[others Hsplit]%take_out|Hout].
    - right. exists n, others. repeat split; [now left|easy|]. rewrite Hzero by now left. unfold allowed. lia.
    - left. intros m Hm. destruct (HX m Hm) as [->|]; easy.
  Qed.

  Theorem explore_sound seeds items : explore seeds = Yes items ->
    forall seed X, In seed seeds -> incl X heaps ->
    exists X' x, Permutation X X' /\ In (x, tracked X') items /\ le x (fold_right add seed X').
  Proof.
    unfold explore. intros H seed X Hseed HX.
    passed H Hfits. rewrite forallb_forall in Hfits.
    step H first Hfirst. step H closed Hclosed. injection H as <-.
    eapply close_under_each_sound with (seed := seed) (done := []) in Hfirst; cycle 1.
    { intros n [_ Hn]%filter_In. lia. }
    { intros Y ->%incl_l_nil. exists []. split; [easy|].
      replace (tracked []) with 0 by (unfold tracked, clamp; cbn; lia).
      apply (offer_all_sound _ _ item_preorder item_index_sound) with (source := seed); [easy|now left]. }
    eapply stage_sound in Hclosed; [| |exact Hfirst].
    - destruct (Hclosed X) as (X' & Hsame & [x t] & Hstored & Et & Hle).
      { intros n Hn%HX. rewrite !in_app_iff, <- in_rev, !filter_In. destruct (weight_of n =? 0); auto. }
      cbn [fst snd] in *. subst t. now exists X', x.
    - intros Y HY. rewrite app_nil_r in *.
      assert (Hheaps : incl Y heaps) by (intros n [[]%filter_In|[]%in_rev%filter_In]%HY%in_app_or; easy).
      destruct (Forall_Exists_dec _ (fun n => Z.eq_dec (weight_of n) 0) Y) as [Hzero|Hsome]; [left|right].
      + rewrite Forall_forall in Hzero. intros n Hn. rewrite <- in_rev, filter_In, Z.eqb_eq. auto.
      + destruct (some_heap_comes_last Y Hsome) as (n & rest & Hn & Hsplit & Hallowed); [auto|].
        exists n, rest. split; [|easy]. apply filter_In. split; [|lia]. apply Hheaps. rewrite Hsplit. now left.
  Qed.
End Tracking.
