(** Decision trees that ask for the digits of a column, one track at a time. They are an automaton's transitions, so it
    pays only for the tracks that it uses. Tracks are asked in increasing order, but no proof needs that. *)

From Coq Require Import List NArith Arith Lia Bool.
From Misere Require Import SortedSets.
Import ListNotations.

(** * Something on each track *)

(** x on track 0, and the rest one track further on. *)
Definition push {A} (x : A) (f : nat -> A) (i : nat) : A := match i with O => x | S j => f j end.

(** f on the first u tracks, and g after them. *)
Definition before {A} (u : nat) (f g : nat -> A) (i : nat) : A := if i <? u then f i else g (i - u).

Lemma before_0 {A} (f g : nat -> A) i : before 0 f g i = g i.
Proof. unfold before. now rewrite Nat.sub_0_r. Qed.

Lemma before_S {A} u (f g : nat -> A) i : before (S u) f g i = push (f 0) (before u (fun j => f (S j)) g) i.
Proof. now destruct i. Qed.

(** * Trees *)

Inductive branches (A : Type) := Leaf (a : A) | Ask (track : nat) (if_0 if_1 : branches A).
Arguments Leaf {A}.
Arguments Ask {A}.

Fixpoint follow {A} (t : branches A) (column : nat -> bool) : A :=
  match t with Leaf a => a | Ask i t0 t1 => if column i then follow t1 column else follow t0 column end.

Lemma follow_ext {A} (t : branches A) c d : (forall i, c i = d i) -> follow t c = follow t d.
Proof. intros H. induction t; cbn; [easy|]. now rewrite H, IHt1, IHt2. Qed.

Fixpoint map_leaves {A B} (f : A -> B) (t : branches A) : branches B :=
  match t with Leaf a => Leaf (f a) | Ask i t0 t1 => Ask i (map_leaves f t0) (map_leaves f t1) end.

Lemma follow_map {A B} (f : A -> B) t c : follow (map_leaves f t) c = f (follow t c).
Proof. induction t; cbn; [easy|]. now destruct (c track). Qed.

Fixpoint pair_up {A B C} (f : A -> B -> C) (t : branches A) : branches B -> branches C :=
  match t with
  | Leaf a => map_leaves (f a)
  | Ask i t0 t1 => fix with_t u :=
      match u with
      | Leaf b => map_leaves (fun a => f a b) t
      | Ask j u0 u1 =>
          match i ?= j with
          | Eq => Ask i (pair_up f t0 u0) (pair_up f t1 u1)
          | Lt => Ask i (pair_up f t0 u) (pair_up f t1 u)
          | Gt => Ask j (with_t u0) (with_t u1)
          end
      end
  end.

Lemma follow_pair_up {A B C} (f : A -> B -> C) c t : forall u, follow (pair_up f t u) c = f (follow t c) (follow u c).
Proof.
  induction t as [a|i t0 IH0 t1 IH1]; [intros u; apply follow_map|].
  induction u as [b|j u0 IHu0 u1 IHu1]; [exact (follow_map (fun a => f a b) (Ask i t0 t1) c)|].
  cbn [pair_up] in *. destruct (Nat.compare_spec i j) as [<-| |]; cbn [follow]; rewrite ?IH0, ?IH1, ?IHu0, ?IHu1.
  all: cbn [follow]; now destruct (c i); try destruct (c j).
Qed.

Fixpoint move_tracks {A} (target : nat -> nat) (t : branches A) : branches A :=
  match t with Leaf _ => t | Ask i t0 t1 => Ask (target i) (move_tracks target t0) (move_tracks target t1) end.

Lemma follow_moved {A} target (t : branches A) c : follow (move_tracks target t) c = follow t (fun i => c (target i)).
Proof. induction t; cbn; [easy|]. now rewrite IHt1, IHt2. Qed.

(** The tree that is left when the digit of track 0 is known. *)
Fixpoint peel {A} (digit : bool) (t : branches A) : branches A :=
  match t with
  | Leaf _ => t
  | Ask O t0 t1 => if digit then peel digit t1 else peel digit t0
  | Ask (S i) t0 t1 => Ask i (peel digit t0) (peel digit t1)
  end.

Lemma follow_peel {A} digit (t : branches A) c : follow (peel digit t) c = follow t (push digit c).
Proof. induction t as [|[|i]]; cbn; [easy|now destruct digit|now rewrite IHt1, IHt2]. Qed.

Fixpoint leaf_count {A} (t : branches A) : N :=
  match t with Leaf _ => 1 | Ask _ t0 t1 => leaf_count t0 + leaf_count t1 end%N.

Fixpoint add_tracks {A} (t : branches A) (found : list nat) : list nat :=
  match t with
  | Leaf _ => found
  | Ask i t0 t1 => add_tracks t0 (add_tracks t1 (if existsb (Nat.eqb i) found then found else i :: found))
  end.

(** * Comparing trees *)

Fixpoint branches_order (t u : branches N) : comparison :=
  match t, u with
  | Leaf a, Leaf b => N.compare a b
  | Leaf _, _ => Lt
  | _, Leaf _ => Gt
  | Ask i t0 t1, Ask j u0 u1 =>
      match i ?= j with
      | Eq => match branches_order t0 u0 with Eq => branches_order t1 u1 | other => other end
      | other => other
      end
  end.

Lemma branches_order_eq t : forall u, branches_order t u = Eq -> t = u.
Proof.
  induction t as [a|i t0 IH0 t1 IH1]; intros [b|j u0 u1]; try easy; cbn; [now intros ->%N.compare_eq|].
  destruct (Nat.compare_spec i j) as [<-| |]; try easy. destruct (branches_order t0 u0) eqn:E; try easy.
  intros ->%IH1. now rewrite (IH0 _ E).
Qed.

#[global] Instance branches_ordered : Ordered (branches N) := {| order_eq := branches_order_eq |}.

Lemma bool_order_eq x y : Bool.compare x y = Eq -> x = y.
Proof. now destruct x, y. Qed.

#[global] Instance bool_ordered : Ordered bool := {| order_eq := bool_order_eq |}.

Definition equal {A} `{Ordered A} (x y : A) : bool := match order_of x y with Eq => true | _ => false end.

Lemma equal_eq {A} `{Ordered A} (x y : A) : equal x y = true -> x = y.
Proof. unfold equal. destruct (order_of x y) eqn:E; try easy. intros _. now apply order_eq. Qed.

(** A question is left out if its answer makes no difference. *)
Definition ask (i : nat) (t0 t1 : branches N) : branches N :=
  match branches_order t0 t1 with Eq => t0 | _ => Ask i t0 t1 end.

Lemma follow_ask i t0 t1 c : follow (ask i t0 t1) c = if c i then follow t1 c else follow t0 c.
Proof.
  unfold ask. destruct (branches_order t0 t1) eqn:E; try easy. rewrite (branches_order_eq _ _ E). now destruct (c i).
Qed.

Fixpoint renumber (f : N -> N) (t : branches N) : branches N :=
  match t with Leaf a => Leaf (f a) | Ask i t0 t1 => ask i (renumber f t0) (renumber f t1) end.

Lemma follow_renumber f t c : follow (renumber f t) c = f (follow t c).
Proof. induction t; cbn [renumber follow]; [easy|]. rewrite follow_ask. now destruct (c track). Qed.
