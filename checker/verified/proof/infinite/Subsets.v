(** An index of sets of options, which finds one that is included in a given set. The sets with one state and weight
    may be thousands, so they are kept in a tree, and one missing option rules out a whole branch. *)

From Coq Require Import List NArith ZArith Bool.
From Misere Require Import Index OptionSets.
Import ListNotations.

Inductive family :=
  | No_set
  | One_set (members : list change)
  (** The sets that start with the option (s, e), each without it, and the sets that start later. The option is not
      kept as a pair, which would be one more place to fetch from memory at each step of a search. *)
  | Split (s : N) (e : Z) (starting later : family).

(** Whether an ordered list has (s, e), and what it has after that. *)
Fixpoint seek (s : N) (e : Z) (l : list change) : bool * list change :=
  match l with
  | [] => (false, [])
  | y :: rest => match compare_with s e y with Eq => (true, rest) | Lt => (false, l) | Gt => seek s e rest end
  end.

Fixpoint has_subset (f : family) (l : list change) : bool :=
  match f with
  | No_set => false
  | One_set members => included members l
  | Split s e starting later =>
      let (has_it, rest) := seek s e l in has_it && has_subset starting rest || has_subset later rest
  end.

(** The empty set is included in all others, so a branch that has it needs nothing else. *)
Fixpoint add_set (l : list change) : family -> family :=
  fix into f :=
    match l, f with
    | [], _ | _, No_set => One_set l
    | _, One_set [] => f
    | (s', e') :: rest, One_set ((s, e) :: others) =>
        match compare_changes (s, e) (s', e') with
        | Eq => Split s e (add_set rest (One_set others)) No_set
        | Lt => Split s e (One_set others) (One_set l)
        | Gt => Split s' e' (One_set rest) f
        end
    | (s', e') :: rest, Split s e starting later =>
        match compare_changes (s, e) (s', e') with
        | Eq => Split s e (add_set rest starting) later
        | Lt => Split s e starting (into later)
        | Gt => Split s' e' (One_set rest) f
        end
    end.

Definition subsets : index (list change) family := {| vacant := No_set; enter := add_set; finds := has_subset |}.

(** * Soundness *)

Fixpoint sets_of (f : family) : list (list change) :=
  match f with
  | No_set => []
  | One_set members => [members]
  | Split s e starting later => map (cons (s, e)) (sets_of starting) ++ sets_of later
  end.

Lemma seek_sound s e l : incl (snd (seek s e l)) l /\ (fst (seek s e l) = true -> In (s, e) l).
Proof.
  induction l as [|y rest [IHrest IHx]]; [easy|]. cbn [seek].
  destruct (compare_with s e y) eqn:E; [apply (compare_changes_eq (s, e)) in E as ->|easy|]; auto with datatypes.
Qed.

Lemma has_subset_sound f : forall l, has_subset f l = true -> exists m, In m (sets_of f) /\ incl m l.
Proof.
  induction f as [|members|s e starting IHstarting later IHlater]; intros l; cbn [has_subset sets_of]; [easy|..].
  - intros H%included_sound. eauto using in_eq.
  - destruct (seek_sound s e l) as [Hrest Hx], (seek s e l) as [has_it rest].
    intros [[Hin%Hx (m & Hm & H)%IHstarting]%andb_prop|(m & Hm & H)%IHlater]%orb_prop.
    + exists ((s, e) :: m). split; [auto using in_or_app, in_map|].
      apply incl_cons; [easy|now apply incl_tran with rest].
    + exists m. split; [auto using in_or_app|now apply incl_tran with rest].
Qed.

Lemma sets_of_add_set l : forall f, incl (sets_of (add_set l f)) (l :: sets_of f).
Proof.
  induction l as [|[s' e'] rest IHrest]; intros f; [destruct f; intros m [<-|[]]; now left|].
  assert (Hstarting : forall f m,
    In m (map (cons (s', e')) (sets_of (add_set rest f))) ->
    (s', e') :: rest = m \/ In m (map (cons (s', e')) (sets_of f))).
  { intros f' m. apply (incl_map _ (IHrest f')). }
  induction f as [|[|[s e] others]|s e starting _ later IHlater]; intros m; cbn [add_set] in *; [cbn; tauto..| |].
  all: destruct (compare_changes _ _) eqn:E; [apply compare_changes_eq in E as [= -> ->]|..]; cbn [sets_of].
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
