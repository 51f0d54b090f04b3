(** What a string of digits is worth. Every number has a proper string, and that is the one that Spec.v reads. *)

From Coq Require Import List NArith Arith Lia Bool.
From Misere Require Import Spec Play.
Import ListNotations.
Local Open Scope N_scope.

Lemma place_S b k : place b (S k) = place b k + match b with Binary => place b k | Fibonacci => place b (pred k) end.
Proof. reflexivity. Qed.

Lemma place_large b k : N.of_nat k < place b k.
Proof.
  induction k as [[|k] IH] using lt_wf_ind; [easy|]. rewrite place_S. pose proof (IH k). specialize (IH (pred k)).
  destruct b; lia.
Qed.

Local Opaque place.

(** The worth of a code whose lowest digit stands at place k. *)
Fixpoint positive_worth (b : numeration) (k : nat) (code : positive) : N :=
  match code with
  | xH => place b k
  | xO higher => positive_worth b (S k) higher
  | xI higher => place b k + positive_worth b (S k) higher
  end.

Definition worth (b : numeration) (k : nat) (code : N) : N :=
  match code with 0 => 0 | N.pos code => positive_worth b k code end.

Lemma worth_digit b k x d : worth b k (2 * x + N.b2n d) = N.b2n d * place b k + worth b (S k) x.
Proof. destruct x, d; cbn [N.b2n]; rewrite ?N.mul_1_l; cbn; lia. Qed.

Lemma worth_shifted b x : forall k,
  worth b (S (S k)) x = worth b (S k) x + match b with Binary => worth b (S k) x | Fibonacci => worth b k x end.
Proof.
  destruct x as [|x]; [now destruct b|]. cbn.
  induction x as [x IH|x IH|]; intros k; cbn; rewrite ?IH, ?(place_S b (S k)); destruct b; cbn [pred]; lia.
Qed.

Lemma binary_worth x : worth Binary 0 x = x.
Proof.
  destruct x as [|x]; [easy|]. enough (H : forall k, positive_worth Binary k x = N.pos x * place Binary k).
  { cbn [worth]. rewrite H. apply N.mul_1_r. }
  induction x as [x IH|x IH|]; intros k; cbn [positive_worth]; rewrite ?IH, ?place_S; lia.
Qed.

(** * Proper strings *)

Definition bit (code : N) (k : nat) : bool := N.testbit code (N.of_nat k).

Lemma bit_digit x d k : bit (2 * x + N.b2n d) k = match k with O => d | S j => bit x j end.
Proof. unfold bit. destruct k; [apply N.testbit_0_r|]. rewrite Nat2N.inj_succ. apply N.testbit_succ_r. Qed.

Definition proper (b : numeration) (code : N) : Prop := b = Fibonacci -> forall k, bit code k && bit code (S k) = false.

Definition spells (b : numeration) (code n : N) : Prop := proper b code /\ worth b 0 code = n.

Definition fits (places : nat) (code : N) : Prop := forall k, (places <= k)%nat -> bit code k = false.

Lemma fits_nowhere x : fits 0 x -> x = 0.
Proof. intros H. apply N.bits_inj_0. intros k. rewrite <- (N2Nat.id k). apply H. lia. Qed.

Lemma fits_digit k x d : fits (S k) (2 * x + N.b2n d) -> fits k x.
Proof. intros H j Hj. specialize (H (S j)). rewrite bit_digit in H. apply H. lia. Qed.

Lemma fits_its_worth b x places : worth b 0 x <= N.of_nat places -> fits places x.
Proof.
  intros H k Hk. apply not_true_iff_false. intros Hbit. pose proof (place_large b (0 + k)).
  enough (place b (0 + k) <= worth b 0 x) by lia. generalize O. clear - Hbit. revert x Hbit.
  induction k as [|k IH]; intros x; rewrite (N.div2_odd x), bit_digit; intros Hbit from; rewrite worth_digit.
  - rewrite Hbit, Nat.add_0_r. cbn [N.b2n]. lia.
  - specialize (IH _ Hbit (S from)). rewrite <- Nat.add_succ_comm. lia.
Qed.

(** The worth of the lowest digits. *)
Fixpoint low (b : numeration) (from count : nat) (code : N) : N :=
  match count with O => 0 | S k => low b from k code + N.b2n (bit code k) * place b (from + k) end.

Lemma low_is_all b count : forall from x, fits count x -> low b from count x = worth b from x.
Proof.
  induction count as [|count IH]; intros from x; [now intros ->%fits_nowhere|]. rewrite (N.div2_odd x).
  intros H%fits_digit. rewrite worth_digit, <- IH by easy. clear.
  induction count as [|k IH]; cbn [low] in *; rewrite ?IH, bit_digit, ?Nat.add_0_r, ?Nat.add_succ_comm; lia.
Qed.

