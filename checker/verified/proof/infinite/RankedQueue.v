(** A queue that gives out its items by rank, all those of the lowest rank at once. *)

From Coq Require Import List.
Import ListNotations.

(** The items of rank 0, those of rank 1, and so on, each with the latest first. *)
Definition queue (A : Type) := list (list A).

Fixpoint enqueue {A} (rank : nat) (x : A) (q : queue A) : queue A :=
  match rank with
  | O => (x :: hd [] q) :: tl q
  | S lower => hd [] q :: enqueue lower x (tl q)
  end.

Definition enqueue_all {A} (rank : A -> nat) (items : list A) (q : queue A) : queue A :=
  fold_left (fun q x => enqueue (rank x) x q) items q.

(** The items of the lowest rank, and the rest of the queue. *)
Fixpoint dequeue {A} (q : queue A) : option (list A * queue A) :=
  match q with
  | [] => None
  | [] :: higher => option_map (fun '(items, rest) => (items, [] :: rest)) (dequeue higher)
  | items :: higher => Some (items, [] :: higher)
  end.

Definition queued {A} (q : queue A) (x : A) : Prop := In x (concat q).

Lemma queued_enqueue {A} rank (x y : A) : forall q, x = y \/ queued q y -> queued (enqueue rank x q) y.
Proof.
  unfold queued. induction rank as [|rank IH]; intros [|items q]; cbn; rewrite ?in_app_iff; try tauto.
  - apply (IH []).
  - specialize (IH q). tauto.
Qed.

Lemma queued_enqueue_all {A} rank (x : A) items :
  forall q, In x items \/ queued q x -> queued (enqueue_all rank items q) x.
Proof.
  induction items as [|y items IH]; intros q H; [now destruct H|]. apply IH.
  destruct H as [[|]|]; auto using queued_enqueue.
Qed.

Lemma queued_dequeue {A} (q : queue A) x : queued q x ->
  match dequeue q with Some (items, rest) => In x items \/ queued rest x | None => False end.
Proof.
  induction q as [|[|y items] q IH]; [easy| |apply in_app_or]. intros H%IH. cbn. now destruct (dequeue q) as [[]|].
Qed.
