(** The checker: one function over every kind of certificate, and its theorem. *)

From Misere Require Import Spec Answer WholeGame OnePosition AllSizes.

Inductive certificate :=
  | Of_a_game (c : game_certificate)
  | Of_a_position (c : position_certificate)
  | Of_rules (c : rules_certificate).

Definition check (c : certificate) : answer verdict :=
  match c with
  | Of_a_game c => check_game c
  | Of_a_position c => check_position c
  | Of_rules c => check_all_sizes c
  end.

Theorem check_sound c v : check c = Yes v -> holds v.
Proof.
  destruct c.
  - apply check_game_sound.
  - apply check_position_sound.
  - apply check_all_sizes_sound.
Qed.
