(** Automata from automata: two side by side, one with other outputs, and one on other tracks. *)

From Coq Require Import List NArith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Machines Minimal.
Import ListNotations.
Local Open Scope N_scope.

Definition side_by_side {A B C} (f : A -> B -> C) (m : tabled A) (n : tabled B) : machine (N * N) C :=
  {| initial := (initial m, initial n);
     transitions := fun '(s, t) => pair_up pair (transitions m s) (transitions n t);
     output := fun '(s, t) => f (output m s) (output n t) |}.

(** Transitions double with each track. *)
Definition most_tracks : N := 16.

Definition both {A B C} `{Ordered C} (f : A -> B -> C) (M : automaton A) (M' : automaton B) : automaton C :=
  match M, M' with
  | Some m, Some n =>
      let asked := add_tracks (transitions m (initial m)) (add_tracks (transitions n (initial n)) []) in
      if size asked <=? most_tracks then build (side_by_side f m n) else None
  | _, _ => None
  end.

Lemma both_tells {A B C} `{Ordered C} (f : A -> B -> C) M M' p q : tells M p -> tells M' q ->
  tells (both f M M') (fun c o => exists a b, p c a /\ q c b /\ o = f a b).
Proof.
  intros Hp Hq. destruct M as [m|], M' as [n|]; try easy. unfold both. destruct (_ <=? _); [|easy].
  apply build_tells. intros c st Hst.
  assert (arrives m c (fst st) /\ arrives n c (snd st)) as [Hs Ht].
  { induction Hst as [|c d column [s t] _ []]; cbn; rewrite ?follow_pair_up; cbn; eauto using At_first, After. }
  destruct st as [s t]. exists (output m s), (output n t). split; [now apply (Hp m)|split; [now apply (Hq n)|easy]].
Qed.

Global Opaque both.

(** M reads its track i from the track [target i], and f is applied to its output. *)
Definition adapted {A B} (f : A -> B) (target : nat -> nat) (M : automaton A) : automaton B :=
  option_map (fun m : tabled A =>
    {| runs := {| initial := initial m; transitions := fun s => move_tracks target (transitions m s);
                  output := fun s => f (output m s) |};
       state_count := state_count m |}) M.

Lemma adapted_tells {A B} (f : A -> B) target M p : tells M p ->
  tells (adapted f target M) (fun c o => exists a, p (fun i => c (target i)) a /\ o = f a).
Proof.
  intros Hp m' c s E Hs. destruct M as [m|]; [injection E as <-|easy].
  assert (Hm : arrives m (fun i => c (target i)) s).
  { induction Hs as [|c d column s _ IH E]; cbn; [now constructor|]. rewrite follow_moved.
    now apply (After _ _ _ _ _ IH). }
  apply (Hp m) in Hm as []; cbn; eauto.
Qed.

Definition constant {A} (a : A) : automaton A :=
  Some {| runs := {| initial := 0; transitions := fun _ => Leaf 0; output := fun _ => a |}; state_count := 1 |}.

Lemma constant_tells {A} (a : A) : tells (constant a) (fun _ o => o = a).
Proof. now intros m c s [= <-] []. Qed.

Definition outputs_of {A} (M : automaton A) : list A :=
  match M with Some m => long_map (output m) (range 0 (state_count m)) | None => [] end.

Lemma outputs_tell {A} (M : automaton A) p : tells M p -> tells M (fun c a => p c a /\ In a (outputs_of M)).
Proof.
  intros Hp m c s E Hs. destruct (Hp m c s E Hs). repeat split; try easy. subst M. cbn. rewrite long_map_spec.
  apply in_map, in_range. lia.
Qed.

Definition tracks_of {A} (M : automaton A) : list nat :=
  match M with
  | Some m => fold_left (fun found s => add_tracks (transitions m s) found) (range 0 (state_count m)) []
  | None => []
  end.
