(** The rule of a certificate of infinity: what it calls each position, and the moves within its scope. *)

From Coq Require Import List NArith ZArith Lia Bool Permutation.
From Misere Require Import Spec Tables Play Partitions Tracking.
Import ListNotations.

Record counting_rule := {
  repeatable_heaps : list N;
  repeatable : N -> bool;
  (** The map of a heap, on states. *)
  act : N -> N -> N;
  weight_of_heap : N -> Z;
  contexts : list position;
  context_state : position -> option N;
  window_low : Z;
  window_high : Z;
  (** Whether a state, at a weight within the window, is called P. *)
  letter : N -> Z -> bool
}.

Record lawful (R : counting_rule) : Prop := {
  repeatable_spec : forall n, repeatable R n = true <-> In n (repeatable_heaps R);
  maps_commute : forall n m s, act R n (act R m s) = act R m (act R n s);
  fixed_is_weightless : forall n, repeatable R n = false -> weight_of_heap R n = 0%Z;
  context_is_listed : forall C s, context_state R C = Some s -> In C (contexts R);
  window_not_empty : (window_low R <= window_high R)%Z
}.

Section Rule.
  Variable R : counting_rule.

  Definition context_of (X : position) : position := sort (filter (fun n => negb (repeatable R n)) X).
  Definition inside (X : position) : bool :=
    match context_state R (context_of X) with Some _ => true | None => false end.

  Definition act_all (X : position) (s : N) : N := fold_right (act R) s X.
  Definition state (X : position) : N :=
    act_all X (match context_state R (context_of X) with Some s => s | None => 0%N end).
  Definition net_weight : position -> Z := total_weight (weight_of_heap R).

  Definition calls (s : N) (t : Z) : bool := letter R s (clamp (window_low R) (window_high R) t).
  Definition called_P (X : position) : bool := calls (state X) (net_weight X).

  Definition repeats (X : position) : Prop := incl X (repeatable_heaps R).

  (** The scope condition. *)
  Record closed_scope (options : N -> list position) : Prop := {
    options_repeat : forall n parts, In n (repeatable_heaps R) -> In parts (options n) -> repeats parts;
    context_option_inside : forall C C', In C (contexts R) -> In C' (successors options C) -> inside C' = true
  }.

  Hypothesis laws : lawful R.

  (** * The order of the heaps does not matter *)

  Lemma context_permuted X Y : Permutation X Y -> context_of X = context_of Y.
  Proof.
    intros H. apply sort_canonical. induction H as [|n X Y _ IH|n m X|X Y W _ IH _ IH']; cbn [filter].
    - easy.
    - destruct (negb _); [now constructor|easy].
    - destruct (repeatable R n), (repeatable R m); try easy. apply perm_swap.
    - now rewrite IH.
  Qed.

  Lemma inside_permuted X Y : Permutation X Y -> inside X = inside Y.
  Proof. intros H. unfold inside. now rewrite (context_permuted _ _ H). Qed.

  Lemma act_all_permuted X Y s : Permutation X Y -> act_all X s = act_all Y s.
  Proof. unfold act_all. induction 1; cbn [fold_right]; try congruence. apply laws. Qed.

  Lemma state_permuted X Y : Permutation X Y -> state X = state Y.
  Proof. intros H. unfold state. rewrite (context_permuted _ _ H). now apply act_all_permuted. Qed.

  Lemma called_permuted X Y : Permutation X Y -> called_P X = called_P Y.
  Proof.
    intros H. unfold called_P, net_weight. now rewrite (state_permuted _ _ H), (total_weight_permuted _ _ _ H).
  Qed.

  (** * Adding repeatable heaps *)

  Lemma context_app Y X : repeats Y -> context_of (Y ++ X) = context_of X.
  Proof.
    induction Y as [|n Y IH]; [easy|]. intros [Hn HY]%incl_cons_inv. apply laws in Hn.
    unfold context_of in *. cbn [app filter]. rewrite Hn. now apply IH.
  Qed.

  Lemma inside_app Y X : repeats Y -> inside (Y ++ X) = inside X.
  Proof. intros H. unfold inside. now rewrite context_app. Qed.

  Lemma state_app Y X : repeats Y -> state (Y ++ X) = act_all Y (state X).
  Proof. intros H. unfold state, act_all. now rewrite context_app, fold_right_app. Qed.

  Lemma called_app Y X : repeats Y -> called_P (Y ++ X) = calls (act_all Y (state X)) (net_weight X + net_weight Y).
  Proof. intros H. unfold called_P, net_weight. now rewrite state_app, total_weight_app, Z.add_comm. Qed.

  Lemma repeats_one n : In n (repeatable_heaps R) -> repeats [n].
  Proof. now intros H m [<-|[]]. Qed.

  Lemma repeats_permuted X Y : Permutation X Y -> repeats X -> repeats Y.
  Proof. intros H HX n Hn. apply HX. now rewrite H. Qed.

  Lemma repeats_checked X : forallb (repeatable R) X = true -> repeats X.
  Proof. rewrite forallb_forall. intros H n Hn. now apply laws, H. Qed.

  (** A position in the scope is a context and some repeatable heaps. *)
  Lemma split_position X : inside X = true ->
    exists C Y, In C (contexts R) /\ net_weight C = 0%Z /\ repeats Y /\ Permutation X (Y ++ C).
  Proof.
    unfold inside. destruct (context_state _ _) as [s|] eqn:E; [intros _|easy].
    exists (context_of X), (filter (repeatable R) X).
    split; [exact (context_is_listed _ laws _ _ E)|]. clear E. unfold context_of, net_weight. repeat split.
    - rewrite <- (total_weight_permuted _ _ _ (sort_permutes _)). induction X as [|n X IH]; [easy|]. cbn [filter].
      destruct (repeatable R n) eqn:Hn; [easy|]. cbn [negb].
      now rewrite total_weight_cons, IH, (fixed_is_weightless _ laws).
    - intros n [_ Hn]%filter_In. now apply laws.
    - rewrite <- sort_permutes. induction X as [|n X IH]; [easy|]. cbn [filter].
      destruct (repeatable R n); [now constructor|now apply Permutation_cons_app].
  Qed.

  (** * Moves *)

  Variables (g : game) (options : N -> list position).
  Hypothesis options_exact : lists_options g options.

  Inductive kind_of_move (X Y : position) : Prop :=
    | In_a_repeatable_heap n parts rest :
        In n (repeatable_heaps R) -> In parts (options n) -> inside rest = true ->
        Permutation X ([n] ++ rest) -> Permutation Y (parts ++ rest) -> kind_of_move X Y
    | In_the_context C C' rest :
        In C (contexts R) -> net_weight C = 0%Z -> In C' (successors options C) -> repeats rest ->
        Permutation X (rest ++ C) -> Permutation Y (rest ++ C') -> kind_of_move X Y.

  Lemma two_kinds_of_move X Y : inside X = true -> move g X Y -> kind_of_move X Y.
  Proof.
    intros Hinside Hmove. destruct (split_position X Hinside) as (C & rest & HC & Hweight & Hrest & HX).
    destruct (move_permuted _ _ _ _ HX Hmove) as (Y' & [(rest' & H & ->)|(C' & H & ->)]%move_app & HY).
    - destruct H as [A n B parts Ho]. apply options_exact in Ho as (listed & Hlisted & Hparts).
      assert (Hn : In n (repeatable_heaps R)) by apply Hrest, in_elt. rewrite <- Permutation_middle in HX.
      apply (In_a_repeatable_heap _ _ n listed ((A ++ B) ++ C)); try easy.
      + rewrite <- (inside_app [n]) by now apply repeats_one. now rewrite <- Hinside, (inside_permuted _ _ HX).
      + now rewrite HY, <- Hparts, (Permutation_app_swap_app A), <- app_assoc.
    - apply (successors_complete _ _ options_exact) in H as (listed & Hlisted & HC').
      apply (In_the_context _ _ C listed rest); try easy. now rewrite <- HC'.
  Qed.

  Hypothesis scope_checked : closed_scope options.

  Theorem scope_closed X Y : inside X = true -> move g X Y -> inside Y = true.
  Proof.
    intros HX Hmove. destruct (two_kinds_of_move X Y HX Hmove) as [n parts rest ? ? ? _ HY|C C' rest ? _ ? ? _ HY];
      rewrite (inside_permuted _ _ HY), inside_app; eauto using options_repeat, context_option_inside.
  Qed.
End Rule.
