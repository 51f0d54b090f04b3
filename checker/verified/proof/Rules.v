(** Rules that are well formed, and what can be read off the digits of a code. *)

From Coq Require Import String List NArith ZArith Lia Bool.
From Misere Require Import Spec Answer Tables Play.
Import ListNotations.
Local Open Scope N_scope.

(** A certificate that calls for this heap or a larger one is not checked. *)
Definition most_heaps : N := 100000.

Definition allows (d : Z) (parts : N) : bool := Z.testbit d (Z.of_N parts).

Definition patterns : list pattern := [Equal; Distinct; Mixed].

Lemma in_patterns p : In p patterns.
Proof. destruct p; cbn; auto. Qed.

Definition check_code (head cycle : list Z) : answer unit :=
  expect (negb (allows (digit head cycle 0) 0) && negb (allows (digit head cycle 0) 1))
    "the code allows a move that takes nothing and splits nothing" [].

Lemma check_code_sound head cycle : check_code head cycle = Yes tt -> descending (Code head cycle).
Proof. intros [_ H]%expect_yes%andb_prop. now apply code_descending, negb_true_iff. Qed.

Definition check_rules (g : game) : answer unit :=
  match g with
  | Code head cycle => check_code head cycle
  | Modified head cycle => for_each patterns (fun p => check_code (head p) (cycle p))
  | Listed options =>
      expect (is_nil (hd [] options)) "heap 0 of the game has options" [] ;;
      for_each (numbered options) (fun '(n, listed) =>
        expect (forallb (all_below n) listed) "an option of heap # holds a heap that is not smaller" [n])
  end.

Theorem check_rules_sound g : check_rules g = Yes tt -> descending g.
Proof.
  destruct g as [head cycle|head cycle|options]; cbn [check_rules]; intros H.
  - now apply check_code_sound.
  - intros n parts. exact (check_code_sound _ _ (for_each_yes _ _ _ H _ (in_patterns (pattern_of parts))) n parts).
  - passed H Hzero. intros n parts Hparts. cbn in Hparts. rewrite <- nth_default_eq in Hparts.
    unfold nth_default in Hparts.
    destruct (nth_error options (N.to_nat n)) as [listed|] eqn:E; [|easy].
    apply in_numbered, (for_each_yes _ _ _ H), expect_yes in E. rewrite forallb_forall in E.
    now apply Forall_forall, all_below_spec, E.
Qed.

(** The numbers start at [least] or above, and each exceeds the one before by [gap] or more. *)
Fixpoint rising (gap least : N) (l : list N) : bool :=
  match l with [] => true | n :: rest => (least <=? n) && rising gap (n + gap) rest end.

Definition largest (X : position) : N := long_fold_right N.max 0 X.

Lemma up_to_largest X : Forall (fun n => n <= largest X) X.
Proof.
  unfold largest. rewrite long_fold_right_spec.
  induction X as [|n X IH]; constructor; cbn [fold_right]; [lia|]. revert IH. apply Forall_impl. lia.
Qed.

Definition has_heap (g : game) (s : scope) : N -> bool :=
  match s, g with
  | Heaps_up_to last, _ => fun n => n <=? last
  | All_heaps, Listed options => let count := count_of options in fun n => n <? count
  | All_heaps, _ => fun _ => true
  end.

Lemma has_heap_spec g s n : has_heap g s n = true -> heap_in g s n.
Proof. destruct s, g; cbn; now rewrite ?count_of_size, ?N.leb_le, ?N.ltb_lt. Qed.

