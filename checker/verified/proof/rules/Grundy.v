(** The claim [values]. If they are bounded, an automaton gives the values of a heap's options as its output.
    Otherwise it reads a value on a further track, and says whether an option has it. *)

From Coq Require Import String List NArith ZArith Lia Bool.
From Misere Require Import Spec Answer Tables SortedSets Branches Machines Products Deciding Piecewise Formulas
  Spellings Lines EveryHeap Sums.
Import ListNotations.
Local Open Scope N_scope.

Section Grundy.
  Variables (b : numeration) (g : rule_book) (values : list spelling).

  Let v := natural_at b values.

  Definition value_on (kind : nat) (tracks : list nat) : piecewise := of_spelling b (spelling_of values kind) tracks.

  Lemma means_value kind tracks : means b (value_on kind tracks) (fun x => at_heap b values (kind, map x tracks)).
  Proof. apply means_spelling. Qed.

  Definition value_compared (r : comparator) (track : nat) : heap_reader bool :=
    fun kind tracks => compared b r (variable track) (value_on kind tracks).

  Lemma decides_value r track kind tracks : decides b (value_compared r track kind tracks)
    (fun x => compares r (Z.of_N (x track)) (at_heap b values (kind, map x tracks)) = true).
  Proof. apply decides_compared; [apply means_variable|apply means_value]. Qed.

  Definition no_negative_value : Prop := forall h, heap_exists g h -> at_heap b values h = Z.of_N (v h).

  (** * The options that have the value on a track *)

  Section Marked.
    (** An option is marked if one of its heaps is. *)
    Variables (mark_reader : heap_reader bool) (mark : sized_heap -> bool).

    Definition part_with_value (variables : list nat) (track : nat) : nat * list term -> automaton (list bool) :=
      at_part b g (fun outer kind tracks =>
        only_if (value_compared Is (hd O outer) kind tracks) (alone (mark_reader kind tracks))) variables [track].

    Fixpoint sum_with_value (variables : list nat) (track : nat) (sum : list (nat * list term)) :
      automaton (list bool) :=
      match sum with
      | [] => only_if (compared b Is (variable track) (fixed 0)) (constant [false])
      | [written] => part_with_value variables track written
      | written :: rest =>
          over_all b 2 (only_if (is_xor b 0 1 (2 + track))
            (both (all_pairs orb) (part_with_value (further 2 variables) 0 written)
                                  (sum_with_value (further 2 variables) 1 rest)))
      end.

    (** The value is on track 0, and the heap after it. *)
    Definition options_with_value : heap_reader (list bool) := fun kind tracks =>
      of_options b g (fun variables outer => sum_with_value variables (hd O outer)) [O] kind (further 1 tracks).

    Hypothesis marks : gives b mark_reader mark.
    Hypothesis signs : no_negative_value.

    Lemma collects_part variables track written : collects b (part_with_value variables track written) (fun x a =>
      exists h, is_written (map x variables) written h /\ heap_exists g h /\ v h = x track /\ mark h = a).
    Proof.
      eapply collects_iff.
      { apply (collects_at_part _ _ _ (fun l h a => (Z.of_N (hd 0%N l) =? at_heap b values h)%Z = true /\ mark h = a)).
        intros d kind tracks. apply collects_only_if; [apply decides_value|apply collects_alone, marks]. }
      intros x a. cbn [map hd].
      split; intros (h & ? & Hh & E & ?); exists h; rewrite Z.eqb_eq, (signs h Hh), N2Z.inj_iff in *; auto.
    Qed.

    Lemma collects_sum sum : forall variables track, collects b (sum_with_value variables track sum) (fun x a =>
      exists parts, leaves g (map x variables) sum parts /\ total v parts = x track /\ existsb mark parts = a).
    Proof.
      induction sum as [|written [|next rest] IH]; intros variables track.
      - unfold sum_with_value, only_if.
        eapply describes_both; [|apply describes_constant with (p := fun _ => eq [false])|].
        { apply decides_compared; [apply means_variable|apply means_fixed]. }
        { easy. }
        cbn [compares]. intros x ok ? E <- a. setoid_rewrite leaves_nil. rewrite Z.eqb_eq in E. split.
        + destruct ok; [intros [<-|[]]|easy]. exists []. cbn. intuition lia.
        + intros (? & -> & Ezero & <-). rewrite (proj2 E); [now left|now rewrite <- Ezero].
      - apply (collects_iff _ _ _ _ (collects_part _ _ _)). intros x a. setoid_rewrite leaves_cons.
        setoid_rewrite leaves_nil. split.
        + intros (h & ? & ? & <- & <-). exists [h]. rewrite total_single. cbn [existsb]. rewrite orb_false_r. eauto 8.
        + intros (? & (h & ? & -> & ? & ? & ->) & <- & <-). exists h. rewrite total_single. cbn.
          now rewrite orb_false_r.
      - set (later := next :: rest) in *. change (sum_with_value _ _ _) with
          (over_all b 2 (only_if (is_xor b 0 1 (2 + track))
            (both (all_pairs orb) (part_with_value (further 2 variables) 0 written)
                                  (sum_with_value (further 2 variables) 1 later)))).
        clearbody later. eapply collects_iff.
        { apply collects_over_all, collects_only_if; [apply decides_xor|].
          apply collects_pairs; [apply collects_part|apply IH]. }
        intros x a. setoid_rewrite leaves_cons. split.
        + intros ([|m [|n []]] & [=] & E & ? & ? & (h & Hh & ? & Em & <-) & (parts & Hparts & En & <-) & <-).
          rewrite (map_further [m; n]) in Hh, Hparts. cbn in E, Em, En. subst. exists (h :: parts). eauto 8.
        + intros (? & (h & parts & -> & ? & ? & ?) & E & <-). exists [v h; total v parts].
          rewrite (map_further [_; _]). split; [easy|]. split; [easy|]. do 2 eexists. repeat split; eauto.
    Qed.

    Theorem collects_with_value kind tracks : collects b (options_with_value kind tracks) (fun x a => exists parts,
      options_by g (kind, map x (further 1 tracks)) parts /\ total v parts = x O /\ existsb mark parts = a).
    Proof.
      refine (collects_options b g _ [O] kind _ (fun l parts a => total v parts = hd 0 l /\ existsb mark parts = a) _).
      intros variables u sum. apply collects_sum.
    Qed.
  End Marked.

  (** * Values as outputs *)

  Definition are_at_most (most : N) : answer unit :=
    every_heap b g (fun kind tracks => compared b At_most (value_on kind tracks) (fixed (Z.of_N most)))
      (fun ok => require ok "" []).

  (** No automaton finds an xor in Fibonacci digits. So there a bound is sought for values that are given by terms. *)
  Definition bounded_reader : option (heap_reader N) :=
    if forallb is_bounded values then Some (number_reader b values)
    else option_map (fun most kind tracks => capped b most (value_on kind tracks))
      (find (fun most => if are_at_most most then true else false)
            match b with Binary => [] | Fibonacci => [1; 3; 7; 15; 31; 63; 127] end).

  Lemma bounded_reader_sound M :
    bounded_reader = Some M -> exists f, gives b M f /\ forall h, heap_exists g h -> f h = v h.
  Proof.
    unfold bounded_reader. destruct (forallb _ _); [intros [= <-]; exists v; split; [apply number_reader_gives|easy]|].
    destruct (find _ _) as [most|] eqn:E; [intros [= <-]|discriminate]. apply find_some in E as [_ E].
    exists (fun h => N.min most (v h)). split; [intros kind tracks; apply computes_capped, means_value|]. intros h Hh.
    destruct (are_at_most most) eqn:H; [|discriminate].
    eapply every_heap_sound with (p := fun h ok => ok = true <-> (at_heap b values h <=? Z.of_N most)%Z = true)
      in H as (ok & Hok & H%require_yes); [|intros kind tracks|exact Hh].
    - apply Hok, Z.leb_le in H. unfold v, natural_at. lia.
    - exact (decides_compared b At_most _ _ _ _ (means_value kind tracks) (means_fixed b _)).
  Qed.

  (** * The check *)

  Definition same_value : answer unit := No Rejected "the values condition fails: @ has an option of its own value" [].

  Definition skipped_value : answer unit :=
    No Rejected "the values condition fails: @ lacks an option of a smaller value" [].

  Definition judge_bounded (found : N * list N) : answer unit :=
    let (own, options) := found in
    let reached := set_of options in
    (if member reached own then same_value else Yes tt) ;;
    for_each (range 0 (N.min own (count_of options + 1))) (fun n =>
      require (member reached n) "the values condition fails: @ has no option of the smaller value #" [n]) ;;
    if own <=? count_of options then Yes tt else skipped_value.

  Definition check_bounded (M : heap_reader N) : answer unit := every_record b g M N.lxor 0 judge_bounded.

  Lemma check_bounded_sound M u :
    bounded_reader = Some M -> check_bounded M = Yes u -> forall h, heap_exists g h -> has_mex (options_by g) v h.
  Proof.
    intros (f & Hown & Hf)%bounded_reader_sound H h Hh.
    destruct (every_record_sound _ _ _ _ _ _ _ _ _ H Hown Hf h Hh) as (options & Hoptions & Hjudge).
    unfold judge_bounded in Hjudge. passed Hjudge Hsame. passed Hjudge Hall.
    destruct (N.leb_spec (v h) (count_of options)); [|easy]. split.
    - intros parts Hparts E. rewrite (proj2 (member_set_of _ _)) in Hsame; [easy|]. apply Hoptions. eauto.
    - intros n Hn. apply Hoptions, member_set_of. eapply require_yes, Hall, in_range. lia.
  Qed.

  (** [true] for an option of the heap's own value, and [false] for a smaller value that no option has. *)
  Definition faults_reader : heap_reader (list bool) := fun kind tracks =>
    let reached := inhabited (options_with_value (fun _ _ => constant false) kind tracks) in
    let against r := value_compared r 0 kind (further 1 tracks) in
    let fault '(same, less) (is_reached : bool) :=
      if is_reached then if (same : bool) then [true] else [] else if (less : bool) then [false] else [] in
    over_all b 1 (both fault (both pair (against Is) (against Below)) reached).

  Lemma faults_reader_says : no_negative_value ->
    says b faults_reader (fun h faults => heap_exists g h -> faults = [] -> has_mex (options_by g) v h).
  Proof.
    intros Hsigns kind tracks.
    pose (right h n := let reached := exists parts, options_by g h parts /\ total v parts = n in
      (Z.of_N n = at_heap b values h -> ~ reached) /\ ((Z.of_N n < at_heap b values h)%Z -> reached)).
    eapply describes_weaken.
    { apply describes_over_all with (p := fun x l => l = [] -> right (kind, map x (further 1 tracks)) (x O)).
      eapply describes_both.
      - eapply describes_both with (r := fun x '(same, less) =>
          let own := at_heap b values (kind, map x (further 1 tracks)) in
          (same = true <-> Z.of_N (x O) = own) /\ (less = true <-> (Z.of_N (x O) < own)%Z)); [apply decides_value..|].
        intros x same less. cbn [compares]. now rewrite Z.eqb_eq, Z.ltb_lt.
      - apply decides_inhabited, (collects_with_value _ (fun _ => false)); [|easy]. intros ? ?.
        now apply describes_constant.
      - intros x [same less] reached [Hsame Hless] Hreached E. unfold right. rewrite <- Hsame, <- Hless.
        split; intros ->.
        + intros (parts & ? & ?). rewrite (proj2 Hreached) in E; [easy|eauto].
        + destruct reached; [|easy]. destruct (proj1 Hreached eq_refl) as (? & ? & ? & ? & _). eauto. }
    intros x faults Hall Hh ->. assert (Hright : forall n, right (kind, map x tracks) n).
    { intros n. destruct (Hall [n] eq_refl) as (? & H & ->%incl_l_nil). rewrite (map_further [n]) in H. now apply H. }
    unfold right in Hright. rewrite (Hsigns _ Hh) in Hright. split.
    - intros parts Hparts E. apply (proj1 (Hright _) eq_refl). eauto.
    - intros n Hn. apply Hright. lia.
  Qed.

  Definition check_values : answer unit :=
    every_heap b g (fun kind tracks => compared b At_least (value_on kind tracks) (fixed 0))
      (fun ok => require ok "the values condition fails: @ has a negative value" []) ;;
    match bounded_reader with
    | Some M => check_bounded M
    | None =>
        every_heap b g faults_reader (fun faults =>
          match faults with [] => Yes tt | true :: _ => same_value | false :: _ => skipped_value end)
    end.

  Definition are_grundy_values : Prop := no_negative_value /\ forall h, heap_exists g h -> has_mex (options_by g) v h.

  Theorem check_values_sound u : check_values = Yes u -> are_grundy_values.
  Proof.
    unfold check_values. intros H. step H ? Hcheck. assert (Hsigns : no_negative_value).
    { intros h Hh. eapply every_heap_sound with (p := fun h ok => ok = true <-> (0 <=? at_heap b values h)%Z = true)
        in Hcheck as (ok & Hok & E%require_yes); [|intros kind tracks|exact Hh].
      - apply Hok, Z.leb_le in E. unfold v, natural_at. lia.
      - exact (decides_compared b At_least _ _ _ _ (means_value kind tracks) (means_fixed b 0)). }
    split; [easy|]. destruct bounded_reader eqn:HM; [exact (check_bounded_sound _ _ HM H)|]. intros h Hh.
    destruct (every_heap_sound _ _ _ _ _ _ H (faults_reader_says Hsigns) h Hh) as ([|[]] & Hmex & E); [auto|easy..].
  Qed.

  (** * The claim *)

  Lemma xor_is_total X :
    no_negative_value -> Forall (heap_exists g) X -> xor_of (at_heap b values) X = Z.of_N (total v X).
  Proof.
    intros Hsigns. unfold xor_of, total. induction 1 as [|h X Hh _ IH]; [easy|]. cbn [fold_right].
    now rewrite IH, Hsigns, of_N_lxor.
  Qed.

  Theorem values_hold :
    (forall X, play_ends (options_by g) X) -> are_grundy_values -> claim_holds g b (Has_values values).
  Proof.
    intros Hends [Hsigns Hmex]. split.
    - intros h Hh. destruct (Hmex h Hh) as [Hsame Hless]. unfold is_mex. rewrite (Hsigns h Hh). split; [lia|split].
      + intros parts Hparts. rewrite xor_is_total by eauto using options_exist. apply Hsame in Hparts. lia.
      + intros n Hn. destruct (Hless (Z.to_N n)) as (parts & Hparts & E); [lia|]. exists parts.
        rewrite xor_is_total by eauto using options_exist. split; [easy|lia].
    - intros X HX. pose proof (sprague_grundy _ _ _ Hends (options_exist g) Hmex X HX) as H.
      unfold normal_P_exactly_if in *. now rewrite xor_is_total, (N2Z.inj_iff _ 0), <- N.eqb_eq.
  Qed.
End Grundy.
