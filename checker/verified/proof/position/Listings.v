(** Games that agree with a listing, and listings that are extended by more heaps. *)

From Coq Require Import List NArith Lia Permutation.
From Misere Require Import Spec Tables Play Trees Partitions.
Import ListNotations.
Local Open Scope N_scope.

Lemma flat_map_single {A} (X : list A) : flat_map (fun n => [n]) X = X.
Proof. induction X; cbn; congruence. Qed.

Section Agreement.
  Context {A : Type} (g : rules N) (partial : list N) (h : rules A) (named : N -> list A).

  (** [agrees] is this, of every heap. *)
  Definition agrees_at (n : N) : Prop :=
    (forall parts, g n parts -> exists Y, move h (named n) Y /\ same_tree h h Y (flat_map named parts)) /\
    (~ In n partial ->
     forall Y, move h (named n) Y -> exists parts, g n parts /\ same_tree h h Y (flat_map named parts)).

  Hypothesis Hagrees : agrees g partial h named.

  Lemma listed_move_is_real X X' : move g X X' ->
    exists Y, move h (flat_map named X) Y /\ same_tree h h Y (flat_map named X').
  Proof.
    intros [V n W parts (Y & Hmove & Hsame)%Hagrees]. rewrite !flat_map_app. cbn [flat_map].
    eexists. split; [apply move_right, move_left, Hmove|]. auto using same_tree_app, same_tree_refl.
  Qed.

  Lemma real_move_is_listed X : (forall n, In n X -> ~ In n partial) ->
    forall Y, move h (flat_map named X) Y -> exists X', move g X X' /\ same_tree h h Y (flat_map named X').
  Proof.
    induction X as [|n X IH]; intros Hwhole Y; [now intros []%move_nil|]. cbn [flat_map].
    intros [(Y' & Hmove & ->)|(Y' & Hmove & ->)]%move_app.
    - apply Hagrees in Hmove as (parts & Ho & Hsame); [|auto with datatypes]. exists (parts ++ X).
      rewrite move_cons, flat_map_app. eauto 6 using same_tree_app, same_tree_refl.
    - apply IH in Hmove as (X' & Hmove & Hsame); [|auto with datatypes]. exists (n :: X').
      rewrite move_cons. cbn [flat_map]. eauto 7 using same_tree_app, same_tree_refl.
  Qed.
End Agreement.

Theorem agrees_same_tree {A} g (h : rules A) named X : agrees g [] h named -> same_tree g h X (flat_map named X).
Proof.
  intros H. apply (same_tree_by g h (fun X Y => same_tree h h Y (flat_map named X))); [clear X|apply same_tree_refl].
  intros X Y [Hforth Hback]%same_tree_moves. split.
  - intros X' (Z & (Y' & ? & ?)%Hback & ?)%(listed_move_is_real _ _ _ _ H). eauto using same_tree_trans.
  - intros Y' (Z & (X' & ? & ?)%(real_move_is_listed _ _ _ _ H) & ?)%Hforth; eauto using same_tree_trans.
Qed.

(** Two sets of rules whose options differ in nothing that changes a tree. *)
Lemma agrees_heap_for_heap (g h : rules N) :
  (forall n parts, g n parts -> exists Y, h n Y /\ same_tree h h Y parts) ->
  (forall n Y, h n Y -> exists parts, g n parts /\ same_tree h h Y parts) -> agrees g [] h (fun n => [n]).
Proof.
  intros Hforth Hback n. split.
  - intros parts (Y & ? & ?)%Hforth. exists Y. now rewrite move_single, flat_map_single.
  - intros _ Y (parts & ? & ?)%move_single%Hback. exists parts. now rewrite flat_map_single.
Qed.

Lemma agrees_with_itself (g : rules N) : agrees g [] g (fun n => [n]).
Proof. apply agrees_heap_for_heap; eauto using same_tree_refl. Qed.

