(** Merges the states that no string tells apart. Nothing is proved of how the classes are found: they are checked. *)

From Coq Require Import List NArith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Catalogue Machines.
Import ListNotations.
Local Open Scope N_scope.

(** Gives each state the first one that has the same key, and counts the keys. The keys of one group are kept apart
    from those of the others, so that few have to be compared. *)
Definition first_alike {K} `{Ordered K} (group : N -> N) (key : N -> K) (all : list N) : table N * N :=
  let '(_, firsts, count) := fold_left (fun '(seen, firsts, count) s =>
    let g := group s in
    let k := key s in
    let known := get_or Blank seen g in
    match look_for k known with
    | Some first => (seen, put firsts s first, count)
    | None => (put seen g (enter k s known), put firsts s s, N.succ count)
    end) all (empty, empty, 0) in
  (firsts, count).

Section Minimal.
  Context {A : Type} `{Ordered A}.

  (** Moore's algorithm. *)
  Definition classes (m : tabled A) (all : list N) : table N :=
    let refine '(firsts, count) :=
      let class := get_or 0 firsts in
      let (finer, more) := first_alike class (fun s => renumber class (transitions m s)) all in
      if (more =? count) || (more =? state_count m) then inr finer else inl (finer, more) in
    match repeat_until refine most_states (first_alike (fun _ => 0) (output m) all) with
    | inl (firsts, _) | inr firsts => firsts
    end.

  Definition merged (m : tabled A) (class : N -> N) : machine N A :=
    {| initial := class (initial m); transitions := fun s => renumber class (transitions m s); output := output m |}.

  Definition minimal (M : automaton A) : automaton A :=
    match M with
    | None => None
    | Some m =>
        let all := range 0 (state_count m) in
        let firsts := classes m all in
        let class := get_or 0 firsts in
        let small := merged m class in
        let fits s :=
          equal (output m (class s)) (output m s) && equal (transitions small (class s)) (transitions small s) in
        if forallb (fun s => class s =? s) all then M else if forallb fits all then explore small else None
    end.

  Lemma minimal_tells M p : tells M p -> tells (minimal M) p.
  Proof.
    intros HM. destruct M as [m|]; [|easy]. unfold minimal. set (class := get_or 0 _).
    destruct (forallb _ _); [easy|]. destruct (forallb _ _) eqn:E; [|easy]. rewrite forallb_forall in E.
    assert (Hfits : forall c s, arrives m c s -> output m (class s) = output m s /\
      transitions (merged m class) (class s) = transitions (merged m class) s).
    { intros c s [Hs _]%(HM m); [|easy]. specialize (E s). rewrite in_range, andb_true_iff in E.
      split; apply equal_eq, E; lia. }
    apply explore_tells. intros c r Hr. assert (exists s, arrives m c s /\ r = class s) as (s & Hs & ->).
    { induction Hr as [|c d column r _ (s & Hs & ->)]; [cbn; eauto using At_first, After|].
      rewrite (proj2 (Hfits _ _ Hs)). cbn. rewrite follow_renumber. eauto using At_first, After. }
    cbn. rewrite (proj1 (Hfits _ _ Hs)). now apply (HM m).
  Qed.

  Definition build {S} `{Ordered S} (M : machine S A) : automaton A := minimal (explore M).

  Theorem build_tells {S} `{Ordered S} (M : machine S A) (p : _ -> _ -> Prop) :
    (forall c s, arrives M c s -> p c (output M s)) -> tells (build M) p.
  Proof. intros Hp. now apply minimal_tells, explore_tells. Qed.
End Minimal.

(** A tactic that unfolds a construction does not come back. *)
Global Opaque build.
