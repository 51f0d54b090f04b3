(** Play ends: the ranks of a heap are not negative, and fall from it to each part of an option. *)

From Coq Require Import String List NArith ZArith Lia Bool.
From Misere Require Import Spec Answer Play SortedSets Branches Machines Products Deciding Piecewise Formulas Lines
  EveryHeap.
Import ListNotations.
Local Open Scope Z_scope.

Section Order.
  Context {T : Type} (rank : nat -> T -> Z).

  (** Whether the ranks of [part] at these places are less than those of h, lexicographically. *)
  Definition is_lower (places : list nat) (h part : T) : bool :=
    fold_right (fun i later => (rank i part <? rank i h) || (rank i part =? rank i h) && later) false places.

  Lemma lower_is_well_founded places :
    well_founded (fun part h => (forall i, In i places -> 0 <= rank i part) /\ is_lower places h part = true).
  Proof.
    induction places as [|i places IH]; intros h; [now constructor|].
    induction h as [h IHfirst] using (well_founded_ind (Wf_nat.well_founded_ltof _ (fun h => Z.to_nat (rank i h)))).
    induction (IH h) as [h _ IHrest]. constructor. intros part [Hsigns H]. pose proof (Hsigns i (in_eq _ _)).
    unfold Wf_nat.ltof in *. apply orb_prop in H as [H%Z.ltb_lt|[E%Z.eqb_eq H]%andb_prop]; [apply IHfirst; lia|].
    apply IHrest; [auto with datatypes|]. now rewrite E.
  Qed.
End Order.

Section Ranks.
  Variables (b : numeration) (g : rule_book) (ranks : list (list term)).

  Definition rank_term (i kind : nat) : term := nth i (nth kind ranks []) (Numeral 0).
  Definition rank (i : nat) (h : sized_heap) : Z := evaluate (snd h) (rank_term i (fst h)).
  Definition places : list nat := seq 0 (List.length (hd [] ranks)).

  Definition signs_reader : heap_reader bool := fun kind tracks =>
    all_of (fun i => compared b At_least (of_term b tracks (rank_term i kind)) (fixed 0)) places.

  Lemma signs_reader_says : says b signs_reader (fun h ok => ok = true -> forall i, In i places -> 0 <= rank i h).
  Proof.
    intros kind tracks. eapply describes_weaken.
    { apply decides_all. intros i. apply decides_compared; [apply means_term|apply means_fixed]. }
    intros x ok -> H i Hi. now apply Z.leb_le, H.
  Qed.

  Definition lower_part (kind : nat) (outer : list nat) (part_kind : nat) (tracks : list nat) : automaton bool :=
    fold_right (fun i later =>
      let own := of_term b tracks (rank_term i part_kind) in
      let whole := of_term b outer (rank_term i kind) in
      disjunction (compared b Below own whole) (conjunction (compared b Is own whole) later)) (constant false) places.

  Lemma computes_lower kind outer part_kind tracks : computes b (lower_part kind outer part_kind tracks)
    (fun x => is_lower rank places (kind, map x outer) (part_kind, map x tracks)).
  Proof.
    apply computes_truth. unfold lower_part, is_lower. induction places as [|i l IH]; [apply decides_constant|].
    cbn [fold_right]. by_parts. intros x. now rewrite orb_true_iff, andb_true_iff.
  Qed.

  Definition falls_reader : heap_reader (list bool) := fun kind tracks =>
    option_labels b g (lower_part kind) andb true tracks kind tracks.

  Lemma falls_reader_says : says b falls_reader (fun h => lists_options g (forallb (is_lower rank places h)) h).
  Proof.
    intros kind tracks.
    exact (collects_labels b g _ andb true (fun l => is_lower rank places (kind, l)) _ _ _
      (fun outer k t => computes_lower kind outer k t)).
  Qed.

  Definition check_ranks : answer unit :=
    every_heap b g signs_reader (fun ok => require ok "the ranks condition fails: @ has a negative rank" []) ;;
    every_heap b g falls_reader (fun options => for_each options (fun ok =>
      require ok "the ranks condition fails: @ has an option with a heap whose ranks are not less" [])).

  Theorem check_ranks_sound u : check_ranks = Yes u -> forall X, play_ends (options_by g) X.
  Proof.
    intros H X. unfold check_ranks in H. step H ? Hsigns. apply ends_of_heaps, Forall_forall. intros h _.
    induction h as [h IH] using (well_founded_ind (lower_is_well_founded rank places)). constructor.
    intros parts Hparts%move_single. apply ends_of_heaps, Forall_forall. intros part Hpart. apply IH. split.
    - pose proof (proj1 (Forall_forall _ _) (options_exist _ _ _ Hparts) _ Hpart) as Hexists.
      destruct (every_heap_sound _ _ _ _ _ _ Hsigns signs_reader_says _ Hexists) as (ok & Hok & E%require_yes). auto.
    - destruct (every_heap_sound _ _ _ _ _ _ H falls_reader_says _ (proj1 Hparts)) as (options & Hoptions & E).
      revert part Hpart. apply forallb_forall. eapply require_yes, (for_each_yes _ _ _ E), Hoptions. eauto.
  Qed.
End Ranks.
