(** The P-condition and the N-condition of a certificate of infinity, decided by three closures. *)

From Coq Require Import String List NArith ZArith Lia ZifyBool Bool Permutation RelationClasses.
From Misere Require Import Spec Answer Tables Play Partitions.
From Misere Require Import Index Tracking OptionSets Subsets CountingRule Scope.
Import ListNotations.
Local Open Scope Z_scope.

Section Outcomes.
  Variables (R : counting_rule) (options : N -> list position).
  (** The changes of weight up to this size are looked up exactly. *)
  Variable margin : N.

  Definition lowest : Z := Z.min (window_low R) (-1) - Z.of_N margin.
  Definition highest : Z := Z.max (window_high R) 1 + Z.of_N margin.
  Definition follow {A B} := @explore (repeatable_heaps R) (weight_of_heap R) lowest highest A B.

  (** The rule gives this answer for state s, at the tracked weight t changed by e. *)
  Definition surely (P : bool) (t : Z) (s : N) (e : Z) : bool := (Z.abs_N e <=? margin)%N && eqb (calls R s (t + e)) P.

  Notation summarise := (summarise R options).

  (** * The checks *)

  Definition state_index : index N _ := by_key (fun s => s) (plain_list N.eqb).

  (** Follows the rest of a position, beside a repeatable heap that moves. *)
  Definition check_heap_moves : answer unit :=
    let moves := map (fun n => (n, map (fun parts => (parts, net_weight R parts)) (options n))) (repeatable_heaps R) in
    let? rests := follow state_index (fun _ => O) (act R) (long_map (state R) (contexts R)) in
    for_each rests (fun '(s, t) => for_each moves (fun '(n, listed) =>
      require (surely false t (act R n s) (weight_of_heap R n) ||
               forallb (fun '(parts, w) => surely false t (act_all R parts s) w) listed)
        "the P-condition fails: a move in heap #, beside a rest of state #, joins two positions that are called P"
        [n; s])).

  (** Follows the states before and after a move in the context. *)
  Definition add_to_move (n : N) (m : N * change) : N * change :=
    let '(s, (s', e)) := m in (act R n s, (act R n s', e)).

  (** One state has many moves, which the last bits of the other state spread out. *)
  Definition move_index : index (N * change) _ :=
    by_key fst (by_part snd (by_key (fun x => N.land (fst x) 63) (plain_list same_change))).

  Definition check_context_moves (summaries : list summary) : answer unit :=
    let seeds := long_flat_map (fun r => long_map (pair (fst r)) (snd r)) summaries in
    let? moves := follow move_index (fun _ => O) add_to_move seeds in
    for_each moves (fun '(s, (s', e), t) =>
      require (surely false t s 0 || surely false t s' e)
        "the P-condition fails: a move in the context, from state # to #, joins two positions that are called P"
        [s; s']).

  (** Follows whole summaries. One with fewer options subsumes one with more, unless it has none. *)
  Definition add_to_summary (n : N) (r : summary) : summary :=
    let w := weight_of_heap R n in
    let s := fst r in
    (act R n s,
     normalise (map (fun parts => (act_all R parts s, net_weight R parts - w)) (options n) ++
                map (fun '(s', e) => (act R n s', e)) (snd r))).

  Definition summary_index : index summary _ :=
    by_key fst (by_part snd (by_key (fun changes => N.b2n (is_nil changes)) subsets)).

  (** Those with few options go first, as they subsume the most. The seeds of one state are kept together, since they
      lead to the same part of the index. *)
  Definition follow_summaries (summaries : list summary) : answer (list (summary * Z)) :=
    follow summary_index (fun r => length (snd r)) add_to_summary
      (sort_by fst (sort_by (fun r => count_of (snd r)) summaries)).

  Definition check_winning_moves (summaries : list summary) : answer unit :=
    let? records := follow_summaries summaries in
    for_each records (fun '(s, changes, t) =>
      match changes with
      | [] => require (surely false t s 0)
                "the ends condition fails: a position of state # has no move and is called P" [s]
      | _ => require (surely true t s 0 || existsb (fun '(s', e) => surely true t s' e) changes)
               "the N-condition fails: a position of state # is called N and has no option that is called P" [s]
      end).

  (** * Soundness *)

  Variable g : game.
  Hypothesis laws : lawful R.
  Hypothesis options_exact : lists_options g options.
  Hypothesis scope_checked : closed_scope R options.

  Let track := tracked (weight_of_heap R) lowest highest.

  Lemma around_zero : lowest < 0 < highest.
  Proof. unfold lowest, highest. lia. Qed.

  Lemma surely_sound P X s e : surely P (track X) s e = true -> calls R s (net_weight R X + e) = P.
  Proof.
    intros [He <-%eqb_prop]%andb_prop. unfold calls. f_equal. pose proof (window_not_empty R laws).
    unfold track, tracked, net_weight, clamp, lowest, highest. lia.
  Qed.

  Lemma track_beside X C : net_weight R C = 0 -> track (X ++ C) = track X.
  Proof. unfold track, tracked, net_weight. rewrite total_weight_app. intros ->. now rewrite Z.add_0_r. Qed.

  Lemma track_permuted X Y : Permutation X Y -> track X = track Y.
  Proof. intros H. unfold track, tracked. now rewrite (total_weight_permuted _ _ _ H). Qed.

  (** Where subsumption is equality, the closure holds every item itself. *)
  Lemma follow_exactly {A B} (ix : index A B) rank add seeds items :
    sound_for eq ix -> follow ix rank add seeds = Yes items ->
    forall seed X, In seed seeds -> repeats R X -> exists X', Permutation X X' /\
      In (fold_right add seed X', track X') items.
  Proof.
    intros Hindex H seed X Hseed HX.
    destruct (explore_sound _ _ _ _ around_zero ix rank add eq _ Hindex ltac:(congruence) _ _ H seed X Hseed HX)
      as (X' & x & Hperm & Hin & ->). eauto.
  Qed.

  Lemma state_index_sound : sound_for eq state_index.
  Proof. eapply sound_for_weaker; [apply by_key_sound, plain_list_sound, N.eqb_eq|now intros a b []]. Qed.

  Lemma check_heap_moves_sound n parts rest : check_heap_moves = Yes tt ->
    In n (repeatable_heaps R) -> In parts (options n) -> inside R rest = true ->
    called_P R ([n] ++ rest) = false \/ called_P R (parts ++ rest) = false.
  Proof.
    unfold check_heap_moves. rewrite long_map_spec. intros H Hn Hparts Hrest. step H rests Hfollow.
    destruct (split_position R laws rest Hrest) as (C & Y & HC & Hweight & HY & Hsplit).
    destruct (follow_exactly _ _ _ _ _ state_index_sound Hfollow _ Y (in_map _ _ _ HC) HY)
      as (Y' & Hperm & Hin).
    rewrite Hperm in Hsplit. fold (act_all R Y' (state R C)) in Hin.
    rewrite <- state_app, <- (track_beside Y' C), <- (state_permuted R laws _ _ Hsplit),
      <- (track_permuted _ _ Hsplit) in Hin
      by eauto using repeats_permuted.
    apply (for_each_yes _ _ _ H) in Hin. eapply for_each_yes in Hin; [|apply in_map, Hn].
    rewrite !called_app by eauto using repeats_one, options_repeat.
    apply require_yes, orb_prop in Hin as [Hin|Hin]; [left|right].
    - apply surely_sound in Hin. unfold net_weight at 2. cbn. now rewrite Z.add_0_r.
    - rewrite forallb_forall in Hin. apply surely_sound, (Hin (parts, net_weight R parts)).
      now apply (in_map (fun parts => (parts, net_weight R parts))).
  Qed.

  Lemma move_index_sound : sound_for eq move_index.
  Proof.
    eapply sound_for_weaker; [apply by_key_sound, by_part_sound, by_key_sound, plain_list_sound, same_change_eq|].
    intros a b (? & _ & ?). now apply injective_projections.
  Qed.

  Lemma check_context_moves_sound C C' rest : check_context_moves (map summarise (contexts R)) = Yes tt ->
    In C (contexts R) -> net_weight R C = 0 -> In C' (successors options C) -> repeats R rest ->
    called_P R (rest ++ C) = false \/ called_P R (rest ++ C') = false.
  Proof.
    unfold check_context_moves. rewrite long_flat_map_spec. intros H HC Hweight HC' Hrest. step H moves Hfollow.
    destruct (follow_exactly _ _ _ _ _ move_index_sound Hfollow (state R C, (state R C', net_weight R C')) rest)
      as (Y & Hperm & Hin); [|easy|].
    { apply in_flat_map. exists (summarise C). split; [now apply in_map|]. rewrite long_map_spec.
      now apply in_map, in_normalise, (in_map (fun C' => (state R C', net_weight R C'))). }
    assert (Hfold : forall s s' e, fold_right add_to_move (s, (s', e)) Y = (act_all R Y s, (act_all R Y s', e))).
    { clear. intros s s' e. induction Y as [|n Y IH]; [easy|]. cbn [fold_right]. now rewrite IH. }
    rewrite Hfold, <- !(act_all_permuted R laws _ _ _ Hperm), <- (track_permuted _ _ Hperm) in Hin.
    rewrite !called_app, Hweight, !(Z.add_comm _ (net_weight R rest)) by easy.
    apply (for_each_yes _ _ _ H), require_yes, orb_prop in Hin as [Hin|Hin]; apply surely_sound in Hin; auto.
  Qed.

  Definition summary_le (a b : summary) : Prop := fst a = fst b /\ incl (snd a) (snd b) /\ (snd a = [] -> snd b = []).

  Lemma summary_preorder : PreOrder summary_le.
  Proof.
    split; [easy|]. intros a b c (? & ? & ?) (? & ? & ?). repeat split; [congruence|eauto using incl_tran|auto].
  Qed.

  Lemma summary_index_sound : sound_for summary_le summary_index.
  Proof.
    eapply sound_for_weaker; [apply by_key_sound, by_part_sound, by_key_sound, subsets_sound|].
    intros a b (E & Hnil & Hincl). repeat split; try easy. intros Ha. rewrite Ha in Hnil. now destruct (snd b).
  Qed.

  Lemma normalise_nil l : normalise l = [] -> l = [].
  Proof. intros H. apply incl_l_nil. intros x Hx. rewrite <- H. now apply in_normalise. Qed.

  Lemma add_to_summary_monotone n a b : summary_le a b -> summary_le (add_to_summary n a) (add_to_summary n b).
  Proof.
    intros (E & Hincl & Hnil). unfold summary_le, add_to_summary. cbn [fst snd]. rewrite E. repeat split.
    - intros x. rewrite !in_normalise. apply incl_app_app; [easy|now apply incl_map].
    - intros [-> Ha%map_eq_nil]%normalise_nil%app_eq_nil. now rewrite Hnil.
  Qed.

  (** The summary has the state of X and some of its options, at least one if X has any. *)
  Definition summarises (r : summary) (X : position) : Prop :=
    fst r = state R X /\
    (forall s e, In (s, e) (snd r) -> exists Y, move g X Y /\ state R Y = s /\ net_weight R Y = net_weight R X + e) /\
    (snd r = [] -> forall Y, ~ move g X Y).

  Lemma summarise_sound C : net_weight R C = 0 -> summarises (summarise C) C.
  Proof.
    intros Hweight. repeat split; cbn [Scope.summarise snd].
    - intros s e H. rewrite in_normalise in H. apply in_map_iff in H as (C' & [= <- <-] & H).
      exists C'. rewrite Hweight. repeat split. now apply (successors_sound _ _ options_exact).
    - intros Hnil%normalise_nil%map_eq_nil Y (listed & H & _)%(successors_complete _ _ options_exact).
      now rewrite Hnil in H.
  Qed.

  Lemma add_to_summary_sound n r X :
    In n (repeatable_heaps R) -> summarises r X -> summarises (add_to_summary n r) (n :: X).
  Proof.
    intros Hn (Hstate & Hoptions & Hnone).
    pose proof (fun Y => state_app R laws [n] Y (repeats_one R n Hn)) as Hadd. cbn [app act_all fold_right] in Hadd.
    repeat split; cbn [add_to_summary fst snd]; [now rewrite Hadd, Hstate|..].
    - intros s e H. rewrite in_normalise in H. unfold net_weight in *.
      apply in_app_or in H as [(x & [= <- <-] & H)%in_map_iff|([s' e'] & [= <- <-] & H)%in_map_iff].
      + exists (x ++ X). rewrite state_app, total_weight_app, total_weight_cons, Hstate by eauto using options_repeat.
        repeat split; [|lia]. apply move_cons. left. exists x. split; [now apply options_exact|easy].
      + apply Hoptions in H as (Y & Hmove & <- & Hweight). exists (n :: Y).
        rewrite Hadd, !total_weight_cons. repeat split; [apply move_cons; eauto|cbn [snd]; lia].
    - intros [Hheap%map_eq_nil Hrest%map_eq_nil]%normalise_nil%app_eq_nil Y [(parts & H & _)|(X' & H & _)]%move_cons.
      + apply options_exact in H as (listed & H & _). now rewrite Hheap in H.
      + exact (Hnone Hrest _ H).
  Qed.

  Lemma summarises_permuted r X X' : Permutation X X' -> summarises r X -> summarises r X'.
  Proof.
    intros H (Hstate & Hoptions & Hnone). unfold summarises, net_weight in *.
    rewrite <- (state_permuted R laws _ _ H), <- (total_weight_permuted _ _ _ H). repeat split; [easy|..].
    - intros s e (Y & Hmove & Hlabel)%Hoptions. destruct (move_permuted _ _ _ _ H Hmove) as (Y' & Hmove' & HY).
      exists Y'. now rewrite <- (state_permuted R laws _ _ HY), <- (total_weight_permuted _ _ _ HY).
    - intros Hnil Y (Y' & Hmove & _)%(move_permuted _ _ _ _ (Permutation_sym H)). exact (Hnone Hnil _ Hmove).
  Qed.

  Lemma every_position_is_summarised records X :
    follow_summaries (map summarise (contexts R)) = Yes records ->
    inside R X = true -> exists r, In (r, track X) records /\ summarises r X.
  Proof.
    intros H HX. destruct (split_position R laws X HX) as (C & Y & HC & Hweight & HY & Hsplit).
    destruct (explore_sound _ _ _ _ around_zero _ _ _ _ summary_preorder summary_index_sound add_to_summary_monotone
                _ _ H _ Y (in_sort_by _ _ _ (in_sort_by _ _ _ (in_map _ _ _ HC))) HY)
      as (Y' & r & Hperm & Hin & E & Hincl & Hnil).
    rewrite Hperm in Hsplit. apply (repeats_permuted _ _ _ Hperm) in HY. exists r.
    rewrite (track_permuted _ _ Hsplit), track_beside by easy. split; [easy|].
    apply (summarises_permuted _ _ _ (Permutation_sym Hsplit)).
    assert (Hwhole : summarises (fold_right add_to_summary (summarise C) Y') (Y' ++ C)).
    { clear - HY Hweight laws options_exact scope_checked. induction Y' as [|n Y IH]; [now apply summarise_sound|].
      apply incl_cons_inv in HY as [Hn HY]. apply add_to_summary_sound; auto. }
    destruct Hwhole as (Hstate & Hoptions & Hnone). repeat split; [congruence|auto..].
  Qed.

  Lemma check_winning_moves_sound X : check_winning_moves (map summarise (contexts R)) = Yes tt -> inside R X = true ->
    if called_P R X then exists Y, move g X Y
    else (forall Y, ~ move g X Y) \/ exists Y, move g X Y /\ called_P R Y = true.
  Proof.
    unfold check_winning_moves. intros H HX. step H records Hfollow.
    destruct (every_position_is_summarised _ _ Hfollow HX) as ([s changes] & Hin & Hstate & Hoptions & Hnone).
    cbn [fst snd] in *. subst s. apply (for_each_yes _ _ _ H) in Hin.
    assert (Hown : forall P, surely P (track X) (state R X) 0 = true -> called_P R X = P).
    { intros P HP%surely_sound. now rewrite Z.add_0_r in HP. }
    destruct changes as [|[s e] changes]; apply require_yes in Hin; [rewrite (Hown _ Hin); auto|].
    destruct (called_P R X).
    - destruct (Hoptions s e) as (Y & HY & _); [now left|eauto].
    - apply orb_prop in Hin as [Hin%Hown|([s' e'] & Hin & HP%surely_sound)%existsb_exists]; [easy|].
      apply Hoptions in Hin as (Y & HY & <- & Hweight). right. exists Y. unfold called_P. now rewrite Hweight.
  Qed.
End Outcomes.

(** The greatest size of a weight that the checks look up. They test it as they go, so nothing is proved about it. *)
Definition find_margin (R : counting_rule) (options : N -> list position) (summaries : list summary) : N :=
  let largest := fold_left (fun most e => N.max most (Z.abs_N e)) in
  let of_heap n :=
    weight_of_heap R n ::
      flat_map (fun parts => [net_weight R parts; net_weight R parts - weight_of_heap R n]) (options n) in
  fold_left (fun most r =>
    largest (map snd (snd r)) most) summaries (largest (long_flat_map of_heap (repeatable_heaps R)) 0%N).

Definition check_calls (R : counting_rule) (options : N -> list position) (summaries : list summary) : answer unit :=
  let margin := find_margin R options summaries in
  check_heap_moves R options margin ;;
  check_context_moves R margin summaries ;;
  check_winning_moves R options margin summaries.

Theorem check_calls_sound (g : game) R options :
  descending g -> lawful R -> lists_options g options -> closed_scope R options ->
    check_calls R options (map (summarise R options) (contexts R)) = Yes tt ->
  forall X, inside R X = true -> P_exactly_if g X (called_P R X = true).
Proof.
  intros Hg laws Hoptions Hscope H. unfold check_calls in H.
  passed H Hheaps. passed H Hcontexts.
  apply (consistent_is_true g (fun X => inside R X = true)); [easy|now apply scope_closed with options|..];
    intros X HX Hcalled; pose proof (check_winning_moves_sound _ _ _ g laws Hoptions Hscope X H HX) as Hwinning;
    rewrite Hcalled in Hwinning; [|easy].
  split; [easy|]. intros Y Hmove.
  destruct (two_kinds_of_move R laws g options Hoptions X Y HX Hmove)
    as [n parts rest ? ? ? EX EY|C C' rest ? ? ? ? EX EY];
    rewrite (called_permuted R laws _ _ EX) in Hcalled; rewrite (called_permuted R laws _ _ EY).
  - destruct (check_heap_moves_sound _ _ _ laws Hscope n parts rest Hheaps); (assumption || congruence).
  - destruct (check_context_moves_sound _ _ _ laws C C' rest Hcontexts); (assumption || congruence).
Qed.
