(** The options of a heap and of a position as lists, in which the order of the heaps does not matter. *)

From Coq Require Import List NArith ZArith Lia Bool Permutation Sorted.
From Misere Require Import Spec Tables Play Rules.
Import ListNotations.
Local Open Scope N_scope.

(** * Positions in increasing order *)

Fixpoint insert (n : N) (X : position) : position :=
  match X with [] => [n] | m :: rest => if n <=? m then n :: X else m :: insert n rest end.

Definition sort (X : position) : position := fold_right insert [] X.

Lemma insert_permutes n X : Permutation (n :: X) (insert n X).
Proof. induction X as [|m X IH]; cbn; [easy|]. destruct (n <=? m); [easy|]. now rewrite perm_swap, IH. Qed.

Lemma sort_permutes X : Permutation X (sort X).
Proof. induction X as [|n X IH]; [easy|]. cbn. rewrite <- insert_permutes. now constructor. Qed.

Lemma insert_commutes n m X : insert n (insert m X) = insert m (insert n X).
Proof.
  induction X as [|k X IH]; cbn [insert].
  all: repeat match goal with |- context [?a <=? ?b] => destruct (N.leb_spec a b); cbn [insert]; try lia end.
  all: try congruence; now replace m with n by lia.
Qed.

Lemma sort_canonical X Y : Permutation X Y -> sort X = sort Y.
Proof. unfold sort. induction 1; cbn [fold_right]; try congruence. apply insert_commutes. Qed.

Fixpoint ascending (least : N) (X : position) : Prop :=
  match X with [] => True | n :: rest => least <= n /\ ascending n rest end.

Lemma insert_ascending n X : forall least, least <= n -> ascending least X -> ascending least (insert n X).
Proof.
  induction X as [|m X IH]; intros least Hn H; cbn in *; [easy|].
  destruct (N.leb_spec n m); cbn; [easy|]. split; [easy|]. apply IH; (easy || lia).
Qed.

Lemma sort_ascending least X : Forall (N.le least) X -> ascending least (sort X).
Proof. induction 1; [easy|now apply insert_ascending]. Qed.

Lemma ascending_tokens X : forall least, ascending least X -> size X * least <= tokens X.
Proof.
  induction X as [|n X IH]; intros least H; [easy|]. destruct H as [Hn H%IH]. rewrite size_cons, tokens_cons. nia.
Qed.

Lemma tokens_permuted X Y : Permutation X Y -> tokens X = tokens Y.
Proof. induction 1; rewrite ?tokens_cons; lia. Qed.

(** * Partitions *)

(** The ways to write [total] as a sum of [parts] numbers in increasing order, from [least] on. *)
Fixpoint partitions (parts : nat) (least total : N) : list position :=
  match parts with
  | O => if total =? 0 then [[]] else []
  | S rest =>
      let smallest := match rest with O => N.max least total | _ => least end in
      long_flat_map (fun a => long_map (cons a) (partitions rest a (total - a)))
        (range smallest (total / N.of_nat parts + 1))
  end.

Lemma partitions_sound parts : forall least total X, 0 < least -> In X (partitions parts least total) ->
  length X = parts /\ tokens X = total /\ Forall (fun part => 0 < part) X.
Proof.
  induction parts as [|parts IH]; intros least total X Hleast H; cbn [partitions] in H.
  - destruct (N.eqb_spec total 0) as [->|]; [|easy]. now destruct H as [<-|[]].
  - rewrite long_flat_map_spec in H. apply in_flat_map in H as (a & Ha%in_range & H).
    rewrite long_map_spec in H. apply in_map_iff in H as (rest & <- & H).
    assert (total / N.of_nat (S parts) <= total) by (apply N.div_le_upper_bound; nia).
    assert (least <= a) by (destruct parts; lia). apply IH in H as (<- & Htokens & Hpositive); [|lia].
    rewrite tokens_cons. repeat split; [lia|]. constructor; [lia|easy].
Qed.

Lemma partitions_complete X : forall least, ascending least X -> In X (partitions (length X) least (tokens X)).
Proof.
  induction X as [|a X IH]; intros least H; [now left|]. destruct H as [Ha H].
  cbn [length partitions]. rewrite long_flat_map_spec. apply in_flat_map. exists a. rewrite long_map_spec, tokens_cons.
  split.
  - apply ascending_tokens in H. unfold size in H.
    assert (a <= (a + tokens X) / N.of_nat (S (length X))) by (apply N.div_le_lower_bound; lia).
    apply in_range. split; [|lia]. destruct X; cbn [length tokens fold_right]; lia.
  - apply in_map. replace (a + tokens X - a) with (tokens X) by lia. now apply IH.
Qed.

(** * Patterns *)

