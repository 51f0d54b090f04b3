(** Indexes, which tell quickly whether some item that has been entered subsumes a given one. An index may miss such an
    item, which costs only time. It must not report one that is not there. *)

From Coq Require Import List NArith.
From Misere Require Import Tables.
Import ListNotations.

(** An index of items of type A, which keeps them in a B. *)
Record index (A B : Type) := { vacant : B; enter : A -> B -> B; finds : B -> A -> bool }.
Arguments vacant {A B}.
Arguments enter {A B}.
Arguments finds {A B}.

Definition filled {A B} (ix : index A B) (items : list A) : B := fold_right (enter ix) (vacant ix) items.

Definition sound_for {A B} (le : A -> A -> Prop) (ix : index A B) : Prop :=
  forall items x, finds ix (filled ix items) x = true -> exists y, In y items /\ le y x.

Lemma sound_for_weaker {A B} (le le' : A -> A -> Prop) (ix : index A B) :
  sound_for le ix -> (forall y x, le y x -> le' y x) -> sound_for le' ix.
Proof. intros H Hweaker items x (y & Hy & Hle)%H. eauto. Qed.

(** Tries every item. *)
Definition plain_list {A} (same : A -> A -> bool) : index A (list A) :=
  {| vacant := []; enter := cons; finds items x := existsb (same x) items |}.

Lemma plain_list_sound {A} (same : A -> A -> bool) :
  (forall x y, same x y = true -> x = y) -> sound_for eq (plain_list same).
Proof.
  intros Hsame items x (y & Hy & ->%Hsame)%existsb_exists. exists y. split; [|easy].
  induction items; cbn in *; tauto.
Qed.

(** Indexes one part of each item. *)
Definition by_part {A A' B} (part : A -> A') (ix : index A' B) : index A B :=
  {| vacant := vacant ix; enter x kept := enter ix (part x) kept; finds kept x := finds ix kept (part x) |}.

Lemma by_part_sound {A A' B} (part : A -> A') le (ix : index A' B) :
  sound_for le ix -> sound_for (fun y x => le (part y) (part x)) (by_part part ix).
Proof.
  intros H items x. replace (filled _ items) with (filled ix (map part items)) by (induction items; cbn; now f_equal).
  intros (? & (y & <- & Hy)%in_map_iff & Hle)%H. eauto.
Qed.

(** Has an index of its own for each key. *)
Definition by_key {A B} (key : A -> N) (ix : index A B) : index A (table B) :=
  {| vacant := empty;
     enter x kept := let k := key x in put kept k (enter ix x (get_or (vacant ix) kept k));
     finds kept x := finds ix (get_or (vacant ix) kept (key x)) x |}.

Lemma by_key_sound {A B} (key : A -> N) le (ix : index A B) :
  sound_for le ix -> sound_for (fun y x => key y = key x /\ le y x) (by_key key ix).
Proof.
  intros H items x. cbn [finds by_key].
  assert (E : forall k,
    get_or (vacant ix) (filled (by_key key ix) items) k = filled ix (filter (fun y => N.eqb k (key y)) items)).
  { induction items as [|y items IH]; intros k; unfold get_or at 1; cbn [filled fold_right filter enter by_key vacant].
    - now rewrite get_empty.
    - rewrite get_put. destruct (N.eqb_spec k (key y)) as [->|]; [cbn [fold_right filled]; f_equal|]; apply IH. }
  rewrite E. intros (y & [Hy Ekey%N.eqb_eq]%filter_In & Hle)%H. eauto.
Qed.
