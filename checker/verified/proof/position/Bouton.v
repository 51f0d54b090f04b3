(** The evidence "bouton": each heap of the position is a Nim heap. *)

From Coq Require Import String List NArith ZArith Lia Bool.
From Misere Require Import Spec Answer Tables Play Trees Partitions Copies Listings SameRules Nim.
Import ListNotations.
Local Open Scope N_scope.

(** The sizes are those of Nim heaps with the same trees. *)
Definition sizes_are_right (g : rules N) (size_of : N -> option N) : Prop :=
  forall n k, size_of n = Some k -> same_tree g nim [n] [k].

(** * The code of Nim *)

Definition nim_code : game := Code [0%Z] [3%Z].

Lemma nim_code_options n parts : option_of nim_code n parts <-> exists m, m < n /\ parts = filter (N.ltb 0) [m].
Proof.
  assert (Hdigit : forall j, digit [0%Z] [3%Z] j = if j =? 0 then 0%Z else 3%Z).
  { intros j. unfold digit. change (size _) with 1. rewrite N.mod_1_r. now destruct j as [|[]]. }
  split.
  - intros (Hpositive & j & -> & Hbit). rewrite Hdigit in Hbit.
    destruct (N.eqb_spec j 0); [now rewrite Z.bits_0 in Hbit|]. destruct Hpositive as [|a ? Ha [|]].
    + exists 0. split; [lia|easy].
    + exists a. rewrite tokens_cons. split; [lia|now destruct a].
    + rewrite Z.bits_above_log2 in Hbit; [easy|lia|]. rewrite !size_cons. change (Z.log2 3) with 1%Z. lia.
  - intros (m & Hm & ->). split; [destruct m; now repeat constructor|]. exists (n - m).
    rewrite Hdigit, (proj2 (N.eqb_neq _ _)) by lia.
    destruct m; (split; [cbn [filter N.ltb N.compare tokens fold_right]; lia|easy]).
Qed.

Lemma nim_code_is_nim X : same_tree nim_code nim X X.
Proof.
  assert (Hpart : forall m, same_tree nim nim [m] (filter (N.ltb 0) [m]))
    by (intros []; [apply nim_zero|apply same_tree_refl]).
  rewrite <- (flat_map_single X) at 2. apply agrees_same_tree, agrees_heap_for_heap.
  - intros n parts (m & Hm & ->)%nim_code_options. exists [m]. split; [now exists m|apply Hpart].
  - intros n Y (m & Hm & ->). eexists. split; [apply nim_code_options; eauto|apply Hpart].
Qed.

(** * Nim heaps in a listed game *)

(** The size of an option whose parts are Nim heaps, all but one of size 0. *)
Fixpoint option_size (size_of : N -> option N) (parts : position) : option N :=
  match parts with
  | [] => Some 0
  | n :: rest =>
      match size_of n, option_size size_of rest with
      | Some 0, Some k | Some k, Some 0 => Some k
      | _, _ => None
      end
  end.

Definition heap_size (size_of : N -> option N) (options : list position) : option N :=
  match all_some (option_size size_of) options with
  | Some sizes =>
      let count := count_of (distinct sizes) in
      if all_below count sizes && subset (range 0 count) (set_of sizes) then Some count else None
  | None => None
  end.

Definition listed_sizes (g : game) (count : N) : N -> option N :=
  let options := options_of g in
  let sizes := grow None (fun earlier n => heap_size earlier (options n)) count in
  fun n => if n <? count then get_or None sizes n else None.

Lemma option_size_sound (g : rules N) size_of parts :
  Forall (fun n => forall k, size_of n = Some k -> same_tree g nim [n] [k]) parts ->
  forall k, option_size size_of parts = Some k -> same_tree g nim parts [k].
Proof.
  induction 1 as [|n rest Hn _ IH]; intros k; cbn [option_size].
  - intros [= <-]. apply (same_tree_trans nim []); [apply same_tree_nil|apply same_tree_sym, nim_zero].
  - destruct (size_of n) as [a|]; [|easy]. destruct (option_size _ rest) as [b|]; [|now destruct a]. intros H.
    apply (same_tree_trans nim ([a] ++ [b])); [apply (same_tree_app g nim [n]); auto|].
    assert (a = 0 /\ b = k \/ a = k /\ b = 0) as [[-> ->]|[-> ->]]
      by (destruct a, b; try injection H as <-; auto; easy).
    + apply (same_tree_app nim nim [0] []); [apply nim_zero|apply same_tree_refl].
    + apply (same_tree_app nim nim [k] [k] [0] []); [apply same_tree_refl|apply nim_zero].
Qed.

Lemma listed_sizes_sound listed count : descending (Listed listed) ->
  sizes_are_right (Listed listed) (listed_sizes (Listed listed) count).
