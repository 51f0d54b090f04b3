(** The certificate of infinity, its check, and the theorem of docs/formats/infinite.md. *)

From Coq Require Import String List NArith ZArith Lia Bool Permutation.
From Misere Require Import Spec Answer Tables Play Rules Partitions Tracking CountingRule Scope Calls Witness.
From Misere Require Import Cancellation Beyond.
Import ListNotations.
Local Open Scope N_scope.

Record repeatable_heap := { which_heap : N; map_index : N; own_weight : Z }.

Record written_cancellations := {
  written_top : N; written_period : N; written_from : N; written_least : position; written_gain : N;
  written_sums : list position
}.

Record infinite_certificate := {
  infinite_game : game;
  infinite_maps : list (list N);
  infinite_heaps : list repeatable_heap;
  (** Each context with its state. *)
  infinite_contexts : list (position * N);
  infinite_low : Z;
  infinite_high : Z;
  (** For each state and each weight in the window, whether it is called P. *)
  infinite_outcomes : list (list bool);
  infinite_witness : witness;
  infinite_cancellations : option written_cancellations
}.

(** What the file calls a context of state s with the repeatable heaps Y. *)
Definition written_call (c : infinite_certificate) (s : N) (Y : list repeatable_heap) : bool :=
  let state := fold_right (fun h s => nth (N.to_nat s) (nth (N.to_nat (map_index h)) (infinite_maps c) []) s) s Y in
  let weight := fold_right (fun h t => own_weight h + t)%Z 0%Z Y in
  let place := (clamp (infinite_low c) (infinite_high c) weight - infinite_low c)%Z in
  nth (Z.to_nat place) (nth (N.to_nat state) (infinite_outcomes c) []) false.

(** * The rule, with tables for its look-ups *)

Definition apply_map (m : table N) (s : N) : N := get_or s m s.

Definition heap_table (maps : list (table N)) (heaps : list repeatable_heap) : table (table N * Z) :=
  fold_right (fun h t => put t (which_heap h) (nth (N.to_nat (map_index h)) maps empty, own_weight h)) empty heaps.

(** The state of a context that is listed exactly once. *)
Definition find_context (listed : table (list (position * N))) (C : position) : option N :=
  match filter (fun c => if list_eq_dec N.eq_dec (fst c) C then true else false)
          (get_or [] listed (position_key C)) with
  | [(_, s)] => Some s
  | _ => None
  end.

(** Heap 0, which a listed option may hold, is repeatable and changes nothing. *)
Definition rule_of (c : infinite_certificate) (maps : list (table N)) : counting_rule :=
  let heaps := heap_table maps (infinite_heaps c) in
  let listed := group (fun context => position_key (fst context)) (infinite_contexts c) in
  let letters := of_list (long_map of_list (infinite_outcomes c)) in
  {| repeatable_heaps := 0 :: map which_heap (infinite_heaps c);
     repeatable n := match get heaps n with Some _ => true | None => n =? 0 end;
     act n s := match get heaps n with Some (m, _) => apply_map m s | None => s end;
     weight_of_heap n := match get heaps n with Some (_, w) => w | None => 0%Z end;
     contexts := long_map fst (infinite_contexts c);
     context_state := find_context listed;
     window_low := infinite_low c;
     window_high := infinite_high c;
     letter s t := get_or false (get_or empty letters s) (Z.to_N (t - infinite_low c)) |}.

(** * The checks *)

Definition largest_weight : N := 2 ^ 20.

Definition witness_heaps (w : witness) : position := base_heaps w ++ step_heaps w ++ against_heaps w.

Definition largest_heap (c : infinite_certificate) : N :=
  N.max (largest (witness_heaps (infinite_witness c)))
        (largest (map which_heap (infinite_heaps c) ++
          long_map (fun context => largest (fst context)) (infinite_contexts c))).

