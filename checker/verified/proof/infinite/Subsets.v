(** An index of sets of options, which finds one that is included in a given set. The sets with one state and weight
    may be thousands, so they are kept in a tree, and one missing option rules out a whole branch. *)

From Coq Require Import List Bool.
From Misere Require Import Index OptionSets.
Import ListNotations.

Inductive family :=
  | No_set
  | One_set (members : list change)
  (** The sets that start with x, each without its x, and the sets that start later. *)
  | Split (x : change) (starting later : family).

(** Whether an ordered list has x, and what it has after that. *)
Fixpoint seek (x : change) (l : list change) : bool * list change :=
  match l with
  | [] => (false, [])
  | y :: rest => match compare_changes x y with Eq => (true, rest) | Lt => (false, l) | Gt => seek x rest end
  end.

Fixpoint has_subset (f : family) (l : list change) : bool :=
  match f with
  | No_set => false
  | One_set members => included members l
  | Split x starting later => let (has_x, rest) := seek x l in has_x && has_subset starting rest || has_subset later rest
  end.

(** The empty set is included in all others, so a branch that has it needs nothing else. *)
Fixpoint add_set (l : list change) : family -> family :=
  fix into f :=
    match l, f with
    | [], _ | _, No_set => One_set l
    | _, One_set [] => f
    | y :: rest, One_set (x :: others) =>
        match compare_changes x y with
        | Eq => Split x (add_set rest (One_set others)) No_set
        | Lt => Split x (One_set others) (One_set l)
        | Gt => Split y (One_set rest) f
        end
    | y :: rest, Split x starting later =>
        match compare_changes x y with
        | Eq => Split x (add_set rest starting) later
        | Lt => Split x starting (into later)
        | Gt => Split y (One_set rest) f
        end
    end.

Definition subsets : index (list change) family := {| vacant := No_set; enter := add_set; finds := has_subset |}.

(** * Soundness *)

Fixpoint sets_of (f : family) : list (list change) :=
  match f with
  | No_set => []
  | One_set members => [members]
  | Split x starting later => map (cons x) (sets_of starting) ++ sets_of later
  end.

Lemma seek_sound x l : incl (snd (seek x l)) l /\ (fst (seek x l) = true -> In x l).
Proof.
  induction l as [|y rest [IHrest IHx]]; [easy|]. cbn [seek].
  destruct (compare_changes x y) eqn:E; [apply compare_changes_eq in E as ->|easy|]; auto with datatypes.
Qed.

Lemma has_subset_sound f : forall l, has_subset f l = true -> exists m, In m (sets_of f) /\ incl m l.
Proof.
  induction f as [|members|x starting IHstarting later IHlater]; intros l; cbn [has_subset sets_of]; [easy|..].
  - intros H%included_sound. eauto using in_eq.
  - destruct (seek_sound x l) as [Hrest Hx], (seek x l) as [has_x rest].
    intros [[Hin%Hx (m & Hm & H)%IHstarting]%andb_prop|(m & Hm & H)%IHlater]%orb_prop.
    + exists (x :: m). split; [auto using in_or_app, in_map|]. apply incl_cons; [easy|now apply incl_tran with rest].
    + exists m. split; [auto using in_or_app|now apply incl_tran with rest].
Qed.

Lemma sets_of_add_set l : forall f, incl (sets_of (add_set l f)) (l :: sets_of f).
Proof.
  induction l as [|y rest IHrest]; intros f; [destruct f; intros m [<-|[]]; now left|].
  assert (Hstarting : forall f m,
    In m (map (cons y) (sets_of (add_set rest f))) -> y :: rest = m \/ In m (map (cons y) (sets_of f))).
  { intros f' m. apply (incl_map (cons y) (IHrest f')). }
  induction f as [|[|x others]|x starting _ later IHlater]; intros m; cbn [add_set] in *; [cbn; tauto..| |].
  all: destruct (compare_changes x y) eqn:E; [apply compare_changes_eq in E as ->|..]; cbn [sets_of].
  all: rewrite ?in_app_iff; cbn [In map]; rewrite ?in_app_iff; try tauto.
  - intros [H%Hstarting|[]]. exact H.
  - intros [H%Hstarting|]; tauto.
  - intros [|H%IHlater]; cbn [In] in *; tauto.
Qed.

Theorem subsets_sound : sound_for (@incl change) subsets.
Proof.
  intros items l (m & Hm & H)%has_subset_sound. exists m. split; [clear H|easy].
  induction items as [|first items IH]; [easy|]. apply sets_of_add_set in Hm as [|]; [now left|right; auto].
Qed.