Lemma pattern_permuted X Y : Permutation X Y -> pattern_of X = pattern_of Y.
Proof.
  intros H. unfold pattern_of, size. rewrite (Permutation_length H).
  rewrite (Permutation_length (l' := nodup N.eq_dec Y)); [easy|].
  apply NoDup_Permutation; try apply NoDup_nodup. intros n. now rewrite !nodup_In, H.
Qed.

Lemma equal_parts X : pattern_of X = Equal -> exists a, X = repeat a (length X).
Proof.
  unfold pattern_of. destruct (N.leb_spec (size (nodup N.eq_dec X)) 1) as [H|]; [intros _|now destruct (_ =? _)].
  exists (hd 0 (nodup N.eq_dec X)). apply Forall_eq_repeat, Forall_forall. intros n Hn%(nodup_In N.eq_dec).
  destruct (nodup _ X) as [|a [|]]; [easy|now destruct Hn|rewrite !size_cons in H; lia].
Qed.

Lemma tokens_repeat a k : tokens (repeat a k) = N.of_nat k * a.
Proof. induction k as [|k IH]; [easy|]. cbn [repeat]. rewrite tokens_cons. lia. Qed.

(** The one way, if there is any, to write [total] as a sum of equal parts. *)
Definition equal_partitions (parts : nat) (total : N) : list position :=
  let X := repeat (total / N.of_nat parts) parts in
  if (tokens X =? total) && forallb (N.ltb 0) X then [X] else [].

Definition pattern_eq_dec (p q : pattern) : {p = q} + {p <> q}.
Proof. decide equality. Defined.

(** * The options of a heap *)

Definition lists_options (g : rules N) (options : N -> list position) : Prop :=
  (forall n parts, In parts (options n) -> g n parts) /\
  (forall n parts, g n parts -> exists listed, In listed (options n) /\ Permutation parts listed).

Section Code.
  Variables (head cycle : list Z) (splits : nat -> N -> list position).

  (** The options of heap n whose parts are among [splits], for their number and their tokens. *)
  Definition options_among (n : N) : list position :=
    let most := if unbounded (head ++ cycle) then n else last_distinction (head ++ cycle) in
    long_flat_map (fun j =>
      let allowed := long_filter (allows (quick_digit head cycle j)) (range 0 (most + 1)) in
      long_flat_map (fun i => splits (N.to_nat i) (n - j)) allowed) (range 0 (n + 1)).

  Lemma options_among_sound n parts :
    (forall i total, In parts (splits i total) -> length parts = i /\ tokens parts = total /\ Forall (N.lt 0) parts) ->
    In parts (options_among n) -> code_option head cycle n parts.
  Proof.
    unfold options_among. rewrite long_flat_map_spec. intros Hsplits (j & Hj%in_range & H)%in_flat_map.
    rewrite quick_digit_spec in H. autorewrite with loops in H.
    apply in_flat_map in H as (i & [_ Hallows]%filter_In & H).
    apply Hsplits in H as (Hlength & Htokens & Hpositive).
    split; [easy|]. exists j. split; [lia|]. unfold size. now rewrite Hlength, N2Nat.id.
  Qed.

  Lemma options_among_complete n parts : code_option head cycle n parts ->
    (ascending 1 (sort parts) -> In (sort parts) (splits (length (sort parts)) (tokens (sort parts)))) ->
    In (sort parts) (options_among n).
  Proof.
    intros (Hpositive & j & -> & Hallows) Hsplits. pose proof (sort_permutes parts) as Hsort.
    assert (Hascending : ascending 1 (sort parts))
      by (eapply sort_ascending, Forall_impl; [|exact Hpositive]; cbn; lia).
    assert (Hsize : size parts = size (sort parts)) by (unfold size; now rewrite <- Hsort).
    unfold options_among. rewrite long_flat_map_spec. apply in_flat_map. exists j. split; [apply in_range; lia|].
    rewrite quick_digit_spec. autorewrite with loops. apply in_flat_map. exists (size parts).
    rewrite (tokens_permuted _ _ Hsort). split.
    - apply filter_In. split; [|easy]. apply in_range. apply ascending_tokens in Hascending.
      destruct (unbounded _) eqn:E; [|pose proof (most_parts _ _ _ _ E Hallows)]; lia.
    - rewrite Hsize, N.add_comm, N.add_sub. unfold size. rewrite Nat2N.id. now apply Hsplits.
  Qed.
End Code.

Definition splits_for (p : pattern) (parts : nat) : N -> list position :=
  match p with Equal => equal_partitions parts | _ => partitions parts 1 end.

Lemma splits_for_sound p X i total :
  In X (splits_for p i total) -> length X = i /\ tokens X = total /\ Forall (N.lt 0) X.
Proof.
  destruct p; try now apply partitions_sound. cbn. unfold equal_partitions.
  destruct (_ && _) eqn:E; [|easy]. intros [<-|[]]. rewrite andb_true_iff, N.eqb_eq, forallb_forall in E.
  rewrite repeat_length, Forall_forall. setoid_rewrite N.ltb_lt in E. easy.
Qed.

Lemma splits_for_complete X : ascending 1 X -> In X (splits_for (pattern_of X) (length X) (tokens X)).
Proof.
  intros H. destruct (pattern_of X) eqn:E; try now apply partitions_complete. apply equal_parts in E as [a E].
  cbn. unfold equal_partitions. destruct X as [|n X]; [now left|]. assert (n = a) as -> by now injection E.
  replace (tokens (a :: X) / _) with a by (rewrite E at 1; rewrite tokens_repeat, N.mul_comm, N.div_mul; easy).
  rewrite <- E, N.eqb_refl, (proj2 (forallb_forall _ _)); [now left|].
  rewrite E. intros n ->%repeat_spec. destruct H. apply N.ltb_lt. lia.
Qed.

Definition options_of (g : game) : N -> list position :=
  match g with
  | Code head cycle => options_among head cycle (fun parts => partitions parts 1)
  | Modified head cycle => fun n =>
      long_flat_map (fun p =>
        long_filter (fun parts => if pattern_eq_dec (pattern_of parts) p then true else false)
          (options_among (head p) (cycle p) (splits_for p) n)) patterns
  | Listed options => let listed := of_list options in fun n => get_or [] listed n
  end.

Theorem options_of_exact (g : game) : lists_options g (options_of g).
Proof.
  destruct g as [head cycle|head cycle|options]; split; intros n parts; cbn [options_of option_of];
    rewrite ?long_flat_map_spec.
  - apply options_among_sound. intros i total. now apply partitions_sound.
  - intros H. exists (sort parts). split; [|apply sort_permutes].
    apply options_among_complete; [easy|apply partitions_complete].
  - intros (p & _ & H)%in_flat_map. rewrite long_filter_spec in H. apply filter_In in H as [H E].
    destruct (pattern_eq_dec _ _) as [->|]; [|easy].
    revert H. apply options_among_sound, splits_for_sound.
  - intros H. exists (sort parts). split; [|apply sort_permutes]. apply in_flat_map.
    exists (pattern_of (sort parts)). split; [apply in_patterns|]. rewrite long_filter_spec. apply filter_In.
    split; [|now destruct (pattern_eq_dec _ _)]. rewrite (pattern_permuted _ _ (sort_permutes parts)) in H.
    apply options_among_complete; [easy|apply splits_for_complete].
  - now rewrite get_or_of_list.
  - rewrite get_or_of_list. eauto.
Qed.

(** * The options of a position *)

Definition starts_with (n : N) (X : position) : bool := match X with m :: _ => m =? n | [] => false end.

(** Of equal heaps side by side, only the last moves. *)
Fixpoint successors (options : N -> list position) (X : position) : list position :=
  match X with
  | [] => []
  | n :: rest =>
      let in_the_rest := long_map (cons n) (successors options rest) in
      if starts_with n rest then in_the_rest
      else long_app (long_map (fun parts => parts ++ rest) (options n)) in_the_rest
  end.

Lemma successors_sound g options : lists_options g options -> forall X Y, In Y (successors options X) -> move g X Y.
Proof.
  intros [Hoptions _]. induction X as [|n X IH]; intros Y H; [easy|]. apply move_cons.
  cbn [successors] in H. autorewrite with loops in H.
  destruct (starts_with n X); [|apply in_app_or in H as [H|H]]; apply in_map_iff in H as (W & <- & H); eauto.
Qed.

Lemma successors_complete g options : lists_options g options ->
  forall X Y, move g X Y -> exists listed, In listed (successors options X) /\ Permutation Y listed.
Proof.
  intros [_ Hoptions]. induction X as [|n X IH]; intros Y H; [now apply move_nil in H|]. cbn [successors].
  autorewrite with loops.
  assert (Hrest : forall X', move g X X' ->
    exists listed, In listed (map (cons n) (successors options X)) /\ Permutation (n :: X') listed).
  { intros X' (listed & Hin & HX)%IH. exists (n :: listed). split; [now apply in_map|now constructor]. }
  apply move_cons in H as [(parts & H & ->)|(X' & H & ->)]; destruct (starts_with n X) eqn:E.
  - destruct X as [|m X]; [easy|]. apply N.eqb_eq in E as ->. setoid_rewrite <- Permutation_middle.
    apply Hrest, move_cons. eauto.
  - apply Hoptions in H as (listed & Hin & Hparts). exists (listed ++ X). split; [|now rewrite Hparts].
    apply in_or_app. left. now apply (in_map (fun parts => parts ++ X)).
  - auto.
  - destruct (Hrest _ H) as (listed & Hin & HX). eauto using in_or_app.
Qed.
