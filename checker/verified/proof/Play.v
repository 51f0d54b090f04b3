(** Facts about moves and outcomes that every kind of certificate needs. *)

From Coq Require Import List NArith ZArith Lia Bool Permutation.
From Misere Require Import Spec.
Import ListNotations.
Local Open Scope N_scope.

Lemma tokens_cons n X : tokens (n :: X) = n + tokens X.
Proof. reflexivity. Qed.

Lemma tokens_app X Y : tokens (X ++ Y) = tokens X + tokens Y.
Proof. induction X as [|n X IH]; [reflexivity|]. cbn [app]. rewrite !tokens_cons. lia. Qed.

(** * Moves *)

Lemma move_nil {T} (g : rules T) Y : ~ move g [] Y.
Proof. inversion 1 as [X]. now destruct X. Qed.

Lemma move_cons {T} (g : rules T) n X Y :
  move g (n :: X) Y <->
  (exists parts, g n parts /\ Y = parts ++ X) \/ (exists X', move g X X' /\ Y = n :: X').
Proof.
  split.
  - inversion 1 as [A m B parts Ho E]. destruct A as [|a A]; injection E as -> <-; [left; eauto|].
    right. exists (A ++ parts ++ B). split; [now constructor|reflexivity].
  - intros [(parts & Ho & ->)|(X' & [A m B parts Ho] & ->)].
    + exact (Move g [] n X parts Ho).
    + exact (Move g (n :: A) m B parts Ho).
Qed.

Lemma move_app {T} (g : rules T) X Y W : move g (X ++ Y) W ->
  (exists X', move g X X' /\ W = X' ++ Y) \/ (exists Y', move g Y Y' /\ W = X ++ Y').
Proof.
  revert W. induction X as [|n X IH]; intros W H; [eauto|].
  apply move_cons in H as [(parts & Ho & ->)|(W' & H & ->)].
  - left. exists (parts ++ X). split; [apply move_cons; eauto|apply app_assoc].
  - destruct (IH _ H) as [(X' & HX & ->)|(Y' & HY & ->)]; [left|right; eauto].
    exists (n :: X'). split; [apply move_cons; eauto|reflexivity].
Qed.

Lemma move_single {T} (g : rules T) n Y : move g [n] Y <-> g n Y.
Proof.
  rewrite move_cons. split.
  - intros [(parts & Ho & ->)|(X' & []%move_nil & _)]. now rewrite app_nil_r.
  - left. exists Y. now rewrite app_nil_r.
Qed.

Lemma move_left {T} (g : rules T) X X' W : move g X X' -> move g (X ++ W) (X' ++ W).
Proof. intros [A n B parts Ho]. rewrite <- !app_assoc. now apply (Move g A n (B ++ W)). Qed.

Lemma move_right {T} (g : rules T) W X X' : move g X X' -> move g (W ++ X) (W ++ X').
Proof. intros [A n B parts Ho]. rewrite 2 (app_assoc W). now constructor. Qed.

Lemma move_permuted {T} (g : rules T) X X' Y :
  Permutation X X' -> move g X Y -> exists Y', move g X' Y' /\ Permutation Y Y'.
Proof.
  intros HX Hmove. destruct Hmove as [A n B parts Ho].
  destruct (Permutation_vs_elt_inv _ _ _ (Permutation_sym HX)) as (A' & B' & ->).
  exists (A' ++ parts ++ B'). split; [now constructor|]. now apply Permutation_app_middle, Permutation_app_inv with n.
Qed.

(** * Every play ends *)

Definition descending (g : rules N) : Prop := forall n parts, g n parts -> Forall (fun m => m < n) parts.

Lemma ends_app {T} (g : rules T) X : play_ends g X -> forall Y, play_ends g Y -> play_ends g (X ++ Y).
Proof.
  induction 1 as [X _ IHX]. induction 1 as [Y HY IHY]. constructor. intros W H.
  apply move_app in H as [(X' & H & ->)|(Y' & H & ->)]; [apply IHX; [easy|now constructor]|now apply IHY].
Qed.

Lemma ends_of_heaps {T} (g : rules T) X : Forall (fun n => play_ends g [n]) X -> play_ends g X.
Proof.
  induction 1 as [|n X Hn _ IH]; [|now apply (ends_app g [n])].
  constructor. intros Y H. now apply move_nil in H.
Qed.

Theorem plays_end g X : descending g -> play_ends g X.
Proof.
  intros Hg. apply ends_of_heaps, Forall_forall. intros n _.
  induction n as [n IH] using (well_founded_ind N.lt_wf_0). constructor. intros Y H.
  apply move_cons in H as [(parts & Ho & ->)|(X' & H & _)]; [|now apply move_nil in H].
  rewrite app_nil_r. apply ends_of_heaps. exact (Forall_impl _ IH (Hg _ _ Ho)).
Qed.

(** A code descends if digit 0 does not allow one part. *)
Lemma code_descending head cycle :
  Z.testbit (digit head cycle 0) 1 = false -> descending (Code head cycle).
Proof.
  intros H1 n parts (Hpos & j & -> & Hd). apply Forall_forall. intros m Hm.
  apply in_split in Hm as (A & B & ->). rewrite tokens_app, tokens_cons.
  apply Forall_app in Hpos as [HA HB]. apply Forall_inv_tail in HB.
  destruct HA; [|rewrite tokens_cons; lia]. destruct HB; [|rewrite tokens_cons; lia].
  destruct (N.eq_dec j 0) as [->|]; [|lia]. change (Z.testbit (digit head cycle 0) 1 = true) in Hd. congruence.
Qed.

(** * Outcomes *)

Scheme N_position_induction := Minimality for N_position Sort Prop
  with P_position_induction := Minimality for P_position Sort Prop.
Combined Scheme outcome_induction from N_position_induction, P_position_induction.

Lemma not_both {T} (g : rules T) X : P_position g X -> N_position g X -> False.
Proof.
  revert X. apply (outcome_induction T g (fun X => ~ P_position g X) (fun X => ~ N_position g X)).
  - intros X Hnone HP. destruct HP as [X [Y HY] _]. exact (Hnone _ HY).
  - intros X Y HY _ IH HP. destruct HP. auto.
  - intros X [Y HY] _ IH HN. destruct HN as [X Hnone|X W HW HP]; [exact (Hnone _ HY)|exact (IH _ HW HP)].
Qed.

Definition is_P (o : outcome) : bool := match o with Outcome_P => true | Outcome_N => false end.

(** X is a P-position if [b] is true, and an N-position if not. *)
Definition has_outcome {T} (g : rules T) (X : list T) (b : bool) : Prop :=
  if b then P_position g X else N_position g X.

Lemma has_outcome_exactly {T} (g : rules T) X b : has_outcome g X b <-> P_exactly_if g X (b = true).
Proof. pose proof (not_both g X). unfold P_exactly_if. destruct b; cbn; intuition congruence. Qed.

(** A guess at the P-positions of a set that is closed under moves is right if it obeys the rules of play. *)
Theorem consistent_play {T} (g : rules T) (inside : list T -> Prop) (called_P : list T -> bool) :
  (forall X, play_ends g X) ->
  (forall X Y, inside X -> move g X Y -> inside Y) ->
  (forall X, inside X -> called_P X = true ->
     (exists Y, move g X Y) /\ forall Y, move g X Y -> called_P Y = false) ->
  (forall X, inside X -> called_P X = false ->
     (forall Y, ~ move g X Y) \/ exists Y, move g X Y /\ called_P Y = true) ->
  forall X, inside X -> P_exactly_if g X (called_P X = true).
Proof.
  intros Hg Hclosed HP HN.
  assert (Hright : forall X, inside X -> if called_P X then P_position g X else N_position g X).
  { intros X. induction (Hg X) as [X _ IH]. intros HX. destruct (called_P X) eqn:E.
    - destruct (HP X HX E) as [Hmove Hall]. constructor; [easy|]. intros Y HY.
      specialize (IH Y HY (Hclosed _ _ HX HY)). now rewrite (Hall Y HY) in IH.
    - destruct (HN X HX E) as [Hnone|(Y & HY & EY)]; [now apply No_move|].
      specialize (IH Y HY (Hclosed _ _ HX HY)). rewrite EY in IH. now apply Winning_move with Y. }
  intros X HX. now apply has_outcome_exactly, Hright.
Qed.

Definition consistent_is_true g inside called_P (Hg : descending g) :=
  consistent_play g inside called_P (fun X => plays_end g X Hg).