Definition check_infinite_shape (c : infinite_certificate) (R : counting_rule) : answer unit :=
  let states := count_of (infinite_outcomes c) in
  let w := infinite_witness c in
  let small t := Z.abs_N t <=? largest_weight in
  expect (0 <? states) """outcomes"" is empty" [] ;;
  expect (infinite_low c <=? infinite_high c)%Z "the window ends before it starts" [] ;;
  expect (forallb small (infinite_low c :: infinite_high c :: map own_weight (infinite_heaps c)))
    "a weight or an end of the window is past # in size" [largest_weight] ;;
  let width := Z.to_N (infinite_high c - infinite_low c + 1) in
  expect (forallb (fun row => count_of row =? width) (infinite_outcomes c))
    "a string of ""outcomes"" is not of length #" [width] ;;
  expect (forallb (fun m => (count_of m =? states) && all_below states m) (infinite_maps c))
    "a map is not a list of # states, each below #" [states; states] ;;
  expect (rising 1 1 (map which_heap (infinite_heaps c))) """heaps"" is not in increasing order from heap 1 on" [] ;;
  expect (all_below (count_of (infinite_maps c)) (map map_index (infinite_heaps c)))
    "a heap names a map that is not there" [] ;;
  expect (forallb (rising 0 1) [base_heaps w; step_heaps w; against_heaps w])
    "a list of the witness is not in order from heap 1 on" [] ;;
  expect (match infinite_game c with Listed options => largest_heap c <? count_of options | _ => true end)
    "the game has no heap #" [largest_heap c] ;;
  for_each (numbered (infinite_contexts c)) (fun '(index, (C, s)) =>
    expect (s <? states) "the state of context # is not below #" [index; states] ;;
    expect (rising 0 1 C) "context # is not in order from heap 1 on" [index] ;;
    expect (forallb (fun n => negb (repeatable R n)) C) "context # holds a repeatable heap" [index] ;;
    expect (inside R C) "context # is listed twice" [index]).

Fixpoint check_commuting (states : list N) (index : N) (maps : list (table N)) : answer unit :=
  match maps with
  | [] => Yes tt
  | m :: later =>
      for_each later (fun m' => for_each states (fun s =>
        require (apply_map m (apply_map m' s) =? apply_map m' (apply_map m s))
          "the monoid condition fails: map # and a later one do not commute at state #" [index; s])) ;;
      check_commuting states (index + 1) later
  end.

Definition most_cancelled : N := 1000.

Definition cancellations_of (c : infinite_certificate) : answer (option cancellations) :=
  match infinite_cancellations c with
  | None => Yes None
  | Some k =>
      let numbers := [written_period k; written_from k; written_gain k; count_of (written_sums k)] in
      expect (all_below (most_cancelled + 1) numbers) "a number of the cancellations is past #" [most_cancelled] ;;
      expect (forallb (rising 0 1) ([written_top k] :: written_least k :: written_sums k))
        "a list of the cancellations is not in order from heap 1 on" [] ;;
      expect (forallb (all_below (largest_heap c + 1)) ([written_top k] :: written_least k :: written_sums k))
        "the cancellations name a heap past the largest of the rule" [] ;;
      let K := {| top_heap := written_top k; top_period := N.to_nat (written_period k);
                  top_from := N.to_nat (written_from k); least_heaps := written_least k;
                  most_gained := N.to_nat (written_gain k); sums := written_sums k |} in
      expect (well_formed K) "the period of the cancellations is 0, or their last sum is not empty" [] ;;
      Yes (Some K)
  end.

Definition check_infinite (c : infinite_certificate) : answer verdict :=
  let g := infinite_game c in
  let w := infinite_witness c in
  let maps := map of_list (infinite_maps c) in
  let R := rule_of c maps in
  check_rules g ;;
  check_infinite_shape c R ;;
  expect (largest_heap c <? most_heaps)
    "the file names heap #, and the limit is # heaps" [largest_heap c; most_heaps] ;;
  let? cancelling := cancellations_of c in
  let options := memoise (largest_heap c + 1) (options_of g) in
  let? summaries := check_scope R (recall options) in
  check_commuting (range 0 (count_of (infinite_outcomes c))) 0 maps ;;
  check_calls R (recall options) summaries ;;
  match cancelling with
  | None => check_witness R w
  | Some K => check_beyond R K (recall options) (largest_heap c) w
  end ;;
  Yes (Infinite g (largest (witness_heaps w)) (base_heaps w) (step_heaps w) (against_heaps w) (on_diagonal w)).

(** * Soundness *)

Lemma rising_is_sorted X : forall least, rising 0 least X = true -> sort X = X.
Proof.
  induction X as [|n X IH]; intros least H; [easy|]. apply andb_prop in H as [_ H]. cbn. fold (sort X).
  rewrite (IH _ H).
  destruct X as [|m X]; [easy|]. apply andb_prop in H as [H _]. rewrite N.add_0_r in H. cbn. now rewrite H.
Qed.

Lemma heap_table_sound maps heaps n :
  match get (heap_table maps heaps) n with
  | Some (m, _) => In n (map which_heap heaps) /\ (In m maps \/ m = empty)
  | None => ~ In n (map which_heap heaps)
  end.
