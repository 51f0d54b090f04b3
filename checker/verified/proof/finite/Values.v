(** The values of positions and of their options, for any monoid and any values of the heaps. *)

From Coq Require Import List NArith Lia Permutation.
From Misere Require Import Spec Play Monoid.
Import ListNotations.
Local Open Scope N_scope.

(** Heap n has an option of value e. *)
Definition heap_reaches {A} (g : rules A) (Q : quotient A) (n : A) (e : N) : Prop :=
  exists parts, g n parts /\ value Q parts = e.

(** Position X has an option of value e. *)
Definition reaches {A} (g : rules A) (Q : quotient A) (X : list A) (e : N) : Prop :=
  exists Y, move g X Y /\ value Q Y = e.

Lemma value_cons {A} (Q : quotient A) n X : value Q (n :: X) = product Q (pretending Q n) (value Q X).
Proof. reflexivity. Qed.

Lemma word_is_a_position g s Q word :
  (forall x, In x word -> exists n, heap_in g s n /\ pretending Q n = x) ->
  exists X, position_in g s X /\ value Q X = fold_right (product Q) 0 word.
Proof.
  induction word as [|x word IH]; intros H; [exists []; split; [constructor|easy]|].
  destruct IH as (X & HX & E); [intros y Hy; apply H; now right|]. destruct (H x) as (n & Hn & <-); [now left|].
  exists (n :: X). split; [now constructor|]. now rewrite value_cons, E.
Qed.

Section Values.
  Context {A : Type} {Q : quotient A} (laws : monoid (order Q) (product Q)).

  Lemma value_single n : value Q [n] = pretending Q n.
  Proof. apply (mul_0_r laws). Qed.

  Lemma value_app X Y : value Q (X ++ Y) = product Q (value Q X) (value Q Y).
  Proof.
    induction X as [|n X IH]; [symmetry; apply (mul_0_l laws)|].
    cbn [app]. now rewrite !value_cons, IH, (mul_assoc laws).
  Qed.

  Lemma value_middle X n Y : value Q (X ++ n :: Y) = product Q (pretending Q n) (value Q (X ++ Y)).
  Proof. now rewrite !value_app, value_cons, (mul_swap laws). Qed.

  Lemma value_permuted X Y : Permutation X Y -> value Q X = value Q Y.
  Proof. induction 1; rewrite ?value_cons; try congruence. apply (mul_swap laws). Qed.

  Lemma value_below X : (forall n, pretending Q n < order Q) -> value Q X < order Q.
  Proof. intros H. induction X; [apply laws|]. rewrite value_cons. now apply (mul_below laws). Qed.

  Lemma reaches_cons g n X e :
    reaches g Q (n :: X) e <->
    (exists d, heap_reaches g Q n d /\ product Q d (value Q X) = e) \/
    (exists d, reaches g Q X d /\ product Q (pretending Q n) d = e).
  Proof.
    split.
    - intros (Y & H & <-). apply move_cons in H as [(parts & H & ->)|(X' & H & ->)]; [left|right].
      + exists (value Q parts). split; [now exists parts|now rewrite value_app].
      + exists (value Q X'). split; [now exists X'|easy].
    - intros [(d & (parts & H & <-) & <-)|(d & (X' & H & <-) & <-)].
      + exists (parts ++ X). split; [apply move_cons; eauto|apply value_app].
      + exists (n :: X'). split; [apply move_cons; eauto|easy].
  Qed.
End Values.
