(** The values of the options of each heap. For a code without modifiers they are found without listing the
    partitions (Lemmas 4, 5 and 7). *)

From Coq Require Import List NArith ZArith Lia Bool Permutation.
From Misere Require Import Spec Tables Play Monoid Values Rules Partitions Splits.
Import ListNotations.
Local Open Scope N_scope.

Section Moves.
  (** The heaps below [count] are wanted. *)
  Variables (Q : quotient N) (count : N).

  Definition no_part : layer := fun total => if total =? 0 then [0] else [].
  Definition one_part : layer := fun total => if total =? 0 then [] else [pretending Q total].

  (** The layers for exactly i, i + 1, ... parts, given the first of them. *)
  Fixpoint exact_layers (more : nat) (i : N) (first : layer) : list (N * layer) :=
    (i, first) ::
    match more with
    | O => []
    | S more => let next := add_part_below Q (i + 1) first count in exact_layers more (i + 1) (recall next)
    end.

  (** The collections with more than i parts, given those with exactly i. *)
  Definition longer (i : N) (exactly : layer) : table (list N) :=
    grow [] (fun earlier => add_part Q (i + 1) (fun total => exactly total ++ earlier total)) count.

  (** Layers for 0 to m parts and, if the code needs it, one for all greater numbers under the name m + 1. *)
  Definition layers (digits : list Z) : list (N * layer) :=
    let m := last_distinction digits in
    let singles := memoise count one_part in
    let exact := (0, no_part) :: exact_layers (N.to_nat (m - 1)) 1 (recall singles) in
    exact ++ flat_map (fun '(i, exactly) =>
      if (i =? m) && unbounded digits then let rest := longer m exactly in [(m + 1, get_or [] rest)] else []) exact.

  Definition code_options (head cycle : list Z) : memo (list N) :=
    let layers := layers (head ++ cycle) in
    let ways := long_flat_map (fun j =>
      let d := quick_digit head cycle j in
      map (fun named => (j, snd named)) (filter (fun named => allows d (fst named)) layers)) (range 0 count) in
    memoise count (fun n =>
      distinct (long_flat_map (fun '(j, left_over) => if j <=? n then left_over (n - j) else []) ways)).

  Definition option_values (g : game) : memo (list N) :=
    match g with
    | Code head cycle => code_options head cycle
    | _ => let options := options_of g in memoise count (fun n => distinct (long_map (value Q) (options n)))
    end.

  Hypothesis laws : monoid (order Q) (product Q).

  Definition collection (sizes : N -> Prop) (total e : N) : Prop :=
    exists parts, Forall (fun part => 0 < part) parts /\ tokens parts = total /\ sizes (size parts) /\
      value Q parts = e.

  Definition lists (sizes : N -> Prop) (total : N) (values : list N) : Prop :=
    forall e, In e values <-> collection sizes total e.

  Lemma no_part_exact total : lists (eq 0) total (no_part total).
  Proof.
    intros e. unfold no_part. split.
    - destruct (N.eqb_spec total 0) as [->|]; [|easy]. intros [<-|[]]. now exists [].
    - intros ([|] & _ & <- & Hsize & <-); [now left|easy].
  Qed.

  Lemma one_part_exact total : lists (eq 1) total (one_part total).
  Proof.
    intros e. unfold one_part. split.
    - destruct (N.eqb_spec total 0); [easy|]. intros [<-|[]]. exists [total].
      repeat split; [repeat constructor; lia|apply N.add_0_r|now apply value_single].
    - intros ([|a [|]] & Hpositive & <- & Hsize & <-); [easy| |rewrite !size_cons in Hsize; lia].
      apply Forall_inv in Hpositive. cbn [tokens fold_right]. rewrite N.add_0_r, value_single by easy.
      destruct (N.eqb_spec a 0); [lia|now left].
  Qed.

  Lemma add_part_exact (before after : N -> Prop) least rests total :
    0 < least -> (forall i, after i -> least <= i) -> (forall i, after (i + 1) <-> before i) ->
    (forall smaller, smaller < total -> lists before smaller (rests smaller)) ->
    lists after total (add_part Q least rests total).
  Proof.
    intros Hleast Hafter Hstep Hrests e. unfold add_part. rewrite in_distinct, long_flat_map_spec, in_flat_map. split.
    - intros (a & Ha & He). apply in_range in Ha. rewrite long_map_spec in He. apply in_map_iff in He as (d & <- & Hd).
      assert (total / least <= total) by (apply N.div_le_upper_bound; nia).
      apply Hrests in Hd as (parts & Hpositive & Htokens & Hsize & <-); [|lia].
      exists (a :: parts). rewrite tokens_cons, size_cons, Hstep. repeat split; [constructor|..]; (easy || lia).
    - intros (parts & Hpositive & Htokens & Hsize & <-). pose proof (Hafter _ Hsize) as Hmany.
      destruct (small_part parts) as (A & a & B & -> & Ha); [intros ->; cbn in Hmany; lia|].
      assert (a <= total / least) by (apply N.div_le_lower_bound; nia).
      apply Forall_app in Hpositive as [HA HB]. inversion_clear HB as [|? ? Hpositive HB'].
      rewrite tokens_app, tokens_cons in Htokens. rewrite size_app, size_cons, N.add_assoc, Hstep in Hsize.
      exists a. split; [apply in_range; lia|]. rewrite long_map_spec, value_middle by easy.
      apply in_map, Hrests; [lia|].
      exists (A ++ B). rewrite Forall_app, tokens_app, size_app. repeat split; (easy || lia).
  Qed.

  Lemma exact_layers_exact more : forall i first, (forall total, lists (eq i) total (first total)) ->
    forall k l, In (k, l) (exact_layers more i first) -> forall total, lists (eq k) total (l total).
  Proof.
    induction more as [|more IH]; intros i first Hfirst k l [[= <- <-]|H]; try easy.
    eapply IH; [|exact H]. intros total. rewrite add_part_below_spec by lia.
    apply (add_part_exact (eq i)); (easy || lia).
  Qed.

  Lemma exact_layers_named more : forall i first, map fst (exact_layers more i first) = count_from i (S more).
  Proof.
    induction more as [|more IH]; intros i first; [easy|]. cbn [exact_layers map]. now rewrite IH, N.add_1_r.
  Qed.

  Lemma longer_exact i exactly : (forall total, lists (eq i) total (exactly total)) ->
    forall total, total < count -> lists (N.lt i) total (get_or [] (longer i exactly) total).
  Proof.
    intros Hexact. apply grow_spec. intros earlier total Hearlier. apply (add_part_exact (N.le i)); try lia.
    intros smaller Hs e. rewrite in_app_iff, (Hexact smaller e), (Hearlier smaller Hs e). split.
    - intros [(parts & H)|(parts & H)]; exists parts; intuition lia.
    - intros (parts & H). destruct (N.eq_dec i (size parts)); [left|right]; exists parts; intuition lia.
  Qed.

  (** The layer that holds the collections with i parts. *)
  Definition name (digits : list Z) (i : N) : N := N.min i (last_distinction digits + 1).

  Lemma layers_exact digits k l total : In (k, l) (layers digits) -> total < count ->
    lists (fun i => name digits i = k) total (l total).
  Proof.
    unfold layers, name. pose proof (last_distinction_positive digits). set (m := last_distinction digits) in *.
    set (exact := _ :: _).
    assert (Hexact : forall k l, In (k, l) exact -> k <= m /\ forall total, lists (eq k) total (l total)).
    { intros k' l' [[= <- <-]|Hin]; [split; [lia|apply no_part_exact]|split].
      - apply (in_map fst) in Hin. rewrite exact_layers_named, in_count_from in Hin. cbn [fst] in Hin. lia.
      - eapply exact_layers_exact; [|exact Hin]. intros t. rewrite recall_memoise. apply one_part_exact. }
    assert (Hsame : forall (a b : N -> Prop) v, (forall i, a i <-> b i) -> lists a total v -> lists b total v).
    { intros a b v Hab Hv e. rewrite (Hv e). unfold collection. now setoid_rewrite Hab. }
    intros Hin Htotal. apply in_app_or in Hin as [Hin|Hin].
    - apply Hexact in Hin as [Hk Hl]. apply (Hsame (eq k)); [lia|easy].
    - apply in_flat_map in Hin as ([i exactly] & Hi & Hin). apply Hexact in Hi as [_ Hi].
      destruct (N.eqb_spec i m) as [->|], (unbounded digits); try easy. destruct Hin as [[= <- <-]|[]].
      apply (Hsame (N.lt m)); [lia|now apply longer_exact].
  Qed.

  Lemma layers_complete digits i : i <= last_distinction digits \/ unbounded digits = true ->
    exists l, In (name digits i, l) (layers digits).
  Proof.
    unfold layers, name. set (m := last_distinction digits). set (exact := _ :: _). intros H.
    assert (Hexact : forall k, k <= m -> exists l, In (k, l) exact).
    { intros k Hk. assert (Hin : In k (map fst exact)).
      { unfold exact. cbn [map fst In]. rewrite exact_layers_named, in_count_from. lia. }
      apply in_map_iff in Hin as ([k' l] & <- & Hin). eauto. }
    destruct (N.le_gt_cases i m) as [Hi|Hi].
    - destruct (Hexact i Hi) as [l Hl]. exists l. rewrite N.min_l by lia. apply in_or_app. now left.
    - destruct H as [|Hunbounded]; [lia|]. destruct (Hexact m) as [l Hl]; [lia|]. rewrite N.min_r by lia.
      eexists. apply in_or_app. right. apply in_flat_map. exists (m, l). rewrite N.eqb_refl, Hunbounded.
      now split; [|left].
  Qed.

  Lemma allows_name head cycle j i :
    allows (digit head cycle j) (name (head ++ cycle) i) = allows (digit head cycle j) i.
  Proof.
    unfold name. destruct (N.le_gt_cases i (last_distinction (head ++ cycle))).
    - now rewrite N.min_l by lia.
    - now rewrite !allows_many by lia.
  Qed.

  Lemma code_options_exact head cycle n e : n < count ->
    In e (recall (code_options head cycle) n) <-> heap_reaches (Code head cycle) Q n e.
  Proof.
    intros Hn. unfold code_options. rewrite recall_memoise, in_distinct, !long_flat_map_spec, in_flat_map. split.
    - intros ([j l] & Hway & He). destruct (N.leb_spec j n); [|easy].
      apply in_flat_map in Hway as (j' & _ & Hway). rewrite quick_digit_spec in Hway.
      apply in_map_iff in Hway as ([k l'] & [= -> ->] & Hway).
      apply filter_In in Hway as [Hl Hallows]. cbn [fst] in Hallows.
      apply (layers_exact _ _ _ _ Hl) in He as (parts & Hpositive & Htokens & <- & <-); [|lia].
      rewrite allows_name in Hallows. exists parts. repeat split; [easy|]. exists j. split; [lia|easy].
    - intros (parts & (Hpositive & j & -> & Hallows) & <-).
      destruct (layers_complete (head ++ cycle) (size parts)) as [l Hl].
      { destruct (unbounded (head ++ cycle)) eqn:E; [now right|left]. exact (most_parts _ _ _ _ E Hallows). }
      exists (j, l). split.
      + apply in_flat_map. exists j. split; [apply in_range; lia|]. apply in_map_iff.
        exists (name (head ++ cycle) (size parts), l). split; [easy|]. apply filter_In. cbn [fst].
        now rewrite quick_digit_spec, allows_name.
      + destruct (N.leb_spec j (j + tokens parts)); [|lia]. apply (layers_exact _ _ _ _ Hl); [lia|].
        exists parts. repeat split; (easy || lia).
  Qed.

  Lemma listed_values_exact (g : game) n e :
    In e (distinct (long_map (value Q) (options_of g n))) <-> heap_reaches g Q n e.
  Proof.
    rewrite in_distinct, long_map_spec, in_map_iff. split.
    - intros (parts & E & H%options_of_exact). now exists parts.
    - intros (parts & (listed & H & Hparts)%options_of_exact & <-). exists listed. split; [|easy].
      now apply value_permuted.
  Qed.

  Theorem option_values_exact g n e : n < count -> In e (recall (option_values g) n) <-> heap_reaches g Q n e.
  Proof.
    destruct g; [apply code_options_exact|..]; intros _; cbn [option_values]; rewrite recall_memoise.
    all: apply listed_values_exact.
  Qed.
End Moves.
