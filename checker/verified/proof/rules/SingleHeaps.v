(** The claims [misere], [normal] and [differ], which speak of single heaps. *)

From Coq Require Import String List NArith Lia Bool.
From Misere Require Import Spec Answer Tables Play SortedSets Branches Machines Products Deciding Lines EveryHeap Sums.
Import ListNotations.

Section SingleHeaps.
  Variables (b : numeration) (g : rule_book) (set : list spelling).

  (** * From what is known *)

  (** The set is that of the heaps at which M gives [true]. *)
  Definition check_same (M : heap_reader bool) (if_in if_out : string) : answer unit :=
    every_heap b g (together (set_reader b set) M) (fun '(claimed, known) =>
      require (Bool.eqb claimed known) (if claimed then if_in else if_out) []).

  Lemma check_same_sound M f if_in if_out u :
    check_same M if_in if_out = Yes u -> gives b M f -> forall h, heap_exists g h -> in_set b set h = f h.
  Proof.
    intros H HM h Hh.
    destruct (every_heap_sound _ _ _ _ _ _ H (says_together _ _ _ _ _ (set_reader_gives b set) HM) h Hh)
      as ([claimed known] & [<- <-] & E%require_yes). now apply eqb_prop.
  Qed.

  (** * Where no move splits *)

  Definition is_single (X : list sized_heap) : Prop := X = [] \/ exists h, X = [h] /\ heap_exists g h.

  (** [at_end] says whether the empty position is P. *)
  Definition called (at_end : bool) (X : list sized_heap) : bool := hd at_end (map (in_set b set) X).

  (** [judge] is told whether the heap is in the set, whether it has an option, and whether an option is called P. *)
  Definition check_unsplit (at_end : bool) (judge : bool -> bool -> bool -> answer unit) : answer unit :=
    every_record b g (set_reader b set) cons [] (fun '(own, options) =>
      expect (forallb (fun parts => is_nil (tl parts)) options) "a move from @ splits" [] ;;
      judge own (negb (is_nil options)) (existsb (hd at_end) options)).

  Lemma check_unsplit_sound at_end judge u : check_unsplit at_end judge = Yes u ->
    (forall X Y, is_single X -> move (options_by g) X Y -> is_single Y) /\
    forall h, heap_exists g h -> exists moves wins, judge (in_set b set h) moves wins = Yes tt /\
      (moves = true <-> exists Y, move (options_by g) [h] Y) /\
      (wins = true <-> exists Y, move (options_by g) [h] Y /\ called at_end Y = true).
  Proof.
    intros H. pose proof (every_record_sound _ _ _ _ _ _ _ _ _ H (set_reader_gives b set) (fun _ _ => eq_refl)) as Hall.
    clear H. split; [intros X Y [->|(h & -> & Hh)] Hmove; [now apply move_nil in Hmove|]|intros h Hh].
    all: destruct (Hall h Hh) as (options & Hoptions & H); cbv beta iota in H; passed H Hsplit.
    all: change (lists_options g (map (in_set b set)) h options) in Hoptions.
    - apply move_single in Hmove. rewrite forallb_forall in Hsplit.
      assert (Hin : In (map (in_set b set) Y) options) by (apply Hoptions; eauto). apply Hsplit in Hin.
      apply options_exist in Hmove. destruct Hmove as [|part [] Hpart]; [now left|right; eauto|easy].
    - do 2 eexists. split; [exact H|]. setoid_rewrite move_single. split; [|rewrite existsb_exists]; split.
      + destruct options as [|s ?]; [easy|]. destruct (proj1 (Hoptions s) (in_eq _ _)) as (parts & ? & _). eauto.
      + intros [Y HY]. destruct options; [|easy]. destruct (proj2 (Hoptions (map (in_set b set) Y))). eauto.
      + intros (? & (Y & ? & <-)%Hoptions & ?). eauto.
      + intros (Y & ? & ?). exists (map (in_set b set) Y). split; [apply Hoptions; eauto|easy].
  Qed.

  Hypothesis ends : forall X, play_ends (options_by g) X.

  Definition check_misere_unsplit : answer unit :=
    check_unsplit false (fun own moves wins =>
      if own then
        require moves "the misère condition fails: @ is in the set, but has no option" [] ;;
        require (negb wins) "the misère condition fails: @ is in the set, and so is an option of it" []
      else
        require (negb moves || wins)
          "the misère condition fails: @ has an option, and neither it nor any option is in the set" []).

  Theorem check_misere_unsplit_sound u : check_misere_unsplit = Yes u -> claim_holds g b (Misere_set set).
  Proof.
    intros [Hclosed Hall]%check_unsplit_sound h Hh.
    apply (consistent_play _ is_single (called false) ends Hclosed); [..|right; eauto]; clear h Hh.
    all: intros X [->|(h & -> & (moves & wins & H & Hmoves & Hwins)%Hall)] E; try (cbn in E; rewrite E in H).
    - easy.
    - passed H Hsome. apply require_yes in H. split; [now apply Hmoves|]. intros Y HY. apply not_true_iff_false.
      intros HP. rewrite (proj2 Hwins) in H; [easy|eauto].
    - left. apply move_nil.
    - apply require_yes, orb_prop in H as [H|H]; [left|right; now apply Hwins]. intros Y HY.
      rewrite (proj2 Hmoves) in H; [easy|eauto].
  Qed.

  Definition check_normal_unsplit : answer unit :=
    check_unsplit true (fun own _ wins =>
      if own then require (negb wins) "the normal condition fails: @ is in the set, and an option of it is called P" []
      else require wins "the normal condition fails: @ is not in the set, and no option of it is called P" []).

  Theorem check_normal_unsplit_sound u : check_normal_unsplit = Yes u -> claim_holds g b (Normal_set set).
  Proof.
    intros [Hclosed Hall]%check_unsplit_sound h Hh.
    apply (consistent_normal_play _ is_single (called true) ends Hclosed); [..|right; eauto]; clear h Hh.
    - intros X Y [->|(h & -> & (moves & wins & H & _ & Hwins)%Hall)] E HY; [now apply move_nil in HY|].
      cbn in E. rewrite E in H. apply require_yes in H. apply not_true_iff_false. intros HP.
      rewrite (proj2 Hwins) in H; [easy|eauto].
    - intros X [->|(h & -> & (moves & wins & H & _ & Hwins)%Hall)] E; [easy|]. cbn in E. rewrite E in H.
      now apply require_yes, Hwins in H.
  Qed.

  (** * The two plays *)

  Definition check_differ (misere normal : list spelling) : answer unit :=
    check_same (fun kind tracks => both xorb (set_reader b misere kind tracks) (set_reader b normal kind tracks))
      "the differ condition fails: @ is in the set, but has the same outcome in the two plays"
      "the differ condition fails: @ is not in the set, but has different outcomes in the two plays".

  Theorem check_differ_sound misere normal u :
    claim_holds g b (Misere_set misere) -> claim_holds g b (Normal_set normal) ->
    check_differ misere normal = Yes u -> claim_holds g b (Differ_set set).
  Proof.
    intros Hmisere Hnormal H h Hh. destruct (Hmisere h Hh) as [-> ->], (Hnormal h Hh) as [-> ->].
    rewrite (check_same_sound _ (fun h => xorb (in_set b misere h) (in_set b normal h)) _ _ _ H); [| |easy].
    - clear. destruct (in_set b misere h), (in_set b normal h); cbn; intuition easy.
    - intros kind tracks. eapply describes_both; [apply set_reader_gives..|]. now intros x ? ? -> ->.
  Qed.
End SingleHeaps.