Lemma low_below b x k : proper b x -> low b 0 k x < place b k.
Proof.
  intros Hx. induction k as [[|k] IH] using lt_wf_ind; [apply (place_large b 0)|]. rewrite place_S. cbn [low Nat.add].
  pose proof (IH k). destruct (bit x k) eqn:E, b; cbn [N.b2n]; try lia. specialize (IH (pred k)).
  destruct k as [|k]; [cbn [pred] in *; lia|]. specialize (Hx eq_refl k). rewrite E, andb_true_r in Hx.
  cbn [low pred] in *. rewrite Hx. cbn [N.b2n]. lia.
Qed.

(** The highest digit is 1 exactly if its place fits. *)
Lemma highest_digit b x k : proper b x ->
  let n := low b 0 (S k) x in
  (place b k <=? n) = bit x k /\ (if place b k <=? n then n - place b k else n) = low b 0 k x.
Proof.
  intros H%(low_below b x k). cbn [low Nat.add].
  destruct (N.leb_spec (place b k) (low b 0 k x + N.b2n (bit x k) * place b k)).
  all: destruct (bit x k); cbn [N.b2n] in *; lia.
Qed.

Lemma can_be_spelled b n : exists code, spells b code n.
Proof.
  enough (H : forall k n, n < place b k -> exists x, proper b x /\ fits k x /\ low b 0 k x = n).
  { destruct (H (N.to_nat n) n) as (x & ? & ? & E); [rewrite <- (N2Nat.id n) at 1; apply place_large|].
    exists x. now rewrite low_is_all in E. }
  clear n. induction k as [|k IH]; intros n Hn; [exists 0; change (n < 1) in Hn; repeat split; cbn; lia|].
  destruct (N.lt_ge_cases n (place b k)) as [(x & Hx & Hfits & E)%IH|Hlarge].
  { exists x. split; [easy|]. split; [intros j Hj; apply Hfits; lia|]. cbn [low]. rewrite Hfits by easy. cbn. lia. }
  rewrite place_S in Hn. destruct (IH (n - place b k)) as (x & Hx & Hfits & E).
  { destruct b; [lia|]. destruct k; cbn [pred] in Hn; [|rewrite place_S at 2]; lia. }
  assert (Hbit : forall j, bit (N.setbit x (N.of_nat k)) j = if (j =? k)%nat then true else bit x j).
  { intros j. unfold bit. rewrite N.setbit_eqb.
    destruct (Nat.eqb_spec j k), (N.eqb_spec (N.of_nat k) (N.of_nat j)); easy || lia. }
  exists (N.setbit x (N.of_nat k)). split; [|split].
  - intros -> j. rewrite !Hbit. destruct (Nat.eqb_spec j k), (Nat.eqb_spec (S j) k); [lia|apply Hfits; lia| |auto].
    subst k. cbn [low pred Nat.add] in *. destruct (bit x j); [cbn [N.b2n] in E; lia|easy].
  - intros j Hj. rewrite Hbit. destruct (Nat.eqb_spec j k); [|apply Hfits]; lia.
  - assert (Hlow : forall j, (j <= k)%nat -> low b 0 j (N.setbit x (N.of_nat k)) = low b 0 j x).
    { induction j; intros Hj; [easy|]. cbn [low]. rewrite IHj, Hbit by lia. destruct (Nat.eqb_spec j k); [lia|easy]. }
    cbn [low Nat.add]. rewrite Hlow, Hbit, Nat.eqb_refl by easy. cbn [N.b2n]. lia.
Qed.

(** * Reading *)

Definition letter_of {T} (digit : T -> bool) (l : list T) : N :=
  fold_right (fun x later => N.b2n (digit x) + 2 * later) 0 l.

Lemma letter_of_ext {T} (d e : T -> bool) l : (forall x, d x = e x) -> letter_of d l = letter_of e l.
Proof. intros H. unfold letter_of. induction l; cbn [fold_right]; congruence. Qed.

Definition entry_at (next : list (list N)) (state letter : N) : N :=
  nth (N.to_nat letter) (nth (N.to_nat state) next []) 0.

(** The state after the lowest places of the codes on some tracks. *)
Definition read_codes (next : list (list N)) (tracks : list nat) (codes : nat -> N) (places : list nat) (first : N) :=
  fold_right (fun k s => entry_at next s (letter_of (fun i => bit (codes i) k) tracks)) first places.

Theorem reading b next tracks codes : (forall i, proper b (codes i)) -> forall k s,
  read b next k (map (fun i => low b 0 k (codes i)) tracks) s = read_codes next tracks codes (seq 0 k) s.
Proof.
  intros Hproper. induction k as [|k IH]; intros s; [easy|]. unfold read_codes. rewrite seq_S, fold_right_app.
  cbn [read fold_right Nat.add]. rewrite map_map, (map_ext _ _ (fun i => proj2 (highest_digit b _ k (Hproper i)))), IH.
  unfold read_codes, entry_at, letter_of. do 3 f_equal. clear IH. induction tracks as [|i tracks IH]; [easy|].
  cbn [map fold_right]. now rewrite IH, (proj1 (highest_digit b _ k (Hproper i))).
Qed.
