(** The two periodicity bounds: past them, every heap has the record of a smaller one (Lemmas 11 and 12). *)

From Coq Require Import List NArith ZArith Lia Bool.
From Misere Require Import Spec Tables Play Monoid Values Rules Periodic.
Import ListNotations.
Local Open Scope N_scope.

(** The last heap to verify for the period p from heap [start], if a theorem covers the code. *)
Definition period_bound (head cycle : list Z) (start p : N) : option N :=
  let (s, c) := least_period Z.eqb (digit head cycle) (N.max 1 (size head)) (N.max 1 (size cycle)) in
  let m := last_distinction (head ++ cycle) in
  if unbounded (head ++ cycle) then None
  else if (c =? 1) && (digit head cycle s =? 0)%Z then Some (m * (start + p) + s - 1)
  else if m =? 1 then Some (s + start + 2 * N.lcm c p)
  else None.

Definition same_heap (g : game) (Q : quotient N) (n n' : N) : Prop :=
  pretending Q n = pretending Q n' /\ forall e, heap_reaches g Q n e <-> heap_reaches g Q n' e.

Section Period.
  Variables (head cycle : list Z) (Q : quotient N).
  Hypothesis laws : monoid (order Q) (product Q).
  Let g := Code head cycle.

  (** Exchanges a part of an option for one of the same value. *)
  Lemma exchange_part j A a B b n :
    Forall (fun part => 0 < part) (A ++ a :: B) -> allows (digit head cycle j) (size (A ++ a :: B)) = true ->
    0 < b -> pretending Q b = pretending Q a -> n + a = j + tokens (A ++ a :: B) + b ->
    heap_reaches g Q n (value Q (A ++ a :: B)).
  Proof.
    intros [HA HB%Forall_inv_tail]%Forall_app Hallows Hb Hvalue Hn. exists (A ++ b :: B). repeat split.
    - apply Forall_app. now split; [|constructor].
    - exists j. rewrite tokens_app, tokens_cons in *. rewrite size_app, size_cons in *. split; [lia|easy].
    - now rewrite !value_middle, Hvalue.
  Qed.

  (** Lemma 11: moves take at most k tokens and leave at most m parts. *)
  Lemma finite_code_repeats k m start p n :
    (forall j i, allows (digit head cycle j) i = true -> j <= k /\ i <= m) -> 1 <= m ->
    1 <= start -> periodic (pretending Q) start p -> m * (start + p) + k < n + p -> same_heap g Q (n + p) n.
  Proof.
    intros Hcode Hm Hstart [Hp Hphi] Hn. split; [apply Hphi; nia|].
    intros e. split; intros (parts & (Hpositive & j & Htokens & Hallows) & <-); destruct (Hcode _ _ Hallows) as [Hj Hi].
    - destruct (large_part parts (start + p)) as (A & a & B & -> & Ha); [nia|].
      apply (exchange_part j) with (b := a - p); try (easy || lia). rewrite <- Hphi by lia. f_equal. lia.
    - destruct (large_part parts start) as (A & a & B & -> & Ha); [nia|].
      apply (exchange_part j) with (b := a + p); try (easy || lia). apply Hphi. lia.
  Qed.

  (** Lemma 12: no move splits a heap, and l is a period of both the digits and the values. *)
  Lemma unsplit_code_repeats s start l n :
    (forall j i, allows (digit head cycle j) i = true -> i <= 1) -> periodic (digit head cycle) s l ->
    1 <= start -> periodic (pretending Q) start l -> s + start + l < n -> same_heap g Q (n + l) n.
  Proof.
    intros Hcode [_ Hdigits] Hstart [Hl Hphi] Hn. split; [apply Hphi; lia|].
    intros e. split; intros (parts & (Hpositive & j & Htokens & Hallows) & <-); pose proof (Hcode _ _ Hallows) as Hi.
    - destruct (N.le_gt_cases (s + l) j).
      + exists parts. repeat split; [easy|]. exists (j - l). rewrite <- Hdigits, N.sub_add by lia. split; [lia|easy].
      + destruct (large_part parts (start + l)) as (A & a & B & -> & Ha); [nia|].
        apply (exchange_part j) with (b := a - l); try (easy || lia). rewrite <- Hphi by lia. f_equal. lia.
    - destruct (N.le_gt_cases s j).
      + exists parts. repeat split; [easy|]. exists (j + l). rewrite Hdigits by lia. split; [lia|easy].
      + destruct (large_part parts start) as (A & a & B & -> & Ha); [nia|].
        apply (exchange_part j) with (b := a + l); try (easy || lia). apply Hphi. lia.
  Qed.

  Lemma past_the_bound start p last :
    1 <= start -> periodic (pretending Q) start p -> period_bound head cycle start p = Some last ->
    forall n, last < n -> exists smaller, smaller < n /\ same_heap g Q n smaller.
  Proof.
    intros Hstart Hphi H n Hn. pose proof (proj1 Hphi) as Hp. unfold period_bound in H.
    destruct (least_period _ _ _ _) as [s c] eqn:E.
    apply (least_period_sound _ _ Z.eqb_eq) in E as [Hs Hdigits]; [|lia|apply digits_periodic].
    destruct (unbounded _) eqn:Hbounded; [easy|]. pose proof (fun j i => most_parts head cycle j i Hbounded) as Hparts.
    pose proof (last_distinction_positive (head ++ cycle)) as Hm. set (m := last_distinction _) in *.
    destruct (_ && _) eqn:Hfinite; [|destruct (N.eqb_spec m 1) as [Em|]; [|easy]].
    - apply andb_prop in Hfinite as [->%N.eqb_eq Hzero%Z.eqb_eq]. injection H as <-.
      exists (n - p). split; [lia|]. replace n with (n - p + p) at 1 by nia.
      apply (finite_code_repeats (s - 1) m start); try (easy || nia). intros j i Hallows. split; [|eauto].
      destruct (N.le_gt_cases j s) as [Hj|Hj]; [destruct (N.eq_dec j s) as [->|]; [|lia]|].
      + unfold allows in Hallows. now rewrite Hzero, Z.bits_0 in Hallows.
      + destruct (periodic_multiple _ _ _ (j - s) Hdigits) as [_ Hsame]; [apply N.divide_1_l|lia|].
        replace j with (s + (j - s)) in Hallows by lia. unfold allows in Hallows.
        now rewrite Hsame, Hzero, Z.bits_0 in Hallows.
    - assert (Hl : 0 < N.lcm c p) by (pose proof (proj1 Hdigits); pose proof (N.lcm_eq_0 c p); lia).
      apply periodic_multiple with (l := N.lcm c p) in Hdigits; [|apply N.divide_lcm_l|easy].
      apply periodic_multiple with (l := N.lcm c p) in Hphi; [|apply N.divide_lcm_r|easy].
      set (l := N.lcm c p) in *. assert (last = s + start + 2 * l) by congruence.
      exists (n - l). split; [lia|]. replace n with (n - l + l) at 1 by lia.
      rewrite Em in Hparts. apply (unsplit_code_repeats s start); (easy || lia).
  Qed.

  Theorem period_bound_sound start p last :
    1 <= start -> periodic (pretending Q) start p -> period_bound head cycle start p = Some last ->
    forall n, exists verified, verified <= last /\ same_heap g Q n verified.
  Proof.
    intros Hstart Hphi H n. induction n as [n IH] using (well_founded_ind N.lt_wf_0).
    destruct (N.le_gt_cases n last) as [|Hn]; [now exists n|].
    destruct (past_the_bound _ _ _ Hstart Hphi H n Hn) as (smaller & Hsmaller & Hvalue & Hoptions).
    destruct (IH _ Hsmaller) as (verified & Hverified & Hvalue' & Hoptions').
    exists verified. split; [easy|]. split; [congruence|]. intros e. now rewrite Hoptions.
  Qed.
End Period.