Proof.
  intros Hg n. unfold listed_sizes. destruct (N.ltb_spec n count) as [Hn|]; [|easy]. revert n Hn.
  apply (grow_spec (fun n found => forall k, found = Some k -> same_tree (Listed listed) nim [n] [k])).
  intros earlier n IH k. unfold heap_size. cbn [options_of]. rewrite get_or_of_list.
  destruct (all_some _ _) as [sizes|] eqn:E; [|easy]. rewrite count_of_size.
  destruct (_ && _) eqn:Hsizes; [|easy]. intros [= Hk].
  rewrite Hk in Hsizes. apply andb_prop in Hsizes as [Hbelow Hall%subset_spec].
  destruct (all_some_map _ _ _ E) as [Hforth Hback].
  assert (Hoption : forall parts m, option_of (Listed listed) n parts -> option_size earlier parts = Some m ->
    same_tree (Listed listed) nim parts [m]).
  { intros parts m Hparts%Hg. apply option_size_sound. revert Hparts. apply Forall_impl, IH. }
  apply same_tree_from_moves. split.
  - intros parts Ho%move_single. destruct (Hforth _ Ho) as (m & Hm & ?). exists [m]. split; [|auto].
    apply move_single. exists m. split; [exact (all_below_spec _ _ Hbelow _ Hm)|easy].
  - intros Y (m & Hm & ->)%move_single. destruct (Hback m) as (parts & Ho & ?); [apply Hall, in_range; lia|].
    exists parts. split; [now apply move_single|auto].
Qed.

(** * The check *)

Definition find_sizes (g : game) : answer (N -> option N) :=
  match g with
  | Listed listed => Yes (listed_sizes g (count_of listed))
  | _ => require (same_rules g nim_code) "the scope condition fails: the code is not that of Nim, 0.[3]" [] ;; Yes Some
  end.

Lemma find_sizes_sound (g : game) size_of : descending g -> find_sizes g = Yes size_of -> sizes_are_right g size_of.
Proof.
  intros Hg H. destruct g; [..|injection H as <-; now apply listed_sizes_sound].
  all: unfold find_sizes in H; passed H Hsame; injection H as <-; intros n k [= <-].
  all: exact (same_tree_trans _ _ (same_rules_sound _ _ _ Hsame) (nim_code_is_nim _)).
Qed.

Fixpoint as_nim_heaps (size_of : N -> option N) (heaps : list (N * N)) : answer (list (N * N)) :=
  match heaps with
  | [] => Yes []
  | (n, copies) :: rest =>
      match size_of n with
      | Some k => let? later := as_nim_heaps size_of rest in Yes ((k, copies) :: later)
      | None => No Rejected "the scope condition fails: heap # is not a Nim heap" [n]
      end
  end.

Lemma as_nim_heaps_sound g size_of heaps : sizes_are_right g size_of ->
  forall sizes, as_nim_heaps size_of heaps = Yes sizes -> same_tree g nim (sum_of heaps) (sum_of sizes).
Proof.
  intros Hsizes. induction heaps as [|[n copies] heaps IH]; intros sizes H; cbn [as_nim_heaps] in H.
  - injection H as <-. apply same_tree_nil.
  - destruct (size_of n) as [k|] eqn:E; [|easy]. step H later Hlater. injection H as <-. rewrite !sum_of_cons.
    apply same_tree_app; [|auto]. induction (N.to_nat copies); [apply same_tree_nil|].
    apply (same_tree_app g nim [n] [k]); auto.
Qed.

(** Whether the position is P beside a Nim heap of size v. *)
Definition by_bouton (g : game) (heaps : list (N * N)) (v : N) : answer bool :=
  let? size_of := find_sizes g in
  let? sizes := as_nim_heaps size_of heaps in
  let all := (v, 1) :: sizes in
  Yes (bouton_calls_P (fold_copies (fun n => orb (2 <=? n)) false all) (fold_copies N.lxor 0 all)).

Theorem by_bouton_sound (g : game) heaps v b : descending g -> by_bouton g heaps v = Yes b ->
  has_outcome (beside g nim) (inr v :: map inl (sum_of heaps)) b.
Proof.
  unfold by_bouton. intros Hg H. step H size_of Hsizes. step H sizes Hheaps. rewrite !fold_copies_spec in H.
  apply find_sizes_sound in Hsizes; [|easy]. apply (as_nim_heaps_sound g) in Hheaps; [|easy].
  apply (same_tree_outcome nim _ (sum_of ((v, 1) :: sizes))); [|injection H as <-; apply (bouton (v :: sum_of sizes))].
  apply (same_tree_app _ _ [v] (map inr [v])); [apply same_tree_second|].
  exact (same_tree_trans _ _ (same_tree_sym _ _ _ _ Hheaps) (same_tree_first _ _ _)).
Qed.
