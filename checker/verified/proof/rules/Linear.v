(** An automaton for the sign of a linear function of the tracks. *)

From Coq Require Import List NArith ZArith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Machines Minimal Products Numerals Deciding.
Import ListNotations.
Local Open Scope Z_scope.

(** The sum of each coefficient times the number on its track. *)
Fixpoint dot (coefficients : list Z) (x : valuation) : Z :=
  match coefficients with [] => 0 | a :: rest => a * Z.of_N (x O) + dot rest (fun i => x (S i)) end.

Lemma dot_ext l : forall x y, (forall i, x i = y i) -> dot l x = dot l y.
Proof. induction l as [|a l IH]; intros x y E; [easy|]. cbn. rewrite E. f_equal. now apply IH. Qed.

Fixpoint column_sums (coefficients : list Z) (track : nat) (so_far : Z) : branches Z :=
  match coefficients with
  | [] => Leaf so_far
  | a :: rest =>
      if a =? 0 then column_sums rest (S track) so_far
      else Ask track (column_sums rest (S track) so_far) (column_sums rest (S track) (so_far + a))
  end.

Lemma follow_column_sums l column : forall track so_far,
  follow (column_sums l track so_far) column = so_far + dot l (fun i => N.b2n (column (i + track)%nat)).
Proof.
  induction l as [|a l IH]; intros track so_far; cbn; [lia|].
  rewrite (dot_ext l _ (fun i => N.b2n (column (i + S track)%nat))) by (intros; now rewrite Nat.add_succ_r).
  destruct (Z.eqb_spec a 0); cbn; rewrite ?IH; destruct (column track); cbn [N.b2n]; lia.
Qed.

Definition rise (l : list Z) : Z := fold_right (fun a => Z.add (Z.max 0 a)) 0 l.
Definition fall (l : list Z) : Z := fold_right (fun a => Z.add (Z.max 0 (- a))) 0 l.

Lemma column_bounds l : forall column, - fall l <= dot l (fun i => N.b2n (column i)) <= rise l.
Proof.
  unfold rise, fall. induction l as [|a l IH]; intros column; cbn; [easy|]. specialize (IH (fun i => column (S i))).
  cbv beta in IH. destruct (column O); cbn [N.b2n]; lia.
Qed.