(** X has this outcome in every game that agrees with the listing. *)
Definition settled (g : rules N) (partial : list N) (X : position) (b : bool) : Prop :=
  forall A (h : rules A) named, agrees g partial h named -> has_outcome h (flat_map named X) b.

Lemma settled_by_outcome g X b : has_outcome g X b -> settled g [] X b.
Proof. intros H A h named Hagrees. revert H. now apply same_tree_outcome, agrees_same_tree. Qed.

(** * The first heaps of a game, as a listing *)

Definition listing_of (g : game) (last : N) : list (list position) :=
  match g with Listed options => options | _ => map (options_of g) (range 0 (last + 1)) end.

Lemma listed_heap options n parts : option_of (Listed options) n parts -> n < size options.
Proof. cbn. intros H. apply N.nle_gt. unfold size. intros Hn. now rewrite nth_overflow in H by lia. Qed.

Lemma nth_of_range {A} (f : N -> list A) count n : n < count -> nth (N.to_nat n) (map f (range 0 count)) [] = f n.
Proof.
  rewrite range_counts. intros H. replace n with (0 + N.of_nat (N.to_nat n)) at 2 by lia.
  assert (Hn : (N.to_nat n < N.to_nat (count - 0))%nat) by lia. revert Hn.
  generalize (N.to_nat n), (N.to_nat (count - 0)). clear. intros i k. generalize 0. revert i.
  induction k as [|k IH]; intros [|i] start Hi; cbn [count_from map nth]; rewrite ?IH by lia; try lia; f_equal; lia.
Qed.

Lemma size_of_range {A} (f : N -> A) count : size (map f (range 0 count)) = count.
Proof.
  unfold size. rewrite range_counts, map_length.
  enough (forall k start, length (count_from start k) = k) as -> by lia.
  induction k; cbn; congruence.
Qed.

Lemma listing_of_options g last n : n < size (listing_of g last) ->
  nth (N.to_nat n) (listing_of g last) [] = options_of g n.
Proof.
  destruct g; cbn [listing_of]; rewrite ?size_of_range; [apply nth_of_range..|]. symmetry. apply get_or_of_list.
Qed.

Lemma listing_descends (g : game) last : descending g -> descending (Listed (listing_of g last)).
Proof.
  intros Hg n parts H. pose proof (listed_heap _ _ _ H). cbn in H. rewrite listing_of_options in H by easy.
  now apply Hg, options_of_exact.
Qed.

Lemma listing_agrees {A} (g : game) last partial (h : rules A) named : agrees g partial h named ->
  forall n, n < size (listing_of g last) -> agrees_at (Listed (listing_of g last)) partial h named n.
Proof.
  intros H n Hn. unfold agrees_at. cbn [option_of]. rewrite listing_of_options by easy. split.
  - now intros parts Ho%options_of_exact%H.
  - intros Hwhole Y (parts & (listed & Hin & Hparts)%options_of_exact & Hsame)%H; [|easy]. exists listed.
    split; [easy|]. apply (same_tree_trans _ _ Hsame), same_tree_permuted. now rewrite Hparts.
Qed.

(** * One listing after another *)

Definition extend (first second : list (list position)) : list (list position) :=
  long_app first (long_map (map (map (N.add (count_of first)))) second).

Lemma extend_spec first second : extend first second = first ++ map (map (map (N.add (size first)))) second.
Proof.
  unfold extend. now autorewrite with loops.
Qed.

Definition joined {A B} (count : N) (first : N -> list A) (second : N -> list B) (n : N) : list (A + B) :=
  if n <? count then map inl (first n) else map inr (second (n - count)).

Lemma extend_first first second n parts : n < size first ->
  option_of (Listed (extend first second)) n parts <-> option_of (Listed first) n parts.
Proof. rewrite extend_spec. unfold size. intros H. cbn. now rewrite app_nth1 by lia. Qed.

Lemma extend_second first second n Y :
  option_of (Listed (extend first second)) (size first + n) Y <->
  exists parts, map (N.add (size first)) parts = Y /\ option_of (Listed second) n parts.
