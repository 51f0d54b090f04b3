(** The subset construction. It guesses the strings on the first u tracks, and collects the outputs of all guesses. *)

From Coq Require Import List NArith Arith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Machines Minimal.
Import ListNotations.
Local Open Scope N_scope.

Fixpoint forget (u : nat) (t : branches (list N)) : branches (list N) :=
  match u with O => t | S u => forget u (pair_up union (peel false t) (peel true t)) end.

Lemma in_forget s column u : forall t,
  In s (follow (forget u t) column) <-> exists guess, In s (follow t (before u guess column)).
Proof.
  induction u as [|u IH]; intros t; cbn [forget].
  - split; [exists column|intros [guess H]; revert H]; now rewrite (follow_ext _ _ _ (before_0 _ _)).
  - rewrite IH. setoid_rewrite follow_pair_up. setoid_rewrite in_union. setoid_rewrite follow_peel. split.
    + intros [guess [H|H]]; [exists (push false guess)|exists (push true guess)].
      all: now rewrite (follow_ext _ _ _ (before_S _ _ _)).
    + intros [guess H]. rewrite (follow_ext _ _ _ (before_S _ _ _)) in H. destruct (guess O); eauto.
Qed.

(** The union of the sets that f gives. *)
Definition gathered {S A} `{Ordered A} (f : S -> list A) (l : list S) : list A :=
  merge_all (unary (count_of l)) (long_map f l).

Lemma in_gathered {S A} `{Ordered A} (f : S -> list A) l a : In a (gathered f l) <-> exists s, In s l /\ In a (f s).
Proof. unfold gathered. now rewrite in_merge_all, long_map_spec, <- flat_map_concat_map, in_flat_map. Qed.

