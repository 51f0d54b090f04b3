(** A game that holds the trees of another's heaps inherits its infinite quotient, as docs/results/census.md has it. *)

From Coq Require Import List NArith.
From Misere Require Import Spec Play Trees.
Import ListNotations.

Theorem infinity_is_inherited (g h : game) s t (named : N -> position) :
  (forall n, heap_in g s n -> position_in h t (named n) /\ same_tree g h [n] (named n)) ->
  infinite_quotient g s -> infinite_quotient h t.
Proof.
  intros Hheld (X & Hinside & Hdistinct).
  assert (Hscope : forall Y, position_in g s Y -> position_in h t (flat_map named Y)).
  { intros Y HY. apply Forall_flat_map. revert HY. apply Forall_impl, Hheld. }
  assert (Houtcome : forall Y W, position_in g s Y -> position_in g s W ->
    P_position g (Y ++ W) <-> P_position h (flat_map named Y ++ flat_map named W)).
  { intros Y W HY HW. rewrite <- flat_map_app.
    assert (Hsame : same_tree g h (Y ++ W) (flat_map named (Y ++ W))).
    { apply same_tree_heapwise. intros n Hn. apply Hheld. revert n Hn. now apply Forall_forall, Forall_app. }
    split; apply (same_tree_outcome _ _ _ _ true); [easy|now apply same_tree_sym]. }
  exists (fun i => flat_map named (X i)). split; [auto|].
  intros i j Hij Hsame. apply (Hdistinct i j Hij). intros W HW. rewrite !Houtcome by auto. apply Hsame, Hscope, HW.
Qed.