Proof.
  unfold heap_table. induction heaps as [|h heaps IH]; cbn [fold_right map In]; [now rewrite get_empty|].
  rewrite get_put. destruct (N.eqb_spec n (which_heap h)).
  - destruct (nth_in_or_default (N.to_nat (map_index h)) maps empty); auto.
  - destruct (get _ n) as [[m w]|]; intuition congruence.
Qed.

Lemma heap_table_complete maps h heaps : forall least, rising 1 least (map which_heap heaps) = true -> In h heaps ->
  least <= which_heap h /\
  get (heap_table maps heaps) (which_heap h) = Some (nth (N.to_nat (map_index h)) maps empty, own_weight h).
Proof.
  unfold heap_table. induction heaps as [|first heaps IH]; intros least H Hin; [easy|].
  apply andb_prop in H as [Hleast%N.leb_le H]. cbn [fold_right]. rewrite get_put. destruct Hin as [->|Hin].
  - now rewrite N.eqb_refl.
  - destruct (IH _ H Hin) as [Hlater E]. destruct (N.eqb_spec (which_heap h) (which_heap first)); [lia|].
    split; [lia|easy].
Qed.

Lemma find_context_sound listed C s :
  find_context (group (fun context => position_key (fst context)) listed) C = Some s ->
  forall s', In (C, s') listed <-> s' = s.