Lemma scope_is_closed (g : game) s X Y : descending g -> position_in g s X -> move g X Y -> position_in g s Y.
Proof.
  unfold position_in. intros Hg HX Hmove. destruct Hmove as [A n B parts Ho].
  rewrite !Forall_app in *. destruct HX as [HA HB]. inversion_clear HB as [|? ? Hn HB']. repeat split; try easy.
  eapply Forall_impl; [|exact (Hg _ _ Ho)]. intros m Hm. destruct s, g; cbn in *; lia.
Qed.

(** * Digits *)

(** Past the end of a finite code, [digit] counts to j in unary, and so calls itself j deep. *)
Definition quick_digit (head cycle : list Z) (j : N) : Z :=
  if is_nil cycle && (size head <=? j) then 0%Z else digit head cycle j.

Lemma quick_digit_spec head cycle j : quick_digit head cycle j = digit head cycle j.
Proof.
  unfold quick_digit, digit. destruct cycle; [|easy]. rewrite N.leb_antisym. destruct (j <? size head); [easy|].
  now destruct (N.to_nat _).
Qed.

Lemma digit_listed head cycle j : In (digit head cycle j) (0%Z :: head ++ cycle).
Proof.
  unfold digit. cbn [In]. rewrite in_app_iff. destruct (j <? size head).
  - destruct (nth_in_or_default (N.to_nat j) head 0%Z); auto.
  - destruct (nth_in_or_default (N.to_nat ((j - size head) mod size cycle)) cycle 0%Z); auto.
Qed.

(** The last number of parts that a digit treats differently from all greater ones, or 0. *)
Definition last_bit (d : Z) : N := Z.to_N (Z.log2 (if (d <? 0)%Z then Z.pred (- d) else d)).

(** Every digit treats all numbers of parts above this one alike. It is at least 1. *)
Definition last_distinction (digits : list Z) : N := fold_right (fun d => N.max (last_bit d)) 1 digits.

(** Some digit allows any number of parts from some number on. *)
Definition unbounded (digits : list Z) : bool := existsb (fun d => (d <? 0)%Z) digits.

Lemma last_distinction_positive digits : 1 <= last_distinction digits.
Proof. unfold last_distinction. induction digits; cbn [fold_right]; lia. Qed.

Lemma allows_many head cycle j i : last_distinction (head ++ cycle) < i ->
  allows (digit head cycle j) i = (digit head cycle j <? 0)%Z.
Proof.
  intros Hi. assert (H : last_bit (digit head cycle j) < i).
  { destruct (digit_listed head cycle j) as [<-|H]; [cbn; lia|]. unfold last_distinction in Hi.
    induction (head ++ cycle) as [|d rest IH]; [easy|]. cbn [fold_right] in Hi.
    destruct H as [<-|H]; [lia|apply IH; [lia|easy]]. }
  unfold last_bit, allows in *. destruct (Z.ltb_spec (digit head cycle j) 0).
  - apply Z.bits_above_log2_neg; lia.
  - apply Z.bits_above_log2; lia.
Qed.

Lemma bounded_digit head cycle j : unbounded (head ++ cycle) = false -> (digit head cycle j <? 0)%Z = false.
Proof.
  intros H. destruct (digit_listed head cycle j) as [<-|Hin]; [easy|].
  apply not_true_iff_false. intros E. apply not_true_iff_false in H. apply H, existsb_exists. eauto.
Qed.

Lemma most_parts head cycle j i : unbounded (head ++ cycle) = false ->
  allows (digit head cycle j) i = true -> i <= last_distinction (head ++ cycle).
Proof.
  intros Hb H. apply N.nlt_ge. intros Hi. now rewrite allows_many, bounded_digit in H.
Qed.

(** * Parts *)

Lemma small_part X : X <> [] -> exists A a B, X = A ++ a :: B /\ size X * a <= tokens X.
Proof.
  induction X as [|n X IH]; [easy|]. intros _. rewrite size_cons, tokens_cons.
  destruct X as [|m X']; [exists [], n, []; split; [easy|change (1 * n <= n + 0); lia]|].
  destruct IH as (A & a & B & E & H); [easy|]. destruct (N.le_gt_cases n a).
  - exists [], n, (m :: X'). split; [easy|nia].
  - exists (n :: A), a, B. split; [now rewrite E|lia].
Qed.

Lemma large_part X bound : size X * bound < tokens X -> exists A a B, X = A ++ a :: B /\ bound < a.
Proof.
  induction X as [|n X IH]; [easy|]. rewrite size_cons, tokens_cons. intros H.
  destruct (N.lt_ge_cases bound n); [now exists [], n, X|].
  destruct IH as (A & a & B & -> & Ha); [lia|]. now exists (n :: A), a, B.
Qed.
