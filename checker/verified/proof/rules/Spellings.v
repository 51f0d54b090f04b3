(** The four spellings of a function, as automata. One with finitely many values becomes an automaton's output. *)

From Coq Require Import List NArith ZArith Arith Lia Bool.
From Misere Require Import Spec Play Tables SortedSets Branches Machines Minimal Products Numerals Deciding Linear
  Piecewise Outputs Formulas.
Import ListNotations.
Local Open Scope N_scope.

(** * Automata as the file has them *)

Fixpoint letters (tracks : list nat) : branches N :=
  match tracks with
  | [] => Leaf 0
  | i :: rest => Ask i (map_leaves N.double (letters rest)) (map_leaves N.succ_double (letters rest))
  end.

Lemma follow_letters column tracks : follow (letters tracks) column = letter_of column tracks.
Proof.
  unfold letter_of. induction tracks as [|i rest IH]; [easy|]. cbn [letters follow fold_right]. rewrite !follow_map, IH.
  destruct (column i); cbn [N.b2n]; lia.
Qed.

Definition reader (next : list (list N)) (outputs : list N) (tracks : list nat) : machine N N :=
  let rows := of_list (long_map of_list next) in
  let all_letters := letters tracks in
  {| initial := 0;
     transitions := fun s => map_leaves (get_or 0 (get_or (of_list []) rows s)) all_letters;
     output := get_or 0 (of_list outputs) |}.

Lemma reader_reads next outputs tracks c s : entry_at next 0 0 = 0 -> arrives (reader next outputs tracks) c s ->
  forall k, (forall i, In i tracks -> fits k (c i)) -> s = read_codes next tracks c (seq 0 k) 0.
Proof.
  intros Hzero.
  assert (Hblank : forall digit, (forall i, In i tracks -> digit i = false) -> letter_of digit tracks = 0).
  { unfold letter_of. intros digit. induction tracks as [|i l IH]; [easy|]. intros H. cbn [fold_right].
    rewrite H, IH; auto with datatypes. }
  unfold read_codes. induction 1 as [c E|c d column s _ IH E]; intros k Hfits.
  - induction (seq 0 k) as [|j l IH]; [easy|]. cbn [fold_right]. rewrite <- IH, Hblank; [easy|]. intros i _.
    now rewrite E.
  - cbn [transitions reader].
    rewrite follow_map, follow_letters, get_or_of_list, long_map_spec, map_nth, get_or_of_list.
    fold (entry_at next s (letter_of column tracks)). destruct k as [|k].
    + assert (Hc : forall i, In i tracks -> c i = 0 /\ column i = false).
      { intros i Hi%Hfits%fits_nowhere. rewrite E in Hi. destruct (column i); cbn [N.b2n] in Hi; split; easy || lia. }
      rewrite Hblank, (IH O); [easy| |apply Hc]. now intros i [-> _]%Hc.
    + cbn [seq fold_right]. f_equal; [|apply letter_of_ext; intros i; now rewrite E, bit_digit].
      rewrite (IH k), <- seq_shift by (intros i Hi%Hfits; rewrite E in Hi; now apply fits_digit in Hi).
      induction (seq 0 k) as [|j l IHl]; [easy|]. cbn [map fold_right]. rewrite IHl. f_equal.
      apply letter_of_ext. intros i. now rewrite E, bit_digit.
Qed.

Lemma computes_reader b next outputs tracks : entry_at next 0 0 = 0 ->
  describes b (build (reader next outputs tracks))
    (fun x n => spelled b (By_automaton next outputs) (map x tracks) = Z.of_N n).
Proof.
  intros Hzero. apply build_tells. intros c s Hs x Hx. cbn [spelled output reader]. rewrite get_or_of_list.
  do 3 f_equal. set (k := N.to_nat _). assert (Hfits : forall i, In i tracks -> fits k (c i)).
  { intros i (A & B & E)%in_split. apply (fits_its_worth b). unfold k.
    rewrite (proj2 (Hx i)), E, map_app, tokens_app. cbn [map]. rewrite tokens_cons. lia. }
  rewrite (reader_reads _ _ _ _ _ Hzero Hs k Hfits), <- (reading b) by apply Hx. f_equal.
  apply map_ext_in. intros i Hi. rewrite low_is_all by auto. symmetry. apply Hx.
Qed.

(** * Tables *)

Definition wrapped (start period n : N) : N := n - (n - start) / period * period.

Lemma wrapped_digit start period n d :
  0 < period -> wrapped start period (2 * wrapped start period n + d) = wrapped start period (2 * n + d).
Proof.
  intros Hperiod. unfold wrapped at 2. pose proof (N.mul_div_le (n - start) period).
  set (k := (n - start) / period) in *. clearbody k. destruct (N.eq_dec k 0) as [->|]; [f_equal; lia|].
  set (m := 2 * (n - k * period) + d). unfold wrapped.
  replace (2 * n + d - start) with (m - start + 2 * k * period) by nia. rewrite N.div_add by lia. nia.
Qed.

Definition looker_up (entries : list N) (period : N) (track : nat) : machine N N :=
  let start := count_of entries - period in
  {| initial := 0;
     transitions := fun n => map_leaves (fun d => wrapped start period (2 * n + d)) (letters [track]);
     output := get_or 0 (of_list entries) |}.

Definition table_entries (b : numeration) (entries : list N) (period : N) (tracks : list nat) : automaton N :=
  match b, period, tracks with Binary, N.pos _, [track] => build (looker_up entries period track) | _, _, _ => None end.

Lemma computes_entries b entries period tracks : describes b (table_entries b entries period tracks)
  (fun x n => spelled b (By_table entries period 0) (map x tracks) = Z.of_N n).
Proof.
  destruct b, period as [|p], tracks as [|track []]; try easy. apply build_tells. intros c s Hs x Hx.
  cbn [spelled output looker_up map hd].
  rewrite get_or_of_list, N.mul_0_r, N.add_0_r, <- (proj2 (Hx track)), binary_worth.
  do 3 f_equal. change (wrapped (size entries - N.pos p) (N.pos p) (c track) = s). clear x Hx.
  induction Hs as [c ->|c d column s _ <- ->]; [easy|]. cbn [transitions looker_up].
  rewrite follow_map, follow_letters, count_of_size, wrapped_digit by easy. cbn [letter_of fold_right]. f_equal. lia.
Qed.

(** * Any spelling *)

Definition is_bounded (f : spelling) : bool :=
  match f with By_term _ => false | By_table _ _ step => step =? 0 | _ => true end.

Section Spellings.
  Variable b : numeration.

  Definition outputs_spelled (f : spelling) (tracks : list nat) : automaton N :=
    match f with
    | By_condition c => converted N.b2n (of_condition b tracks c)
    | By_table entries period 0 => table_entries b entries period tracks
    | By_automaton next outputs => if entry_at next 0 0 =? 0 then build (reader next outputs tracks) else None
    | _ => None
    end.

  Lemma computes_spelled f tracks :
    describes b (outputs_spelled f tracks) (fun x n => spelled b f (map x tracks) = Z.of_N n).
  Proof.
    destruct f as [c|t|entries period []|next outputs]; try easy; cbn [outputs_spelled].
    - apply (describes_converted _ _ _ _ _ (computes_truth _ _ _ (decides_condition _ _ _))). intros x ? ->.
      cbn [spelled]. now destruct (meets _ _).
    - apply computes_entries.
    - destruct (N.eqb_spec (entry_at next 0 0) 0); [now apply computes_reader|easy].
  Qed.

  Definition bounded_piece (f : spelling) (tracks : list nat) : piecewise :=
    output_piece b (outputs_spelled f tracks).

  Lemma means_bounded f tracks :
    (forall l, 0 <= spelled b f l)%Z -> means b (bounded_piece f tracks) (fun x => spelled b f (map x tracks)).
  Proof.
    intros Hsign. apply means_output_piece; [easy|apply computes_spelled].
  Qed.

  Definition of_spelling (f : spelling) (tracks : list nat) : piecewise :=
    match f, tracks with
    | By_term t, _ => of_term b tracks t
    | By_table entries (N.pos period) (N.pos step), [track] =>
        let past_start := less (variable track) (fixed (Z.of_N (count_of entries - N.pos period))) in
        added (bounded_piece (By_table entries (N.pos period) 0) tracks)
              (scaled (Z.pos step) (clipped_quotient b past_start (Z.pos period)))
    | _, _ => bounded_piece f tracks
    end.

  Theorem means_spelling f tracks : means b (of_spelling f tracks) (fun x => spelled b f (map x tracks)).
  Proof.
    destruct f as [c|t|entries period step|next outputs]; [|apply means_term|..].
    3: apply means_bounded; intros l; apply N2Z.is_nonneg.
    1: apply means_bounded; intros l; cbn [spelled]; now destruct (meets l c).
    assert (H : forall step, means b (bounded_piece (By_table entries period step) tracks) _)
      by (intros; apply means_bounded; intros l; apply N2Z.is_nonneg).
    destruct period as [|period], step as [|step], tracks as [|track []]; try apply H.
    specialize (H 0). pose proof (Pos2Z.is_pos period). cbn [of_spelling]. by_parts. intros x. cbn [spelled map hd].
    rewrite count_of_size. set (start := size entries - _).
    enough (Z.max 0 ((Z.of_N (x track) - Z.of_N start) / Z.pos period) = Z.of_N ((x track - start) / N.pos period))
      as -> by lia.
    destruct (N.le_gt_cases start (x track)).
    - rewrite <- N2Z.inj_sub, <- (N2Z.inj_div _ (N.pos period)) by easy. apply Z.max_r, N2Z.is_nonneg.
    - replace (x track - start) with 0 by lia. rewrite N.div_0_l by easy. apply Z.max_l, Z.div_le_upper_bound; lia.
  Qed.
End Spellings.

#[export] Hint Resolve means_spelling : automata.