Section Linear.
  Variable b : numeration.

  Definition dot_at (k : nat) (l : list Z) (codes : nat -> N) : Z := dot l (fun i => worth b k (codes i)).

  Definition next_place (p q : Z) : Z := q + match b with Binary => q | Fibonacci => p end.

  Lemma dot_at_zero k l : forall c, (forall i, c i = 0%N) -> dot_at k l c = 0.
  Proof. unfold dot_at. induction l as [|a l IH]; intros c E; [easy|]. cbn. rewrite E, IH by easy. cbn. lia. Qed.

  Lemma dot_at_step l : forall c d column, (forall i, d i = 2 * c i + N.b2n (column i))%N ->
    let digits := dot l (fun i => N.b2n (column i)) in
    dot_at 0 l d = dot_at 1 l c + digits /\ dot_at 1 l d = next_place (dot_at 0 l c) (dot_at 1 l c) + 2 * digits.
  Proof.
    unfold dot_at, next_place. induction l as [|a l IH]; intros c d column E; [now destruct b|]. cbn [dot].
    destruct (IH _ _ _ (fun i => E (S i))) as [-> ->]. rewrite E, !worth_digit, worth_shifted.
    destruct b; cbn [place pred]; lia.
  Qed.

  (** The state has the sum so far, and the same with every digit one place higher. Once both are far enough from 0
      they stay so, and only the sign is kept. *)
  Section Small.
    Variables (test : comparison -> bool) (l : list Z) (constant : Z).

    Let high := 2 * fall l + Z.max 0 (- constant) + 1.
    Let higher := high + fall l.
    Let low := - 2 * rise l - Z.max 0 constant - 1.
    Let lower := low - rise l.
    Let sums := column_sums l 0 0.

    Definition clamp (p q : Z) : Z * Z :=
      if (high <=? p) && (higher <=? q) then (high, higher)
      else if (p <=? low) && (q <=? lower) then (low, lower) else (p, q).

    Definition summing : machine (Z * Z) bool :=
      {| initial := (0, 0);
         transitions := fun '(p, q) => let r := next_place p q in map_leaves (fun d => clamp (q + d) (r + 2 * d)) sums;
         output := fun '(p, _) => test (p + constant ?= 0) |}.

    Definition alike_sums (p q p' q' : Z) : Prop :=
      p = p' /\ q = q' \/
      high <= p /\ higher <= q /\ high <= p' /\ higher <= q' \/ p <= low /\ q <= lower /\ p' <= low /\ q' <= lower.

    Lemma summing_decides : decides b (build summing) (fun x => test (dot l x + constant ?= 0) = true).
    Proof.
      assert (Hsigns : 0 <= fall l /\ 0 <= rise l) by (unfold fall, rise; clear; induction l; cbn; lia).
      apply build_tells. intros c s Hs x Hx.
      assert (H : alike_sums (fst s) (snd s) (dot_at 0 l c) (dot_at 1 l c)).
      { clear Hx. induction Hs as [c E|c d column [p q] _ IH E]; [left; now rewrite !dot_at_zero|].
        cbn [transitions summing]. unfold sums. rewrite follow_map, follow_column_sums, Z.add_0_l.
        rewrite (dot_ext l _ (fun i => N.b2n (column i))) by (intros; now rewrite Nat.add_0_r).
        destruct (dot_at_step l _ _ _ E) as [-> ->]. pose proof (column_bounds l column).
        set (digits := dot l _) in *. cbn [fst snd] in IH.
        assert (Hnext : alike_sums (q + digits) (next_place p q + 2 * digits)
          (dot_at 1 l c + digits) (next_place (dot_at 0 l c) (dot_at 1 l c) + 2 * digits)).
        { unfold alike_sums, next_place in *. destruct b; lia. }
        revert Hnext. unfold clamp, alike_sums. clear IH. destruct (_ && _) eqn:Hhigh.
        { rewrite andb_true_iff, !Z.leb_le in Hhigh. cbn [fst snd]. lia. }
        clear Hhigh. destruct (_ && _) eqn:Hlow; [|easy]. rewrite andb_true_iff, !Z.leb_le in Hlow. cbn [fst snd].
        lia. }
      rewrite <- (dot_ext l _ x (fun i => proj2 (Hx i))). fold (dot_at 0 l c). destruct s as [p q].
      unfold alike_sums in H. cbn [fst snd output summing] in *.
      destruct (Z.compare_spec (p + constant) 0), (Z.compare_spec (dot_at 0 l c + constant) 0); easy || lia.
    Qed.
  End Small.

  (** The transitions double with each track, and the states grow with the coefficients. *)
  Definition few_tracks (l : list Z) : bool := (size (filter (fun a => negb (a =? 0)%Z) l) <=? most_tracks)%N.

  Definition within_reach (l : list Z) : bool :=
    few_tracks l && (rise l + fall l <=? match b with Binary => 20000 | Fibonacci => 200 end).

  Definition small_linear (test : comparison -> bool) (l : list Z) (constant : Z) : automaton bool :=
    if within_reach l then build (summing test l constant) else None.

  Lemma decides_small test l constant :
    decides b (small_linear test l constant) (fun x => test (dot l x + constant ?= 0) = true).
  Proof. unfold small_linear. destruct (within_reach l); [apply summing_decides|easy]. Qed.

  Definition is_0 (r : comparison) : bool := match r with Eq => true | _ => false end.

  Lemma is_0_spec z : is_0 (z ?= 0) = true <-> z = 0.
  Proof. now destruct z. Qed.

  (** A large constant would take as many states. So it is put on a track, by doubling. *)
  Fixpoint is_number (n : positive) : automaton bool :=
    let doubled half odd := there_are b 1 (conjunction (is_number half) (small_linear is_0 [2; -1] odd)) in
    match n with xH => small_linear is_0 [1] (-1) | xO half => doubled half 0 | xI half => doubled half 1 end.

  Lemma decides_number n : decides b (is_number n) (fun x => x O = N.pos n).
  Proof.
    induction n as [n IH|n IH|]; cbn [is_number]; eapply decides_iff.
    all: try apply decides_there_is, decides_and; try apply IH; try apply decides_small.
    all: intros x; cbv beta; setoid_rewrite is_0_spec; cbn [dot push]; try lia.
    all: split; [intros (? & ? & ?)|exists (N.pos n)]; lia.
  Qed.

  Definition linear (test : comparison -> bool) (l : list Z) (constant : Z) : automaton bool :=
    if forallb (Z.eqb 0) l then Products.constant (test (constant ?= 0))
    else if Z.abs constant <=? 32 then small_linear test l constant
    else if 256 <=? Z.log2 (Z.abs constant) then None
    else there_are b 1
      (conjunction (is_number (Z.to_pos (Z.abs constant))) (small_linear test (Z.sgn constant :: l) 0)).

  Lemma dot_nothing l : forallb (Z.eqb 0) l = true -> forall x, dot l x = 0.
  Proof. induction l as [|[] l IH]; try easy. intros H x. now apply IH. Qed.

  Theorem decides_linear test l constant :
    decides b (linear test l constant) (fun x => test (dot l x + constant ?= 0) = true).
  Proof.
    unfold linear. destruct (forallb _ l) eqn:E.
    { apply describes_constant. intros x. now rewrite dot_nothing. }
    destruct (Z.leb_spec (Z.abs constant) 32); [apply decides_small|]. destruct (256 <=? _); [easy|].
    eapply decides_iff.
    { apply decides_there_is, decides_and; [apply decides_number|apply decides_small]. }
    intros x. cbn [dot push]. change (fun i => x i) with x.
    replace (dot l x + constant) with (Z.sgn constant * Z.of_N (N.pos (Z.to_pos (Z.abs constant))) + dot l x + 0).
    - split; [now intros (n & -> & ?)|eauto].
    - destruct constant; cbn [Z.sgn Z.abs Z.to_pos] in *; lia.
  Qed.
End Linear.
