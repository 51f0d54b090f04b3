(** Functions on lists, as loops. Those of Coq's library call themselves once for each member, and a browser's stack
    holds only some thousands of calls. So a check uses these on any list that grows with the certificate, and its
    proof turns them into the library's by [autorewrite with loops]. *)

From Coq Require Import List NArith Lia.
From Misere Require Import Spec.
Import ListNotations.

Definition long_app {A} (l m : list A) : list A := rev_append (rev' l) m.

Definition long_fold_right {A B} (f : A -> B -> B) (last : B) (l : list A) : B :=
  fold_left (fun later x => f x later) (rev' l) last.

Definition long_map {A B} (f : A -> B) (l : list A) : list B := long_fold_right (fun x later => f x :: later) [] l.

Definition long_flat_map {A B} (f : A -> list B) (l : list A) : list B :=
  long_fold_right (fun x => long_app (f x)) [] l.

Definition long_filter {A} (wanted : A -> bool) (l : list A) : list A :=
  long_fold_right (fun x later => if wanted x then x :: later else later) [] l.

Definition count_of {A} (l : list A) : N := fold_left (fun n _ => N.succ n) l 0%N.

Definition unary (n : N) : nat := N.iter n S O.

Lemma rev'_spec {A} (l : list A) : rev' l = rev l.
Proof. symmetry. apply rev_alt. Qed.

Lemma long_app_spec {A} (l m : list A) : long_app l m = l ++ m.
Proof. unfold long_app. now rewrite rev_append_rev, rev'_spec, rev_involutive. Qed.

Lemma long_fold_right_spec {A B} (f : A -> B -> B) last l : long_fold_right f last l = fold_right f last l.
Proof. unfold long_fold_right. now rewrite <- fold_left_rev_right, rev'_spec, rev_involutive. Qed.

Lemma long_map_spec {A B} (f : A -> B) l : long_map f l = map f l.
Proof. apply long_fold_right_spec. Qed.

Lemma long_flat_map_spec {A B} (f : A -> list B) l : long_flat_map f l = flat_map f l.
Proof.
  unfold long_flat_map. rewrite long_fold_right_spec. induction l as [|x l IH]; [easy|].
  cbn [fold_right]. now rewrite long_app_spec, IH.
Qed.

Lemma long_filter_spec {A} (wanted : A -> bool) l : long_filter wanted l = filter wanted l.
Proof. apply long_fold_right_spec. Qed.

Lemma count_of_size {A} (l : list A) : count_of l = size l.
Proof.
  unfold count_of, size. induction l as [|x l IH] using rev_ind; [easy|].
  rewrite fold_left_app, app_length, IH. cbn [fold_left length]. lia.
Qed.

Lemma unary_spec n : unary n = N.to_nat n.
Proof. unfold unary. rewrite N2Nat.inj_iter. induction (N.to_nat n); cbn; auto. Qed.

#[export] Hint Rewrite @rev'_spec @long_app_spec @long_fold_right_spec @long_map_spec @long_flat_map_spec
  @long_filter_spec @count_of_size unary_spec : loops.
