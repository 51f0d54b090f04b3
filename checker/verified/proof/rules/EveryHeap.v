(** Judges all the heaps of a game at once, by the outputs of an automaton that reads them. *)

From Coq Require Import String List NArith ZArith Arith Lia Bool.
From Misere Require Import Spec Answer Tables SortedSets Branches Machines Products Numerals Deciding Piecewise
  Spellings Lines.
Import ListNotations.

(** * A heap that leads to a state. Nothing is proved of this. *)

(** For each state, a shortest string that leads there. It is a list of columns, the last first, and a column is the
    tracks that have the digit 1. A state has a higher number than the one from which it is first reached. *)
Definition ways_in {A} (m : tabled A) : table (list (list nat)) :=
  let fix follow_all t earlier ones found :=
    match t with
    | Leaf s => if get found s then found else put found s (ones :: earlier)
    | Ask i t0 t1 => follow_all t1 earlier (i :: ones) (follow_all t0 earlier ones found)
    end in
  fold_left (fun found s => follow_all (transitions m s) (get_or [] found s) [] found) (range 0 (state_count m))
    (put empty (initial m) []).

Definition number_on (b : numeration) (columns : list (list nat)) (track : nat) : N :=
  let add '(n, place, higher) ones :=
    (if existsb (Nat.eqb track) ones then n + place else n, higher,
     higher + match b with Binary => higher | Fibonacci => place end)%N in
  fst (fst (fold_left add columns (0, 1, 2)%N)).

