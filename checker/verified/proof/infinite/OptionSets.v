(** Sets of options (a state and a change of weight) as ordered lists. The order makes the tests quick, and no proof
    relies on it: a list out of order could only hide an inclusion. *)

From Coq Require Import List NArith ZArith.
Import ListNotations.

Definition change := (N * Z)%type.

(** Compares from the lowest bit, and so mostly stops after one or two. *)
Fixpoint compare_bits (a b : positive) : comparison :=
  match a, b with
  | xO a, xO b | xI a, xI b => compare_bits a b
  | xH, xH => Eq
  | xH, _ | xO _, xI _ => Lt
  | _, _ => Gt
  end.

Definition compare_with (s : N) (e : Z) (y : change) : comparison :=
  let (s', e') := y in
  match s, s' with
  | N.pos a, N.pos b => match compare_bits a b with Eq => Z.compare e e' | unequal => unequal end
  | N0, N0 => Z.compare e e'
  | N0, _ => Lt
  | _, N0 => Gt
  end.

(** Pairs are opened by patterns, as OCaml would make a call of each [fst] and [snd]. *)
Definition compare_changes (x y : change) : comparison := let (s, e) := x in compare_with s e y.

Lemma compare_bits_eq a : forall b, compare_bits a b = Eq -> a = b.
Proof. induction a; intros [] H; try easy; f_equal; auto. Qed.

Lemma compare_changes_eq x y : compare_changes x y = Eq -> x = y.
Proof.
  destruct x as [[|a] d], y as [[|b] e]; cbn; try easy.
  - now intros ->%Z.compare_eq.
  - destruct (compare_bits a b) eqn:E; try easy. apply compare_bits_eq in E as ->. now intros ->%Z.compare_eq.
Qed.

Definition same_change (x y : change) : bool := match compare_changes x y with Eq => true | _ => false end.

Lemma same_change_eq x y : same_change x y = true -> x = y.
Proof. unfold same_change. intros H. apply compare_changes_eq. now destruct (compare_changes x y). Qed.

Fixpoint merge (l : list change) : list change -> list change :=
  match l with
  | [] => fun m => m
  | x :: l' => fix into m :=
      match m with
      | [] => l
      | y :: m' =>
          match compare_changes x y with Eq => x :: merge l' m' | Lt => x :: merge l' m | Gt => y :: into m' end
      end
  end.

Lemma in_merge z l : forall m, In z (merge l m) <-> In z l \/ In z m.
Proof.
  induction l as [|x l IHl]; [cbn; tauto|]. induction m as [|y m IHm]; [cbn; tauto|].
  cbn [merge] in *. destruct (compare_changes x y) eqn:E; [apply compare_changes_eq in E as ->|..];
    cbn [In] in *; rewrite ?IHl, ?IHm; cbn [In]; tauto.
Qed.

(** Merge sort from the bottom up: the runs are merged as the carries of a binary counter are. *)
Fixpoint push (runs : list (list change)) (run : list change) : list (list change) :=
  match runs with
  | [] => [run]
  | [] :: longer => run :: longer
  | earlier :: longer => [] :: push longer (merge earlier run)
  end.

Definition normalise (l : list change) : list change :=
  fold_left merge (fold_left (fun runs x => push runs [x]) l []) [].

Lemma in_push z runs : forall run, In z (concat (push runs run)) <-> In z run \/ In z (concat runs).
Proof.
  induction runs as [|[|x earlier] runs IH]; intros run; cbn [push concat]; rewrite !in_app_iff, ?IH, ?in_merge; cbn;
    tauto.
Qed.

Lemma in_normalise z l : In z (normalise l) <-> In z l.
Proof.
  assert (H : forall runs m, In z (fold_left merge runs m) <-> In z m \/ In z (concat runs)).
  { induction runs as [|run runs IH]; intros m; cbn [fold_left concat]; [|rewrite IH, in_merge, in_app_iff]; cbn;
      tauto. }
  unfold normalise. rewrite H, <- fold_left_rev_right, (in_rev l).
  induction (rev l) as [|x m IH]; cbn [fold_right]; [|rewrite in_push]; cbn [In concat] in *; tauto.
Qed.

Fixpoint included (l m : list change) {struct m} : bool :=
  match l, m with
  | [], _ => true
  | _, [] => false
  | x :: l', y :: m' => match compare_changes x y with Eq => included l' m' | Lt => false | Gt => included l m' end
  end.

Lemma included_sound m : forall l, included l m = true -> incl l m.
Proof.
  induction m as [|y m IH]; intros [|x l]; try easy. cbn [included]. destruct (compare_changes x y) eqn:E; [|easy|].
  - apply compare_changes_eq in E as ->. intros H%IH. apply incl_cons; [now left|now apply incl_tl].
  - intros H%IH. now apply incl_tl.
Qed.