Section Guessing.
  Context {A : Type} `{Ordered A} (u : nat).

  Definition spread (m : tabled (list A)) (s : N) : branches (list N) :=
    forget u (map_leaves (fun s => [s]) (transitions m s)).

  Definition spread_all (spreads : N -> branches (list N)) (set : list N) : branches (list N) :=
    map_leaves (gathered (fun l => l)) (long_fold_right (fun s => pair_up cons (spreads s)) (Leaf []) set).

  Lemma in_spread_all m count set column s' : In s' (follow (spread_all (recall (memoise count (spread m))) set) column)
    <-> exists s guess, In s set /\ s' = follow (transitions m s) (before u guess column).
  Proof.
    unfold spread_all. rewrite follow_map, long_fold_right_spec, in_gathered.
    replace (follow _ column) with (map (fun s => follow (spread m s) column) set).
    - rewrite <- in_flat_map, flat_map_concat_map, map_id, <- flat_map_concat_map, in_flat_map. unfold spread.
      setoid_rewrite in_forget. setoid_rewrite follow_map. cbn [In]. split.
      + intros (s & ? & guess & [<-|[]]). eauto.
      + intros (s & guess & ? & ->). eauto.
    - induction set as [|s set IH]; [easy|]. cbn [map fold_right]. now rewrite follow_pair_up, recall_memoise, IH.
  Qed.

  (** A guess may be longer than the strings that are read. So the first set is closed under columns of zeros. *)
  Definition widen (spreads : N -> branches (list N)) (set : list N) : list N + list N :=
    let more := follow (spread_all spreads set) (fun _ => false) in
    if subset more (set_of set) then inr set else inl (union set more).

  Definition guessed (M : automaton (list A)) : automaton (list A) :=
    match M with
    | None => None
    | Some m =>
        let spreads := memoise (state_count m) (spread m) in
        match repeat_until (widen (recall spreads)) most_states [initial m] with
        | inl _ => None
        | inr first =>
            build {| initial := first; transitions := spread_all (recall spreads); output := gathered (output m) |}
        end
    end.

  Variable m : tabled (list A).
  Let spreads := recall (memoise (state_count m) (spread m)).

  Definition only_guesses (c : nat -> N) (set : list N) : Prop :=
    forall s, In s set -> exists guess, arrives m (before u guess c) s.

  Definition all_guesses (c : nat -> N) (set : list N) : Prop :=
    forall guess, bounded guess -> exists s, In s set /\ arrives m (before u guess c) s.

  Lemma guess_on guess longer digits c d column s : arrives m (before u guess c) s ->
    (forall i, longer i = 2 * guess i + N.b2n (digits i)) -> (forall i, d i = 2 * c i + N.b2n (column i)) ->
    arrives m (before u longer d) (follow (transitions m s) (before u digits column)).
  Proof. intros Hs E E'. apply (After _ _ _ _ _ Hs). intros i. unfold before. now destruct (i <? u)%nat. Qed.

  Lemma only_guesses_step c d column set : only_guesses c set -> (forall i, d i = 2 * c i + N.b2n (column i)) ->
    only_guesses d (follow (spread_all spreads set) column).
  Proof.
    intros Hset E s' (s & digits & [guess Hs]%Hset & ->)%in_spread_all. eexists.
    apply (guess_on _ _ _ _ _ _ _ Hs); [reflexivity|easy].
  Qed.

  Lemma all_guesses_step c d column set : all_guesses c set -> (forall i, d i = 2 * c i + N.b2n (column i)) ->
    all_guesses d (follow (spread_all spreads set) column).
  Proof.
    intros Hset E guess [k Hk]. destruct (Hset (fun i => N.div2 (guess i))) as (s & Hin & Hs).
    { exists k. intros i. specialize (Hk i). pose proof (N.div2_odd (guess i)). lia. }
    eexists. split; [|exact (guess_on _ _ _ _ _ _ _ Hs (fun i => N.div2_odd (guess i)) E)]. apply in_spread_all. eauto.
  Qed.

  Lemma first_set c first : (forall i, c i = 0) -> repeat_until (widen spreads) most_states [initial m] = inr first ->
    only_guesses c first /\ all_guesses c first.
  Proof.
    intros Hc E. assert (Hzeros : forall i, c i = 2 * c i + N.b2n false) by (intros i; now rewrite Hc).
    assert (Hstart : forall guess, (forall i, guess i = 0) -> arrives m (before u guess c) (initial m)).
    { intros guess Hguess. constructor. intros i. unfold before. now destruct (i <? u)%nat. }
    pose (so_far set := In (initial m) set /\ only_guesses c set).
    pose (good r := match r with
      | inl set => so_far set
      | inr set => so_far set /\ incl (follow (spread_all spreads set) (fun _ => false)) set end).
    assert (good (inr first)) as [[Hfirst Honly] Hclosed].
    { rewrite <- E. clear E. apply repeat_until_keeps; [|split; [now left|intros s [<-|[]]; eauto]].
      intros set [Hfirst Honly]. unfold widen. destruct (subset _ _) eqn:Hsubset; [now apply subset_spec in Hsubset|].
      split; [apply in_union; auto|]. intros s [|Hs]%in_union; [auto|]. revert s Hs.
      now apply only_guesses_step with c. }
    split; [easy|]. unfold all_guesses. apply bounded_induction; [eauto|]. intros guess longer digits (s & Hin & Hs) El.
    eexists. split; [|exact (guess_on _ _ _ _ _ (fun _ => false) _ Hs El Hzeros)]. apply Hclosed, in_spread_all. eauto.
  Qed.
End Guessing.

Theorem guessed_tells {A} `{Ordered A} u (M : automaton (list A)) p : tells M p ->
  tells (guessed u M) (fun c all =>
    (forall a, In a all -> exists guess some, p (before u guess c) some /\ In a some) /\
    (forall guess, bounded guess -> exists some, p (before u guess c) some /\ incl some all)).
Proof.
  intros Hp. destruct M as [m|]; [|easy]. unfold guessed. destruct (repeat_until _ _ _) as [|first] eqn:E; [easy|].
  apply build_tells. intros c set Hset. assert (only_guesses u m c set /\ all_guesses u m c set) as [Honly Hall].
  { induction Hset as [c Hc|c d column set _ []]; [now apply first_set|].
    split; [now apply only_guesses_step with c|now apply all_guesses_step with c]. }
  cbn [output]. split.
  - intros a (s & [guess Hs]%Honly & Ha)%in_gathered. destruct (Hp m _ _ eq_refl Hs). eauto.
  - intros guess (s & Hin & [_ Hs]%(Hp m))%Hall; [|easy]. exists (output m s). split; [easy|]. intros a Ha.
    apply in_gathered. eauto.
Qed.

Global Opaque guessed.