Proof.
  unfold find_context. set (found := filter _ _).
  assert (Hfound : forall c, In c found <-> In c listed /\ fst c = C).
  { intros c. unfold found. rewrite filter_In, in_group. destruct (list_eq_dec _ _ _) as [<-|]; now intuition. }
  destruct found as [|[C' t] [|]]; try easy. intros [= ->] s'.
  destruct (proj1 (Hfound (C', s)) (or_introl eq_refl)) as [Hin <-]. split; [|now intros ->].
  intros H. destruct (proj2 (Hfound (C', s'))) as [[= ->]|[]]; easy.
Qed.

Lemma check_commuting_sound states maps : forall index, check_commuting states index maps = Yes tt ->
  forall m m' s, In m maps -> In m' maps -> In s states -> apply_map m (apply_map m' s) = apply_map m' (apply_map m s).
Proof.
  induction maps as [|first later IH]; intros index H m m' s Hm Hm' Hs; [easy|]. cbn [check_commuting] in H.
  passed H Hfirst.
  assert (Hcommutes : forall other,
    In other later -> apply_map first (apply_map other s) = apply_map other (apply_map first s)).
  { intros other Hother. eapply N.eqb_eq, require_yes, (for_each_yes _ _ _ (Hfirst _ Hother)), Hs. }
  destruct Hm as [<-|Hm], Hm' as [<-|Hm']; [easy|auto|symmetry; auto|eauto].
Qed.

Section Certificate.
  Variable c : infinite_certificate.
  Let maps := map of_list (infinite_maps c).
  Let R := rule_of c maps.
  Hypothesis shape : check_infinite_shape c R = Yes tt.

  Lemma shape_facts :
    (infinite_low c <= infinite_high c)%Z /\
    (forall m, In m (infinite_maps c) -> size m = size (infinite_outcomes c)) /\
    rising 1 1 (map which_heap (infinite_heaps c)) = true /\
    heap_in (infinite_game c) All_heaps (largest_heap c) /\
    (forall C s, In (C, s) (infinite_contexts c) ->
       sort C = C /\ forallb (fun n => negb (repeatable R n)) C = true /\ inside R C = true).
  Proof.
    pose proof shape as H. unfold check_infinite_shape in H. passed H Hstates. passed H Hwindow. passed H Hsmall.
    passed H Hwidth. passed H Hmaps. passed H Hrising. passed H Hindices. passed H Hwitness. passed H Hexists.
    split; [now apply Z.leb_le|]. split; [|split; [easy|split]].
    - rewrite forallb_forall in Hmaps. intros m [E%N.eqb_eq _]%Hmaps%andb_prop. now rewrite <- !count_of_size.
    - destruct (infinite_game c); [easy..|]. rewrite count_of_size in Hexists. now apply N.ltb_lt.
    - intros C s [i HC]%In_nth_error. rewrite <- (Nat2N.id i) in HC. apply in_numbered, (for_each_yes _ _ _ H) in HC.
      passed HC Hstate. passed HC Hsorted. passed HC Hfixed. apply expect_yes in HC. eauto using rising_is_sorted.
  Qed.

  Lemma rule_is_lawful : check_commuting (range 0 (count_of (infinite_outcomes c))) 0 maps = Yes tt -> lawful R.
  Proof.
    destruct shape_facts as (Hwindow & Hsizes & _). rewrite count_of_size. intros Hcommute.
    pose proof (heap_table_sound maps (infinite_heaps c)) as Htable.
    split; cbn [R rule_of repeatable repeatable_heaps act weight_of_heap context_state contexts In]; [..|easy].
    - intros n. specialize (Htable n). destruct (get _ n) as [[m w]|]; [tauto|]. rewrite N.eqb_eq. intuition.
    - intros n n' s. pose proof (Htable n) as Hm. pose proof (Htable n') as Hm'.
      destruct (get _ n) as [[m w]|], (get _ n') as [[m' w']|]; try easy.
      assert (Hempty : forall t, apply_map empty t = t) by (intros t; unfold apply_map, get_or; now rewrite get_empty).
      destruct Hm as [_ [Hm| ->]], Hm' as [_ [Hm'| ->]]; try now rewrite !Hempty.
      destruct (N.lt_ge_cases s (size (infinite_outcomes c))) as [Hs|Hs].
      + apply (check_commuting_sound _ _ _ Hcommute); try easy. apply in_range. lia.
      + assert (Hpast : forall t, In t maps -> apply_map t s = s).
        { intros t (l & <- & Hl%Hsizes)%in_map_iff. unfold apply_map. rewrite get_or_of_list.
          apply nth_overflow. unfold size in *. lia. }
        now rewrite (Hpast m'), (Hpast m), (Hpast m').
    - intros n. now destruct (get _ n) as [[m w]|].
    - intros C s H. rewrite long_map_spec. apply (in_map fst _ (C, s)). now apply (find_context_sound _ _ _ H).
  Qed.

  Lemma context_as_written C s :
    In (C, s) (infinite_contexts c) -> inside R C = true /\ state R C = s /\ net_weight R C = 0%Z.
  Proof.
    intros Hin. destruct shape_facts as (_ & _ & _ & _ & H). destruct (H C s Hin) as (Hsorted & Hfixed & Hinside).
    assert (Hinert : filter (fun n => negb (repeatable R n)) C = C /\
      (forall t, act_all R C t = t) /\ net_weight R C = 0%Z).
    { clear - Hfixed. induction C as [|n C IH]; [easy|].
      apply andb_prop in Hfixed as [Hn (Efilter & Hact & Eweight)%IH].
      unfold net_weight, act_all in *. rewrite total_weight_cons, Eweight. cbn [filter fold_right]. rewrite Hn, Efilter.
      setoid_rewrite Hact. cbn [R rule_of repeatable act weight_of_heap] in *. now destruct (get _ n). }
    destruct Hinert as (Efilter & Hact & Eweight). repeat split; try easy.
    unfold inside, state, context_of in *. rewrite Hact. rewrite Efilter, Hsorted in *.
    destruct (context_state R C) as [t|] eqn:E; [|easy]. symmetry. now apply (find_context_sound _ _ _ E).
  Qed.

  Lemma calls_as_written s Y : incl Y (infinite_heaps c) ->
    calls R (act_all R (map which_heap Y) s) (net_weight R (map which_heap Y)) = written_call c s Y.
  Proof.
    intros HY. destruct shape_facts as (_ & _ & Hrising & _). unfold written_call.
    set (final := fold_right _ s Y). set (total := fold_right _ 0%Z Y).
    assert (act_all R (map which_heap Y) s = final /\ net_weight R (map which_heap Y) = total) as [-> ->].
    { unfold act_all, net_weight, final, total. clear final total. induction Y as [|h Y IH]; [easy|].
      apply incl_cons_inv in HY as [Hh [Estate Eweight]%IH]. cbn [map fold_right].
      rewrite total_weight_cons, Estate, Eweight.
      cbn [R rule_of act weight_of_heap]. rewrite (proj2 (heap_table_complete maps _ _ _ Hrising Hh)). split; [|easy].
      unfold maps, apply_map. change (@empty N) with (@of_list N []). now rewrite map_nth, get_or_of_list. }
    unfold calls. cbn [R rule_of letter window_low window_high].
    rewrite long_map_spec, get_or_of_list. change (@empty bool) with (@of_list bool []).
    now rewrite map_nth, get_or_of_list, Z_N_nat.
  Qed.

  Lemma scope_is_small X n : lawful R -> inside R X = true -> In n X -> n <= largest_heap c.
  Proof.
    intros laws (C & Y & HC & _ & HY & ->)%(split_position R laws) Hn. unfold largest_heap.
    change (In C (long_map fst (infinite_contexts c))) in HC. rewrite long_map_spec in HC. rewrite long_map_spec.
    assert (Hlargest : forall l m, In m l -> m <= largest l) by (intros l; apply Forall_forall, up_to_largest).
    apply N.max_le_iff. right.
    apply in_app_or in Hn as [[<-|Hn]%HY|Hn%Hlargest]; [lia|apply Hlargest, in_or_app; now left|].
    apply in_map_iff in HC as (context & <- & HC). etransitivity; [exact Hn|]. apply Hlargest, in_or_app. right.
    now apply (in_map (fun context => largest (fst context))).
  Qed.
End Certificate.

Lemma check_infinite_parts c v : check_infinite c = Yes v ->
  let R := rule_of c (map of_list (infinite_maps c)) in
  let w := infinite_witness c in
  check_infinite_shape c R = Yes tt /\ lawful R /\
  diagonal (infinite_game c) (base_heaps w) (step_heaps w) (against_heaps w) (on_diagonal w) /\
  (forall X, inside R X = true -> P_exactly_if (infinite_game c) X (called_P R X = true)) /\
  v = Infinite (infinite_game c) (largest (witness_heaps w))
        (base_heaps w) (step_heaps w) (against_heaps w) (on_diagonal w).
Proof.
  unfold check_infinite. intros H. passed H Hg. passed H Hshape. passed H Hlimit. step H cancelling Hform.
  step H summaries Hscope. passed H Hcommute. passed H Hcalls. passed H Hwitness.
  apply (rule_is_lawful c Hshape) in Hcommute as laws. apply check_rules_sound in Hg.
  apply (check_scope_sound _ _ _ laws) in Hscope as [Hscope ->]. set (g := infinite_game c) in *.
  assert (Hoptions : lists_options g (recall (memoise (largest_heap c + 1) (options_of g)))).
  { unfold lists_options. setoid_rewrite recall_memoise. apply options_of_exact. }
  pose proof (check_calls_sound _ _ _ Hg laws Hoptions Hscope Hcalls) as Htrue.
  do 2 (split; [assumption|]). split; [|split; [assumption|congruence]].
  unfold cancellations_of in Hform. destruct (infinite_cancellations c).
  2: { injection Hform as <-. now apply (check_witness_sound _ laws). }
  passed Hform Hnumbers. passed Hform Horder. passed Hform Hheaps. passed Hform Hsums. injection Hform as <-.
  revert Hwitness.
  apply check_beyond_sound; try assumption; [now apply (scope_closed _ laws _ _ Hoptions)|].
  intros X n. now apply scope_is_small.
Qed.

Theorem check_infinite_sound c v : check_infinite c = Yes v -> holds v.
Proof.
  intros (Hshape & laws & Hwitness & Htrue & ->)%check_infinite_parts.
  destruct (shape_facts c Hshape) as (_ & _ & _ & Hexists & _).
  split; [easy|]. split; [intros last Hlast|]; apply (diagonal_is_infinite _ _ _ _ _ _ Hwitness);
    refine (Forall_impl _ _ (up_to_largest (witness_heaps (infinite_witness c)))); intros n Hn.
  - cbn [heap_in]. lia.
  - unfold largest_heap in Hexists. destruct (infinite_game c); cbn [heap_in] in *; [easy..|lia].
Qed.

(** The rule in the file gives the outcome of every context with any repeatable heaps. *)
Theorem infinite_rule_is_true c v : check_infinite c = Yes v ->
  forall C s Y, In (C, s) (infinite_contexts c) -> incl Y (infinite_heaps c) ->
  P_exactly_if (infinite_game c) (map which_heap Y ++ C) (written_call c s Y = true).
Proof.
  intros (Hshape & laws & _ & Htrue & _)%check_infinite_parts C s Y HC HY.
  destruct (context_as_written c Hshape C s HC) as (Hinside & Estate & Eweight). set (R := rule_of _ _) in *.
  assert (Hrepeats : repeats R (map which_heap Y)) by now apply incl_tl, incl_map.
  specialize (Htrue (map which_heap Y ++ C)). rewrite inside_app, called_app, Estate, Eweight in Htrue by easy.
  rewrite <- (calls_as_written c Hshape) by easy. now apply Htrue.
Qed.
