(** The ends condition, the P-condition and the N-condition (Lemmas 8 to 10). This file is pure algebra: it shows that
    every product of the records of heaps obeys the rules of play. *)

From Coq Require Import String List NArith Lia Bool.
From Misere Require Import Spec Answer Tables Monoid.
Import ListNotations.
Local Open Scope N_scope.

(** The value of a position, and the values of its options. *)
Definition record := (N * list N)%type.

(** An entry of the file's list of records. *)
Record entry := { parent : option N; heap : N; stated : record }.

Definition subsumes (r s : record) : Prop := fst r = fst s /\ incl (snd r) (snd s).

Lemma subsumes_refl r : subsumes r r.
Proof. easy. Qed.

Lemma subsumes_trans r s t : subsumes r s -> subsumes s t -> subsumes r t.
Proof. intros [E H] [E' H']. split; [congruence|now apply incl_tran with (snd s)]. Qed.

Definition same_record (r s : record) : bool :=
  (fst r =? fst s) && subset (snd r) (set_of (snd s)) && subset (snd s) (set_of (snd r)).

Lemma same_record_subsumes r s : same_record r s = true -> subsumes s r.
Proof. unfold same_record. rewrite !andb_true_iff, N.eqb_eq, !subset_spec. now intros [[]]. Qed.

Section Records.
  Variables (q : N) (mul : N -> N -> N) (in_P : N -> bool).
  (** The records of the heaps below [count]. *)
  Variables (count : N) (heap_record : N -> record).

  (** The record of a sum. The first factor is a heap's, whose rows are the likelier to be given. *)
  Definition times (r s : record) : record :=
    (mul (fst r) (fst s), map (fun d => mul d (fst s)) (snd r) ++ map (mul (fst r)) (snd s)).

  (** * The checks *)

  Definition check_ends : answer unit :=
    require (negb (in_P 0))
      "the ends condition fails: the identity is in P, but the empty position is an N-position" [] ;;
    for_each (range 0 count) (fun n =>
      let (x, options) := heap_record n in
      require (negb (is_nil options) || (x =? 0))
        "the ends condition fails: heap # has no move, but its value is # and not the identity" [n; x]).

  Definition check_p : answer unit :=
    let records := long_map heap_record (range 0 count) in
    let by_value := group fst records in
    for_each (distinct (long_map fst records)) (fun x =>
      let partners := long_filter (fun z => in_P (mul x z)) (range 0 q) in
      let options := distinct (long_flat_map snd (get_or [] by_value x)) in
      for_each options (fun e => for_each partners (fun z =>
        require (negb (in_P (mul e z)))
          "the P-condition fails: a heap of value # moves to #, and the products of both with # are in P" [x; e; z]))).

  Definition check_entry (entries : table entry) (index : N) (e : entry) : answer unit :=
    require (heap e <? count)
      "the N-condition fails: record # names heap #, past the last that is verified" [index; heap e] ;;
    let? rest :=
      match parent e with
      | None => Yes (0, [])
      | Some k =>
          match get entries k, k <? index with
          | Some earlier, true => Yes (stated earlier)
          | _, _ => No Rejected "the N-condition fails: the parent of record # is not an earlier one" [index]
          end
      end in
    require (same_record (stated e) (times (heap_record (heap e)) rest))
      "the N-condition fails: record # is not the record of its position" [index] ;;
    require (in_P (fst (stated e)) || existsb in_P (snd (stated e)))
      "the N-condition fails: record # is not in P and has no move into P" [index].

  Definition is_covered (by_value : table (list record)) (r : record) : bool :=
    let options := set_of (snd r) in existsb (fun s => subset (snd s) options) (get_or [] by_value (fst r)).

  Definition check_n (entries : list entry) : answer unit :=
    let indexed := of_list entries in
    let by_value := group fst (long_map stated entries) in
    let live := distinct (long_map heap entries) in
    for_each (numbered entries) (fun '(index, e) => check_entry indexed index e) ;;
    for_each (range 0 count) (fun n =>
      require (is_nil (snd (heap_record n)) || is_covered by_value (heap_record n))
        "the N-condition fails: no record subsumes heap #" [n]) ;;
    for_each (numbered entries) (fun '(index, e) => for_each live (fun n =>
      require (is_covered by_value (times (heap_record n) (stated e)))
        "the N-condition fails: no record subsumes the sum of record # and heap #" [index; n])).

  (** * The algebra of records *)

  Hypothesis laws : monoid q mul.

  Lemma in_times r s e : In e (snd (times r s)) <->
    (exists d, In d (snd r) /\ mul d (fst s) = e) \/ (exists d, In d (snd s) /\ mul (fst r) d = e).
  Proof. cbn. rewrite in_app_iff, !in_map_iff. now setoid_rewrite (and_comm (In _ _)). Qed.

  Lemma times_monotone r r' s s' : subsumes r r' -> subsumes s s' -> subsumes (times r s) (times r' s').
  Proof.
    intros [Er Hr] [Es Hs]. split; [cbn; congruence|]. intros e. rewrite !in_times, Er, Es.
    intros [(d & Hd & E)|(d & Hd & E)]; [left|right]; eauto.
  Qed.

  Lemma times_assoc r s t : times (times r s) t = times r (times s t).
  Proof.
    unfold times. cbn [fst snd]. rewrite !map_app, !map_map, <- app_assoc, (mul_assoc laws).
    apply f_equal, f_equal2; [|apply f_equal2]; apply map_ext; intros d; apply (mul_assoc laws).
  Qed.

  Lemma times_identity_l r : times (0, []) r = r.
  Proof.
    destruct r as [x options]. unfold times. cbn. now rewrite (mul_0_l laws), (map_ext _ _ (mul_0_l laws)), map_id.
  Qed.

  Lemma times_identity_r r : times r (0, []) = r.
  Proof.
    destruct r as [x options]. unfold times. cbn.
    now rewrite (mul_0_r laws), (map_ext _ _ (mul_0_r laws)), map_id, app_nil_r.
  Qed.

  (** The records of the positions made of heaps below [count]. *)
  Inductive generated : record -> Prop :=
    | No_heap : generated (0, [])
    | Add_heap n r : n < count -> generated r -> generated (times (heap_record n) r).

  (** * Lemma 8 *)

  Lemma check_ends_sound : check_ends = Yes tt ->
    in_P 0 = false /\ forall n, n < count -> snd (heap_record n) = [] -> heap_record n = (0, []).
  Proof.
    unfold check_ends. intros H. passed H Hzero. split; [now apply negb_true_iff|]. intros n Hn Hnil.
    assert (Hin : In n (range 0 count)) by (apply in_range; lia). apply (for_each_yes _ _ _ H) in Hin.
    destruct (heap_record n) as [x options]. cbn in Hnil. subst. now apply require_yes, N.eqb_eq in Hin as ->.
  Qed.

  Lemma no_move_outside_P r : check_ends = Yes tt -> generated r -> snd r = [] -> in_P (fst r) = false.
  Proof.
    intros [Hzero Hdead]%check_ends_sound. induction 1 as [|n r Hn _ IH]; [easy|]. intros Hnil.
    apply app_eq_nil in Hnil as [Hheap%map_eq_nil Hrest%map_eq_nil]. rewrite Hdead, times_identity_l; auto.
  Qed.

  (** * Lemma 9 *)

  Hypothesis P_below : forall x, in_P x = true -> x < q.

  Lemma check_p_sound n e z : check_p = Yes tt -> n < count -> In e (snd (heap_record n)) ->
    in_P (mul (fst (heap_record n)) z) = true -> in_P (mul e z) = false.
  Proof.
    unfold check_p. rewrite !long_map_spec. set (records := map heap_record _). set (r := heap_record n).
    intros H Hn He Hz.
    assert (Hr : In r records) by (apply in_map, in_range; lia).
    apply for_each_yes with (x := fst r) in H; [|now apply in_distinct, in_map].
    apply for_each_yes with (x := e) in H.
    - apply for_each_yes with (x := z) in H; [now apply require_yes, negb_true_iff in H|].
      rewrite long_filter_spec. apply filter_In. split; [|easy].
      apply P_below, (mul_below laws) in Hz. apply in_range. lia.
    - rewrite in_distinct, long_flat_map_spec. apply in_flat_map. exists r. now rewrite in_group.
  Qed.

  Lemma no_move_within_P r : check_p = Yes tt -> generated r ->
    forall z e, In e (snd r) -> in_P (mul (fst r) z) = true -> in_P (mul e z) = false.
  Proof.
    intros H. induction 1 as [|n r Hn _ IH]; [easy|]. intros z e He. cbn [times fst].
    apply in_times in He as [(d & Hd & <-)|(d & Hd & <-)]; rewrite !(mul_assoc laws).
    - now apply check_p_sound.
    - rewrite !(mul_swap laws (fst (heap_record n))). now apply IH.
  Qed.

  (** * Lemma 10 *)

  Section Entries.
    Variable entries : list entry.
    Hypothesis checked : check_n entries = Yes tt.

    Definition covered (r : record) : Prop := exists e, In e entries /\ subsumes (stated e) r.

    (** Multiplying by r keeps a record covered. *)
    Definition keeps (r : record) : Prop := forall s, covered s -> covered (times r s).

    Lemma covered_up r s : subsumes r s -> covered r -> covered s.
    Proof. intros H (e & He & Hr). exists e. split; [easy|now apply subsumes_trans with r]. Qed.

    Lemma keeps_up r s : subsumes r s -> keeps r -> keeps s.
    Proof. intros H Hr t Ht. apply covered_up with (times r t); [now apply times_monotone|auto]. Qed.

    Lemma is_covered_sound r : is_covered (group fst (long_map stated entries)) r = true -> covered r.
    Proof.
      rewrite long_map_spec. intros H. apply existsb_exists in H as (s & Hs & Hsubset).
      apply in_group in Hs as [Hs E].
      apply in_map_iff in Hs as (e & <- & He). apply subset_spec in Hsubset. now exists e.
    Qed.

    Lemma has_index e : In e entries -> exists index, nth_error entries (N.to_nat index) = Some e.
    Proof. intros [i E]%In_nth_error. exists (N.of_nat i). now rewrite Nat2N.id. Qed.

    Lemma live_heap_keeps e : In e entries -> keeps (heap_record (heap e)).
    Proof.
      intros He s (e' & He' & Hs). pose proof checked as H. unfold check_n in H. passed H Hentries. passed H Hheaps.
      apply has_index in He' as [index He']. apply in_numbered, (for_each_yes _ _ _ H) in He'.
      apply for_each_yes with (x := heap e) in He'; [|rewrite long_map_spec; now apply in_distinct, in_map].
      apply require_yes, is_covered_sound in He'. revert He'. now apply covered_up, times_monotone.
    Qed.

    (** An entry is a product of the records of live heaps. *)
    Lemma entry_sound e : In e entries ->
      keeps (stated e) /\ (in_P (fst (stated e)) || existsb in_P (snd (stated e))) = true.
    Proof.
      intros [index He]%has_index. revert e He. induction index as [index IH] using (well_founded_ind N.lt_wf_0).
      intros e He. pose proof checked as H. unfold check_n in H. passed H Hentries. clear H.
      pose proof (Hentries _ (in_numbered _ _ _ He)) as H. unfold check_entry in H.
      passed H Hheap. step H rest Hparent. passed H Hsame. apply require_yes in H. split; [|easy].
      assert (Hrest : keeps rest).
      { destruct (parent e) as [k|]; [|injection Hparent as <-; intros s; now rewrite times_identity_l].
        rewrite get_of_list in Hparent. destruct (nth_error entries (N.to_nat k)) as [earlier|] eqn:E; [|easy].
        destruct (N.ltb_spec k index) as [Hk|]; [|easy]. injection Hparent as <-. now apply (IH k Hk). }
      apply (keeps_up _ _ (same_record_subsumes _ _ Hsame)). intros s Hs. rewrite times_assoc.
      apply live_heap_keeps; [exact (nth_error_In _ _ He)|auto].
    Qed.

    Lemma generated_is_covered r : check_ends = Yes tt -> generated r -> r = (0, []) \/ covered r.
    Proof.
      intros [_ Hdead]%check_ends_sound. induction 1 as [|n r Hn _ IH]; [now left|].
      pose proof checked as H. unfold check_n in H. passed H Hentries. passed H Hheaps.
      assert (Hheap : In n (range 0 count)) by (apply in_range; lia).
      apply Hheaps, require_yes, orb_prop in Hheap as [Hnil|Hheap%is_covered_sound].
      - rewrite Hdead, times_identity_l; try easy. now destruct (snd (heap_record n)).
      - right. destruct IH as [->|IH]; [now rewrite times_identity_r|].
        destruct Hheap as (e & He & Hsubsumes). apply (keeps_up _ _ Hsubsumes); [now apply entry_sound|easy].
    Qed.

    Lemma some_move_into_P r : check_ends = Yes tt -> generated r -> in_P (fst r) = false ->
      snd r = [] \/ exists e, In e (snd r) /\ in_P e = true.
    Proof.
      intros Hends Hr Hout. destruct (generated_is_covered r Hends Hr) as [->|(e & He & E & Hincl)]; [now left|right].
      apply entry_sound in He as [_ He]. rewrite E, Hout in He. apply existsb_exists in He as (d & Hd & HP). eauto.
    Qed.
  End Entries.
End Records.