(** It is given a kind, and the tracks of a heap's arguments. *)
Definition heap_reader (A : Type) := nat -> list nat -> automaton A.

Definition together {A B} `{Ordered A} `{Ordered B} (M : heap_reader A) (M' : heap_reader B) : heap_reader (A * B) :=
  fun kind tracks => both pair (M kind tracks) (M' kind tracks).

Definition past_the_limit {A} : answer A :=
  No Unchecked "an automaton for these rules and claims is past the limit of this checker" [].

Section EveryHeap.
  Variables (b : numeration) (g : rule_book).

  Definition says {A} (M : heap_reader A) (p : sized_heap -> A -> Prop) : Prop :=
    forall kind tracks, describes b (M kind tracks) (fun x => p (kind, map x tracks)).

  Definition gives {A} (M : heap_reader A) (f : sized_heap -> A) : Prop := says M (fun h a => a = f h).

  Lemma says_together {A B} `{Ordered A} `{Ordered B} (M : heap_reader A) (M' : heap_reader B) p q :
    says M p -> says M' q -> says (together M M') (fun h both => p h (fst both) /\ q h (snd both)).
  Proof. intros Hp Hq kind tracks. unfold together. eapply describes_both; [apply Hp|apply Hq|easy]. Qed.

  (** In a reason, @ stands for a heap. Its kind and arguments come before the other numbers. *)
  Definition judge_kind {A} `{Ordered A} (M : heap_reader A) (judge : A -> answer unit) (kind : nat) : answer unit :=
    let arity := nth kind (arities g) O in
    match guarded b arity (only_if (existing b g kind (seq 0 arity)) (alone (M kind (seq 0 arity)))) with
    | None => past_the_limit
    | Some m =>
        for_each (range 0 (state_count m)) (fun s =>
          match for_each (output m s) judge with
          | No severity reason numbers =>
              No severity reason (N.of_nat kind :: map (number_on b (get_or [] (ways_in m) s)) (seq 0 arity) ++ numbers)
          | passed => passed
          end)
    end.

  Definition kinds : list nat := seq 0 (List.length (arities g)).

  Lemma exists_in_kinds kind l : heap_exists g (kind, l) -> In kind kinds /\ nth kind (arities g) O = List.length l.
  Proof.
    intros [E _]. cbn [fst snd] in E. split; [|now apply nth_error_nth]. apply in_seq. split; [lia|].
    apply nth_error_Some. cbn. congruence.
  Qed.

  Definition every_heap {A} `{Ordered A} (M : heap_reader A) (judge : A -> answer unit) : answer unit :=
    for_each kinds (judge_kind M judge).

  Theorem every_heap_sound {A} `{Ordered A} (M : heap_reader A) judge p u : every_heap M judge = Yes u -> says M p ->
    forall h, heap_exists g h -> exists a, p h a /\ judge a = Yes tt.
  Proof.
    intros Hall HM [kind l] Hh. destruct (exists_in_kinds _ _ Hh) as [Hkind E].
    apply (for_each_yes _ _ _ Hall) in Hkind. unfold judge_kind in Hkind. rewrite E in Hkind. clear Hall E.
    set (tracks := seq 0 _) in *. set (M' := only_if _ _) in Hkind.
    assert (HM' : describes b M' (fun x all =>
      heap_exists g (kind, map x tracks) -> exists a, all = [a] /\ p (kind, map x tracks) a)).
    { unfold M', only_if. eapply describes_both; [apply decides_existing|..].
      - apply (describes_converted _ _ _ _ (fun x all => exists a, all = [a] /\ p (kind, map x tracks) a) (HM _ _)).
        eauto.
      - now intros x ok all <- Hall ->. }
    apply (guarded_tells b (List.length l)) in HM'. destruct (guarded _ _ _) as [m|]; [|easy].
    destruct (can_be_written b l) as (c & [s Hs]%(arrives_somewhere m) & Hc).
    destruct (HM' m c s eq_refl Hs) as [Hcount [[Hp _]|[_ []]]]; [|apply Hc]. specialize (Hp _ Hc). cbv beta in Hp.
    replace (map _ tracks) with l in Hp.
    - destruct (Hp Hh) as (a & E & Ha). exists a. split; [easy|].
      apply for_each_yes with (x := s) in Hkind; [|apply in_range; lia]. rewrite E in Hkind. cbn [for_each] in Hkind.
      now destruct (judge a) as [[]|].
    - subst tracks. clear. induction l as [|n l IH]; [easy|]. cbn [List.length seq map].
      rewrite <- seq_shift, map_map. now f_equal.
  Qed.

  (** * Functions of heaps *)

  Definition spelling_of (f : list spelling) (kind : nat) : spelling := nth kind f (By_table [0%N] 1 0).

  Definition natural_at (f : list spelling) (h : sized_heap) : N := Z.to_N (at_heap b f h).

  Definition number_reader (f : list spelling) : heap_reader N := fun kind => outputs_spelled b (spelling_of f kind).

  Lemma number_reader_gives f : gives (number_reader f) (natural_at f).
  Proof.
    intros kind tracks. apply (describes_weaken _ _ _ _ (computes_spelled _ _ _)). intros x n E.
    unfold natural_at, at_heap. cbn [fst snd]. fold (spelling_of f kind). lia.
  Qed.

  Definition set_reader (f : list spelling) : heap_reader bool :=
    fun kind tracks => converted (N.eqb 1) (number_reader f kind tracks).

  Lemma set_reader_gives f : gives (set_reader f) (in_set b f).
  Proof.
    intros kind tracks. apply (describes_converted _ _ _ _ _ (number_reader_gives _ _ _)). intros x n ->.
    unfold natural_at, in_set. apply eq_iff_eq_true. rewrite N.eqb_eq, Z.eqb_eq. lia.
  Qed.

  (** * The labels of options *)

  (** l has what f gives for the options of h, and nothing else. *)
  Definition lists_options {B} (f : list sized_heap -> B) (h : sized_heap) (l : list B) : Prop :=
    forall s, In s l <-> exists parts, options_by g h parts /\ f parts = s.

  Definition options_reader {A B} `{Ordered A} `{Ordered B} (M : heap_reader A) (add : A -> B -> B) (none : B) :
    heap_reader (list B) := option_labels b g (fun _ => M) add none [].

  Lemma options_reader_says {A B} `{Ordered A} `{Ordered B} (M : heap_reader A) (add : A -> B -> B) none f :
    gives M f -> says (options_reader M add none) (lists_options (fold_right (fun h => add (f h)) none)).
  Proof.
    intros HM kind tracks. exact (collects_labels b g (fun _ => M) add none (fun _ => f) [] kind tracks (fun _ => HM)).
  Qed.

  Lemma options_reader_agrees {A B} `{Ordered A} `{Ordered B} (M : heap_reader A) (add : A -> B -> B) none f f' :
    gives M f -> (forall h, heap_exists g h -> f h = f' h) ->
    says (options_reader M add none) (lists_options (fold_right (fun h => add (f' h)) none)).
  Proof.
    intros HM%(options_reader_says _ add none) E kind tracks. apply (describes_weaken _ _ _ _ (HM kind tracks)).
    intros x l Hl s. rewrite (Hl s). assert (Hsame : forall parts, Forall (heap_exists g) parts ->
      fold_right (fun h => add (f h)) none parts = fold_right (fun h => add (f' h)) none parts).
    { induction 1; cbn [fold_right]; f_equal; auto. }
    split; intros (parts & Hparts & <-); exists parts; now rewrite (Hsame _ (options_exist _ _ _ Hparts)).
  Qed.

  (** Judges each heap by its label and those of its options. The automaton for a kind's label is built once. *)
  Definition every_record {A B} `{Ordered A} `{Ordered B} (M : heap_reader A) (add : A -> B -> B) (none : B)
    (judge : A * list B -> answer unit) : answer unit :=
    let first_tracks kind := seq 0 (nth kind (arities g) O) in
    let built := memoise (count_of kinds) (fun k => M (N.to_nat k) (first_tracks (N.to_nat k))) in
    let M kind tracks :=
      if list_eq_dec Nat.eq_dec tracks (first_tracks kind) then recall built (N.of_nat kind) else M kind tracks in
    every_heap (together M (options_reader M add none)) judge.

  Theorem every_record_sound {A B} `{Ordered A} `{Ordered B} (M : heap_reader A) (add : A -> B -> B) none judge f f' u :
    every_record M add none judge = Yes u -> gives M f -> (forall h, heap_exists g h -> f h = f' h) ->
    forall h, heap_exists g h ->
    exists options, lists_options (fold_right (fun h => add (f' h)) none) h options /\ judge (f' h, options) = Yes tt.
  Proof.
    unfold every_record. set (M' := fun kind tracks => _). intros Hall HM E h Hh. assert (HM' : gives M' f).
    { intros kind tracks. unfold M'. rewrite recall_memoise, Nat2N.id.
      destruct (list_eq_dec _ _ _) as [<-|]; apply HM. }
    pose proof (says_together _ _ _ _ HM' (options_reader_agrees _ add none _ _ HM' E)) as Hsays.
    destruct (every_heap_sound _ _ _ _ Hall Hsays h Hh) as ([own options] & [Eown Hoptions] & Hjudge).
    exists options. now rewrite <- (E h Hh), <- Eown.
  Qed.
End EveryHeap.