Proof.
  rewrite extend_spec. cbn [option_of]. rewrite <- in_map_iff, app_nth2 by (unfold size; lia).
  replace (N.to_nat (size first + n) - length first)%nat with (N.to_nat n) by (unfold size; lia).
  now rewrite <- (map_nth (map (map (N.add (size first))))).
Qed.

Lemma joined_first {A B} count (first : N -> list A) (second : N -> list B) X :
  Forall (fun n => n < count) X -> flat_map (joined count first second) X = map inl (flat_map first X).
Proof.
  induction 1 as [|n X Hn%N.ltb_lt _ IH]; [easy|]. cbn [flat_map]. unfold joined at 1. now rewrite Hn, IH, map_app.
Qed.

Lemma joined_second {A B} count (first : N -> list A) (second : N -> list B) n :
  joined count first second (count + n) = map inr (second n).
Proof. unfold joined. rewrite (proj2 (N.ltb_ge _ _)) by lia. do 2 f_equal. lia. Qed.

(** Agreement at a heap carries over to a heap with the same tree and the same options. *)
Lemma agrees_at_copy {A B} (g g' : rules N) partial partial' (h : rules A) (h' : rules B) named named' n n' copy :
  agrees_at g partial h named n -> (In n partial -> In n' partial') -> same_tree h h' (named n) (named' n') ->
  (forall Y, g' n' Y <-> exists parts, copy parts = Y /\ g n parts) ->
  (forall parts, g n parts -> same_tree h h' (flat_map named parts) (flat_map named' (copy parts))) ->
  agrees_at g' partial' h' named' n'.
Proof.
  intros [Hlisted Hreal] Hpartial [Hforth Hback]%same_tree_moves Hoptions Hparts.
  assert (Hsame : forall parts Y Y', g n parts -> same_tree h h Y (flat_map named parts) -> same_tree h h' Y Y' ->
    same_tree h' h' Y' (flat_map named' (copy parts))).
  { intros parts Y Y' Ho HY HY'%same_tree_sym. exact (same_tree_trans _ _ HY' (same_tree_trans _ _ HY (Hparts _ Ho))). }
  split.
  - intros ? (parts & <- & Ho)%Hoptions. destruct (Hlisted _ Ho) as (Y & (Y' & ? & ?)%Hforth & ?). eauto.
  - intros Hwhole Y' (Y & (parts & ? & ?)%Hreal & ?)%Hback; [|tauto]. exists (copy parts). rewrite Hoptions. eauto.
Qed.

Theorem extension_agrees {A B} first second partial (h : rules A) (k : rules B) named named' :
  descending (Listed first) -> (forall n, n < size first -> agrees_at (Listed first) partial h named n) ->
  agrees (Listed second) [] k named' ->
  agrees (Listed (extend first second)) partial (beside h k) (joined (size first) named named').
Proof.
  intros Hdescends Hfirst Hsecond n. destruct (N.lt_ge_cases n (size first)) as [Hn|Hn].
  - apply (agrees_at_copy _ _ _ _ _ _ _ _ _ _ (fun parts => parts) (Hfirst n Hn)); [easy|..].
    + unfold joined. rewrite (proj2 (N.ltb_lt _ _) Hn). apply same_tree_first.
    + intros Y. rewrite extend_first by easy. split; [eauto|now intros (? & -> & ?)].
    + intros parts Hparts%Hdescends. rewrite joined_first; [apply same_tree_first|].
      revert Hparts. apply Forall_impl. lia.
  - replace n with (size first + (n - size first)) by lia.
    apply (agrees_at_copy _ _ _ _ _ _ _ _ _ _ (map (N.add (size first))) (Hsecond (n - size first))); [easy|..].
    + rewrite joined_second. apply same_tree_second.
    + apply extend_second.
    + intros parts _. induction parts as [|m parts IH]; [apply same_tree_nil|]. cbn [map flat_map].
      rewrite joined_second. now apply same_tree_app; [apply same_tree_second|].
Qed.
