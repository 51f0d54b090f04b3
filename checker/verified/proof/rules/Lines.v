(** From the lines of the rules to automata that read a heap, and collect something of each of its options. *)

From Coq Require Import List NArith ZArith Arith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Machines Products Guessing Deciding Piecewise Formulas.
Import ListNotations.

(** Where the tracks stand once k more are put in front. *)
Definition further (k : nat) (tracks : list nat) : list nat := map (Nat.add k) tracks.

Lemma map_further l x tracks : map (prepend l x) (further (length l) tracks) = map x tracks.
Proof. unfold further. rewrite map_map. apply map_ext. intros i. now induction l. Qed.

Lemma map_front l x : map (prepend l x) (seq 0 (length l)) = l.
Proof. induction l as [|n l IH]; [easy|]. cbn [length seq map]. rewrite <- seq_shift, map_map. now f_equal. Qed.

Lemma options_exist g h parts : options_by g h parts -> Forall (heap_exists g) parts.
Proof. now intros (_ & H & _). Qed.

Section Lines.
  Variables (b : numeration) (g : rule_book).

  Definition existing (kind : nat) (tracks : list nat) : automaton bool :=
    let meets_line l :=
      match l with Where k c => if k =? kind then of_condition b tracks c else constant true | _ => constant true end in
    let is_where l := match l with Where _ _ => true | _ => false end in
    match nth_error (arities g) kind with
    | Some d => if d =? length tracks then all_of meets_line (long_filter is_where (lines g)) else None
    | None => None
    end.

  Lemma decides_existing kind tracks : decides b (existing kind tracks) (fun x => heap_exists g (kind, map x tracks)).
  Proof.
    unfold existing, heap_exists. cbn [fst snd]. destruct (nth_error _ _) as [d|]; [|easy].
    destruct (Nat.eqb_spec d (length tracks)) as [->|]; [|easy]. eapply decides_iff.
    - apply decides_all with (p := fun l x => forall c, l = Where kind c -> meets (map x tracks) c = true).
      intros [k c|]; [|now apply describes_constant].
      destruct (Nat.eqb_spec k kind) as [->|]; [by_parts|apply describes_constant]; intuition (auto; congruence).
    - intros x. rewrite map_length, long_filter_spec. setoid_rewrite filter_In.
      split; [intros H; split; [easy|]; intros c Hc; now apply (H (Where kind c))|]. intros [_ H] l [Hl _] c ->. auto.
  Qed.

  (** * One part of an option *)

  Definition is_written (x : list N) (written : nat * list term) (part : sized_heap) : Prop :=
    fst written = fst part /\ map (evaluate x) (snd written) = map Z.of_N (snd part).

  Fixpoint arguments_are (variables : list nat) (terms : list term) (first : nat) : automaton bool :=
    match terms with
    | [] => constant true
    | t :: rest =>
        conjunction (compared b Is (of_term b variables t) (variable first)) (arguments_are variables rest (S first))
    end.

  Lemma decides_arguments variables terms : forall first, decides b (arguments_are variables terms first)
    (fun x => map (evaluate (map x variables)) terms = map Z.of_N (map x (seq first (length terms)))).
  Proof.
    induction terms as [|t terms IH]; intros first; [now apply describes_constant|]. cbn [arguments_are]. by_parts.
    intros x. cbn [compares map length seq]. rewrite Z.eqb_eq. split; [now intros [-> ->]|now intros [= -> ->]].
  Qed.

  (** M is given some [outer] tracks, a kind, and the tracks of a heap of that kind. *)
  Definition at_part {A} `{Ordered A} (M : list nat -> nat -> list nat -> automaton (list A))
    (variables outer : list nat) (written : nat * list term) : automaton (list A) :=
    let (kind, terms) := written in
    let d := length terms in
    let is_part := conjunction (arguments_are (further d variables) terms 0) (existing kind (seq 0 d)) in
    over_all b d (only_if is_part (M (further d outer) kind (seq 0 d))).

  Lemma collects_at_part {A} `{Ordered A} M (p : list N -> sized_heap -> A -> Prop) variables outer written :
    (forall d k tracks,
      collects b (M (further d outer) k tracks) (fun x => p (map x (further d outer)) (k, map x tracks))) ->
    collects b (at_part M variables outer written) (fun x a =>
      exists part, is_written (map x variables) written part /\ heap_exists g part /\ p (map x outer) part a).
  Proof.
    intros HM. destruct written as [kind terms]. eapply collects_iff.
    { apply collects_over_all, collects_only_if; [|now apply HM].
      apply decides_and; [apply decides_arguments|apply decides_existing]. }
    intros x a. unfold is_written. cbn [fst snd]. split.
    - intros (l & <- & Hl). rewrite !map_further, map_front in Hl. now exists (kind, l).
    - intros ([k l] & [E Hl] & Hpart). cbn [fst snd] in *. subst k. exists l.
      replace (length terms) with (length l) by now rewrite <- (map_length Z.of_N), <- Hl, map_length.
      now rewrite !map_further, map_front.
  Qed.

  (** * All the options *)

  Definition leaves (x : list N) (sum : list (nat * list term)) (parts : list sized_heap) : Prop :=
    Forall2 (is_written x) sum parts /\ Forall (heap_exists g) parts.

  Lemma leaves_nil x parts : leaves x [] parts <-> parts = [].
  Proof. split; [now intros [H _]; inversion H|intros ->; now split]. Qed.

  Lemma leaves_cons x written sum parts : leaves x (written :: sum) parts <->
    exists part rest, parts = part :: rest /\ is_written x written part /\ heap_exists g part /\ leaves x sum rest.
  Proof.
    unfold leaves. split; [intros [H Hparts]; inversion H; subst; inversion Hparts; eauto 7|].
    intros (part & rest & -> & ? & ? & ? & ?). auto.
  Qed.

  Section Options.
    Context {A : Type} `{Ordered A}.

    (** It is given the tracks of a line's variables, the outer tracks, and the sum on the right of the line. *)
    Variable of_sum : list nat -> list nat -> list (nat * list term) -> automaton (list A).
    Variables (outer : list nat) (kind : nat) (tracks : list nat).

    Definition add_line (found : automaton (list A)) (l : line) : automaton (list A) :=
      match l with
      | Arrow k u sum guard =>
          if k =? kind then
            let variables := further u tracks ++ seq 0 u in
            let allowed := match guard with Some c => of_condition b variables c | None => constant true end in
            both union found (over_all b u (only_if allowed (of_sum variables (further u outer) sum)))
          else found
      | Where _ _ => found
      end.

    Definition of_options : automaton (list A) :=
      only_if (existing kind tracks) (fold_left add_line (lines g) (constant [])).

    Theorem collects_options (p : list N -> list sized_heap -> A -> Prop) :
      (forall variables u sum, collects b (of_sum variables (further u outer) sum)
        (fun x a => exists parts, leaves (map x variables) sum parts /\ p (map x (further u outer)) parts a)) ->
      collects b of_options
        (fun x a => exists parts, options_by g (kind, map x tracks) parts /\ p (map x outer) parts a).
    Proof.
      intros Hsum. pose (gives l x a := exists unknowns sum guard parts,
        l = Arrow kind (length unknowns) sum guard /\
        (forall c, guard = Some c -> meets (map x tracks ++ unknowns) c = true) /\
        leaves (map x tracks ++ unknowns) sum parts /\ p (map x outer) parts a).
      assert (Hline : forall found q l, collects b found q ->
        collects b (add_line found l) (fun x a => q x a \/ gives l x a)).
      { intros found q l Hq. destruct l as [|k u sum guard]; cbn [add_line]; [|destruct (Nat.eqb_spec k kind) as [->|]].
        1, 3: apply (collects_iff _ _ _ _ Hq); intros x a; split; [auto|now intros [|(? & ? & ? & ? & [=] & _)]].
        set (variables := _ ++ _).
        eapply describes_both; [exact Hq|apply collects_over_all, collects_only_if; [|apply Hsum]|].
        { instantiate (1 := fun x => forall c, guard = Some c -> meets (map x variables) c = true).
          destruct guard; [by_parts|apply describes_constant]; intuition (auto; congruence). }
        cbv beta. intros x old new Hold Hnew a. rewrite in_union, Hold, Hnew. apply or_iff_compat_l. subst variables.
        split.
        - intros (l & <- & Hguard & parts & Hparts). rewrite map_app, !map_further, map_front in *.
          now exists l, sum, guard, parts.
        - intros (l & ? & ? & parts & [= -> <- <-] & Hguard & Hparts). exists l.
          rewrite map_app, !map_further, map_front. eauto. }
      assert (Hlines : collects b (fold_left add_line (lines g) (constant []))
        (fun x a => exists l, In l (lines g) /\ gives l x a)).
      { induction (lines g) as [|l ls IH] using rev_ind.
        { apply describes_constant. split; [easy|now intros (? & [] & _)]. }
        rewrite fold_left_app. apply (collects_iff _ _ _ _ (Hline _ _ l IH)). intros x a. setoid_rewrite in_app_iff.
        cbn [In]. split; [intros [(? & ? & ?)|]|intros (? & [|[<-|[]]] & ?)]; eauto. }
      apply (collects_iff _ _ _ _ (collects_only_if _ _ _ _ _ (decides_existing _ _) Hlines)). intros x a. split.
      - intros (Hheap & ? & Hl & unknowns & sum & guard & parts & -> & Hguard & [] & Hp). exists parts.
        split; [|easy]. split; [easy|]. split; [easy|]. now exists unknowns, sum, guard.
      - intros (parts & (Hheap & Hparts & unknowns & sum & guard & Hl & Hguard & Hwritten) & Hp). split; [easy|].
        eexists. split; [exact Hl|]. now exists unknowns, sum, guard, parts.
    Qed.
  End Options.

  (** * Options by the labels of their parts *)

  Definition all_pairs {A B C} `{Ordered C} (f : A -> B -> C) (l : list A) (m : list B) : list C :=
    gathered (fun a => gathered (fun s => [f a s]) m) l.

  Lemma in_all_pairs {A B C} `{Ordered C} (f : A -> B -> C) l m c :
    In c (all_pairs f l m) <-> exists a s, In a l /\ In s m /\ f a s = c.
  Proof.
    unfold all_pairs. rewrite in_gathered. setoid_rewrite in_gathered. cbn [In].
    split; [intros (? & ? & ? & ? & [|[]])|intros (? & ? & ? & ? & ?)]; eauto 7.
  Qed.

  Lemma collects_pairs {A B C} `{Ordered C} (f : A -> B -> C) M M' p q : collects b M p -> collects b M' q ->
    collects b (both (all_pairs f) M M') (fun x c => exists a s, p x a /\ q x s /\ f a s = c).
  Proof.
    intros Hp Hq. apply (describes_both _ _ _ _ _ _ _ Hp Hq). intros x l m Hl Hm c. rewrite in_all_pairs.
    setoid_rewrite Hl. now setoid_rewrite Hm.
  Qed.

  Section Labels.
    Context {A B : Type} `{Ordered A} `{Ordered B}.
    Variables (label : list nat -> nat -> list nat -> automaton A) (add : A -> B -> B) (none : B).

    Definition sum_of_labels (variables outer : list nat) (sum : list (nat * list term)) : automaton (list B) :=
      long_fold_right
        (fun written => both (all_pairs add) (at_part (fun o k t => alone (label o k t)) variables outer written))
        (constant [none]) sum.

    Definition option_labels := of_options sum_of_labels.

    Theorem collects_labels (f : list N -> sized_heap -> A) outer kind tracks :
      (forall outer k tracks, computes b (label outer k tracks) (fun x => f (map x outer) (k, map x tracks))) ->
      collects b (option_labels outer kind tracks) (fun x s => exists parts,
        options_by g (kind, map x tracks) parts /\ fold_right (fun h => add (f (map x outer) h)) none parts = s).
    Proof.
      intros Hf. pose (p l parts s := fold_right (fun h => add (f l h)) none parts = s).
      refine (collects_options sum_of_labels outer kind tracks p _). subst p. cbv beta.
      intros variables u sum. unfold sum_of_labels. rewrite long_fold_right_spec.
      induction sum as [|written sum IH]; cbn [fold_right].
      - apply describes_constant. intros x s. setoid_rewrite leaves_nil.
        split; [intros [<-|[]]; now exists []|intros (? & -> & <-); now left].
      - eapply collects_iff.
        { apply collects_pairs; [|exact IH]. apply (collects_at_part _ (fun l h a => f l h = a)).
          intros. now apply collects_alone. }
        intros x s. setoid_rewrite leaves_cons. split.
        + intros (? & ? & (part & ? & ? & <-) & (rest & ? & <-) & <-). exists (part :: rest). eauto 8.
        + intros (? & (part & rest & -> & ? & ? & ?) & <-). do 2 eexists. repeat split; eauto.
    Qed.
  End Labels.
End Lines.
