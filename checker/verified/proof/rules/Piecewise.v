(** Functions that automata can compare: a linear function of the tracks, plus multiples of some pieces. A piece is a
    function with natural values, whose graph an automaton decides. *)

From Coq Require Import List NArith ZArith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Machines Minimal Products Numerals Deciding Linear.
Import ListNotations.
Local Open Scope Z_scope.

(** The graph has the piece's value on track 0, and its variables from track 1. *)
Inductive piecewise :=
  | Flat (coefficients : list Z) (constant : Z)
  | Piece (factor : Z) (graph : automaton bool) (rest : piecewise).

Definition fixed (z : Z) : piecewise := Flat [] z.
Definition variable (track : nat) : piecewise := Flat (repeat 0 track ++ [1]) 0.
Definition piece (graph : automaton bool) : piecewise := Piece 1 graph (fixed 0).

(** It stands for a function that no automaton is built for. *)
Definition out_of_reach : piecewise := Piece 1 None (Piece (-1) None (fixed 0)).

Fixpoint scaled (k : Z) (f : piecewise) : piecewise :=
  match f with
  | Flat l c => Flat (map (Z.mul k) l) (k * c)
  | Piece a graph rest => Piece (k * a) graph (scaled k rest)
  end.

Fixpoint add_lists (l m : list Z) : list Z :=
  match l, m with a :: l, c :: m => a + c :: add_lists l m | [], _ => m | _, [] => l end.

Fixpoint add_flat (l : list Z) (c : Z) (g : piecewise) : piecewise :=
  match g with Flat m d => Flat (add_lists l m) (c + d) | Piece a graph rest => Piece a graph (add_flat l c rest) end.

Fixpoint added (f g : piecewise) : piecewise :=
  match f with Flat l c => add_flat l c g | Piece a graph rest => Piece a graph (added rest g) end.

Definition less (f g : piecewise) : piecewise := added f (scaled (-1) g).

Fixpoint never_negative (f : piecewise) : bool :=
  match f with Flat l c => forallb (Z.leb 0) (c :: l) | Piece a _ rest => (0 <=? a) && never_negative rest end.

Fixpoint pieces (f : piecewise) : nat := match f with Flat _ _ => O | Piece _ _ rest => S (pieces rest) end.

Definition below_0 (r : comparison) : bool := match r with Lt => true | _ => false end.

Lemma below_0_spec z : below_0 (z ?= 0) = true <-> z < 0.
Proof. now destruct z. Qed.

Definition after (k : nat) (x : valuation) : valuation := fun i => x (k + i)%nat.

Lemma dot_app l m : forall x, dot (l ++ m) x = dot l x + dot m (after (length l) x).
Proof. induction l as [|a l IH]; intros x; [easy|]. cbn [app dot]. rewrite IH. apply Z.add_assoc. Qed.

(** * The exclusive or *)

(** The state says whether some column has had an odd number of digits 1. *)
Definition xor_machine (i j k : nat) : machine bool bool :=
  let digit track := Ask track (Leaf false) (Leaf true) in
  let odd := pair_up xorb (digit i) (pair_up xorb (digit j) (digit k)) in
  {| initial := false; transitions := fun failed => map_leaves (orb failed) odd; output := negb |}.

Definition is_xor (b : numeration) (i j k : nat) : automaton bool :=
  match b with Binary => build (xor_machine i j k) | Fibonacci => None end.

Lemma lxor_digits x y d e : (N.lxor (2 * x + N.b2n d) (2 * y + N.b2n e) = 2 * N.lxor x y + N.b2n (xorb d e))%N.
Proof.
  apply N.bits_inj. intros k. rewrite N.lxor_spec. destruct k as [|k _] using N.peano_ind.
  - now rewrite !N.testbit_0_r.
  - now rewrite !N.testbit_succ_r, N.lxor_spec.
Qed.

Lemma decides_xor b i j k : decides b (is_xor b i j k) (fun x => x k = N.lxor (x i) (x j)).
Proof.
  destruct b; [|easy]. apply build_tells. intros c s Hs x Hx.
  rewrite <- (proj2 (Hx i)), <- (proj2 (Hx j)), <- (proj2 (Hx k)), !binary_worth. clear x Hx.
  cbn [output xor_machine]. induction Hs as [c E|c d column s _ IH E]; [now rewrite !E|].
  cbn [transitions xor_machine]. rewrite follow_map, !follow_pair_up, !E, lxor_digits. cbn [follow].
  destruct s, (column i), (column j), (column k); cbn [N.b2n xorb orb negb] in *; lia.
Qed.

Section Piecewise.
  Variable b : numeration.

  (** The sign of f plus a linear function of some further tracks, which stand in front. *)
  Fixpoint signed (test : comparison -> bool) (front : list Z) (f : piecewise) : automaton bool :=
    match f with
    | Flat l c => linear b test (front ++ l) c
    | Piece a graph rest =>
        let past_front := moved (fun i => match i with O => O | S j => S (length front + j) end) graph in
        there_are b 1 (conjunction past_front (signed test (a :: front) rest))
    end.

  Definition vanishes := signed is_0.
  Definition negative := signed below_0.

  (** f // c, or 0 if that is negative. *)
  Definition clipped_quotient (f : piecewise) (c : Z) : piecewise :=
    piece (conjunction (negative [- c] (less f (fixed c)))
                       (implication (negative [- c] f) (vanishes [1] (fixed 0)))).

  Definition clipped (f : piecewise) : piecewise := clipped_quotient f 1.

  Definition greater (f g : piecewise) : piecewise := added g (clipped (less f g)).
  Definition lesser (f g : piecewise) : piecewise := less g (clipped (less g f)).
  Definition absolute (f : piecewise) : piecewise := less (scaled 2 (clipped f)) f.

  Definition divided (f : piecewise) (c : Z) : piecewise :=
    if never_negative f then clipped_quotient f c
    else less (clipped_quotient f c) (clipped_quotient (less (fixed (c - 1)) f) c).

  (** The same function, in few pieces. *)
  Definition tidied (f : piecewise) : piecewise :=
    if (pieces f <=? 3)%nat then f
    else if never_negative f then clipped f else less (clipped f) (clipped (scaled (-1) f)).

  Definition natural_xor (f g : piecewise) : piecewise :=
    piece (there_are b 1 (conjunction (vanishes [-1; 0] f)
            (there_are b 1 (conjunction (vanishes [-1; 0; 0] g) (is_xor b 0 1 2))))).

  (** f, or -1 - f if f is negative. *)
  Definition folded (f : piecewise) : piecewise := if never_negative f then f else greater (less (fixed (-1)) f) f.

  Definition exclusive_or (f g : piecewise) : piecewise :=
    let digits := natural_xor (folded f) (folded g) in
    if never_negative f && never_negative g then digits
    else
      let differ := both xorb (negative [0] f) (negative [0] g) in
      less digits (piece (conjunction (implication differ (vanishes [-1] (added (fixed 1) (scaled 2 digits))))
                                      (disjunction differ (vanishes [1] (fixed 0))))).

  (** * What they mean *)

  Fixpoint means (f : piecewise) (v : valuation -> Z) : Prop :=
    match f with
    | Flat l c => forall x, v x = dot l x + c
    | Piece a graph rest => exists p : valuation -> N,
        decides b graph (fun x => x O = p (after 1 x)) /\ means rest (fun x => v x - a * Z.of_N (p x))
    end.

  Lemma means_ext f : forall v w, means f v -> (forall x, w x = v x) -> means f w.
  Proof.
    induction f as [l c|a graph rest IH]; cbn; [congruence|]. intros v w (p & Hp & H) E. exists p. split; [easy|].
    apply (IH _ _ H). intros x. now rewrite E.
  Qed.

  Lemma means_fixed z : means (fixed z) (fun _ => z).
  Proof. easy. Qed.

  Lemma means_variable track : means (variable track) (fun x => Z.of_N (x track)).
  Proof.
    unfold variable. cbn [means]. induction track as [|track IH]; intros x; cbn [repeat app dot]; [lia|].
    apply (IH (fun i => x (S i))).
  Qed.

  Lemma means_piece graph q v : decides b graph q ->
    (forall x, 0 <= v (after 1 x) /\ (q x <-> Z.of_N (x O) = v (after 1 x))) -> means (piece graph) v.
  Proof.
    intros Hq H. exists (fun x => Z.to_N (v x)). split.
    - apply (decides_iff _ _ _ _ Hq). intros x. destruct (H x) as [? ->]. lia.
    - intros x. destruct (H (push 0%N x)) as [Hv _]. change (0 <= v x) in Hv. cbn [dot]. lia.
  Qed.

  Lemma means_out_of_reach v : means out_of_reach v.
  Proof.
    exists (fun x => Z.to_N (v x)). split; [easy|]. exists (fun x => Z.to_N (- v x)). split; [easy|].
    intros x. cbn [dot]. lia.
  Qed.

  Lemma means_scaled k f : forall v, means f v -> means (scaled k f) (fun x => k * v x).
  Proof.
    induction f as [l c|a graph rest IH]; cbn; intros v.
    - intros H x. rewrite H. clear. revert x. induction l as [|a l IH]; intros x; cbn; [lia|].
      specialize (IH (fun i => x (S i))). lia.
    - intros (p & Hp & H%IH). exists p. split; [easy|]. apply (means_ext _ _ _ H). lia.
  Qed.

  Lemma dot_add l : forall m x, dot (add_lists l m) x = dot l x + dot m x.
  Proof. induction l as [|a l IH]; intros [|c m] x; cbn; rewrite ?IH; lia. Qed.

  Lemma means_added f g : forall v w, means f v -> means g w -> means (added f g) (fun x => v x + w x).
  Proof.
    induction f as [l c|a graph rest IH]; cbn; intros v w.
    - intros Hv. revert w. induction g as [m d|a graph rest IH]; cbn; intros w.
      + intros Hw x. rewrite Hv, Hw, dot_add. lia.
      + intros (p & Hp & H%IH). exists p. split; [easy|]. apply (means_ext _ _ _ H). lia.
    - intros (p & Hp & H) Hw. exists p. split; [easy|]. apply (means_ext _ _ _ (IH _ _ H Hw)). lia.
  Qed.

  Lemma means_less f g v w : means f v -> means g w -> means (less f g) (fun x => v x - w x).
  Proof. intros Hf Hg%(means_scaled (-1)). apply (means_ext _ _ _ (means_added _ _ _ _ Hf Hg)). lia. Qed.

  Lemma never_negative_sound f : forall v, never_negative f = true -> means f v -> forall x, 0 <= v x.
  Proof.
    induction f as [l c|a graph rest IH]; cbn [never_negative means forallb]; intros v [H%Z.leb_le Hrest]%andb_prop.
    - intros E x. rewrite E. clear E. revert x. induction l as [|a l IH]; intros x; cbn [dot]; [lia|].
      apply andb_prop in Hrest as [Ha%Z.leb_le Hrest]. specialize (IH Hrest (fun i => x (S i))). lia.
    - intros (p & _ & Hv) x. specialize (IH _ Hrest Hv x). cbn in IH. lia.
  Qed.

  Theorem decides_signed test f : forall front v, means f v ->
    decides b (signed test front f) (fun x => test (dot front x + v (after (length front) x) ?= 0) = true).
  Proof.
    induction f as [l c|a graph rest IH]; intros front v; cbn [signed means].
    - intros E. apply (decides_iff _ _ _ _ (decides_linear _ _ _ _)). intros x. now rewrite E, dot_app, Z.add_assoc.
    - intros (p & Hp & H). eapply decides_iff.
      { apply decides_there_is, decides_and; [apply decides_moved, Hp|apply IH, H]. }
      intros x. set (y := after (length front) x).
      change ((exists n, n = p y /\ test (a * Z.of_N n + dot front x + (v y - a * Z.of_N (p y)) ?= 0) = true) <->
              test (dot front x + v y ?= 0) = true).
      replace (dot front x + v y) with (a * Z.of_N (p y) + dot front x + (v y - a * Z.of_N (p y))) by lia.
      split; [now intros (n & -> & ?)|eauto].
  Qed.

  Lemma decides_vanishes front f v :
    means f v -> decides b (vanishes front f) (fun x => dot front x + v (after (length front) x) = 0).
  Proof. intros H. apply (decides_iff _ _ _ _ (decides_signed _ _ _ _ H)). intros x. apply is_0_spec. Qed.

  Lemma decides_negative front f v :
    means f v -> decides b (negative front f) (fun x => dot front x + v (after (length front) x) < 0).
  Proof. intros H. apply (decides_iff _ _ _ _ (decides_signed _ _ _ _ H)). intros x. apply below_0_spec. Qed.

  Lemma decides_differ M M' p q :
    decides b M p -> decides b M' q -> decides b (both xorb M M') (fun x => p x /\ ~ q x \/ ~ p x /\ q x).
  Proof. intros Hp Hq. apply (describes_both _ _ _ _ _ _ _ Hp Hq). intros x [] [] <- <-; cbn; intuition easy. Qed.
End Piecewise.

(** [eauto with automata] finds what an automaton decides, or a function means, from how it was put together. *)
Create HintDb automata discriminated.
#[export] Hint Constants Opaque : automata.
#[export] Hint Resolve decides_and decides_or decides_if decides_not decides_there_is decides_xor decides_vanishes
  decides_negative decides_differ means_fixed means_variable means_scaled means_added means_less : automata.

Ltac by_parts :=
  lazymatch goal with |- means _ _ _ => eapply means_ext | _ => eapply decides_iff end;
  [solve [eauto 20 with automata]|]; cbv beta.

Section Operations.
  Variable b : numeration.

  Lemma means_clipped_quotient f c v :
    0 < c -> means b f v -> means b (clipped_quotient b f c) (fun x => Z.max 0 (v x / c)).
  Proof.
    intros Hc H. eapply means_piece; [eauto 20 with automata|]. intros x. cbn [dot length].
    pose proof (Z.div_mod (v (after 1 x)) c). pose proof (Z.mod_pos_bound (v (after 1 x)) c Hc). nia.
  Qed.

  Lemma means_clipped f v : means b f v -> means b (clipped b f) (fun x => Z.max 0 (v x)).
  Proof.
    intros H. apply (means_ext _ _ _ _ (means_clipped_quotient _ 1 _ eq_refl H)). intros x. now rewrite Z.div_1_r.
  Qed.
  Hint Resolve means_clipped_quotient means_clipped : automata.

  Lemma means_greater f g v w : means b f v -> means b g w -> means b (greater b f g) (fun x => Z.max (v x) (w x)).
  Proof. intros. unfold greater. by_parts. lia. Qed.
  Hint Resolve means_greater : automata.

  Lemma means_lesser f g v w : means b f v -> means b g w -> means b (lesser b f g) (fun x => Z.min (v x) (w x)).
  Proof. intros. unfold lesser. by_parts. lia. Qed.

  Lemma means_absolute f v : means b f v -> means b (absolute b f) (fun x => Z.abs (v x)).
  Proof. intros. unfold absolute. by_parts. lia. Qed.

  Lemma means_divided f c v : 0 < c -> means b f v -> means b (divided b f c) (fun x => v x / c).
  Proof.
    intros Hc H. unfold divided. destruct (never_negative f) eqn:E; by_parts; intros x.
    - pose proof (Z.div_pos _ c (never_negative_sound _ _ _ E H x) Hc). lia.
    - pose proof (Z.div_mod (v x) c). pose proof (Z.mod_pos_bound (v x) c Hc).
      rewrite <- (Z.div_unique (c - 1 - v x) c (- (v x / c)) (c - 1 - v x mod c)); lia.
  Qed.

  Lemma means_tidied f v : means b f v -> means b (tidied b f) v.
  Proof.
    intros H. unfold tidied. destruct (_ <=? _)%nat; [easy|].
    destruct (never_negative f) eqn:E; by_parts; intros x; [pose proof (never_negative_sound _ _ _ E H x)|]; lia.
  Qed.

  Lemma of_N_lxor m n : Z.of_N (N.lxor m n) = Z.lxor (Z.of_N m) (Z.of_N n).
  Proof. now destruct m, n. Qed.

  Lemma means_natural_xor f g v w : (forall x, 0 <= v x /\ 0 <= w x) -> means b f v -> means b g w ->
    means b (natural_xor b f g) (fun x => Z.lxor (v x) (w x)).
  Proof.
    intros Hsigns Hf Hg. eapply means_piece; [eauto 20 with automata|]. intros x. set (y := after 1 x).
    change (0 <= Z.lxor (v y) (w y) /\
      ((exists m, -1 * Z.of_N m + 0 + v y = 0 /\ exists n, -1 * Z.of_N n + 0 + w y = 0 /\ x O = N.lxor n m) <->
       Z.of_N (x O) = Z.lxor (v y) (w y))).
    destruct (Hsigns y) as [Hv Hw]. rewrite <- (Z2N.id _ Hv), <- (Z2N.id _ Hw), Z.lxor_comm, <- of_N_lxor.
    split; [lia|]. rewrite N2Z.inj_iff. split.
    - intros (m & ? & n & ? & ->). f_equal; lia.
    - exists (Z.to_N (v y)). split; [lia|]. exists (Z.to_N (w y)). split; [lia|easy].
  Qed.

  Lemma means_folded f v : means b f v -> means b (folded b f) (fun x => Z.max (-1 - v x) (v x)).
  Proof.
    intros H. unfold folded. destruct (never_negative f) eqn:E; by_parts; [|easy].
    intros x. pose proof (never_negative_sound _ _ _ E H x). lia.
  Qed.

  Lemma lxor_folded m n : let digits := Z.lxor (Z.max (-1 - m) m) (Z.max (-1 - n) n) in
    0 <= digits /\ ((m < 0 <-> n < 0) /\ Z.lxor m n = digits \/ ~ (m < 0 <-> n < 0) /\ Z.lxor m n = -1 - digits).
  Proof.
    assert (Hnot : forall z, -1 - z = Z.lnot z) by (unfold Z.lnot; lia).
    split; [apply Z.lxor_nonneg; lia|].
    destruct (Z.max_spec (-1 - m) m) as [[? ->]|[? ->]], (Z.max_spec (-1 - n) n) as [[? ->]|[? ->]];
      [left|right|right|left]; (split; [lia|]); rewrite ?Hnot.
    - easy.
    - now rewrite Z.lnot_lxor_r, Z.lnot_involutive.
    - now rewrite Z.lnot_lxor_l, Z.lnot_involutive.
    - now rewrite Z.lxor_lnot_lnot.
  Qed.

  Lemma means_exclusive_or f g v w :
    means b f v -> means b g w -> means b (exclusive_or b f g) (fun x => Z.lxor (v x) (w x)).
  Proof.
    intros Hf Hg. unfold exclusive_or.
    eassert (Hdigits : means b (natural_xor b (folded b f) (folded b g)) _).
    { apply means_natural_xor; [|apply means_folded; eassumption..]. cbv beta. lia. }
    cbv beta in Hdigits. destruct (_ && _) eqn:E.
    - apply andb_prop in E as [Ef Eg]. apply (means_ext _ _ _ _ Hdigits). intros x.
      pose proof (never_negative_sound _ _ _ Ef Hf x). pose proof (never_negative_sound _ _ _ Eg Hg x). f_equal; lia.
    - eapply means_ext; [apply (means_less _ _ _ _
        (fun x => Z.lxor (Z.max (-1 - v x) (v x)) (Z.max (-1 - w x) (w x)) - Z.lxor (v x) (w x)) Hdigits)|].
      2: cbv beta; lia.
      eapply means_piece; [eauto 20 with automata|]. intros x. cbn [dot length].
      pose proof (lxor_folded (v (after 1 x)) (w (after 1 x))) as H. cbv zeta in H. lia.
  Qed.
End Operations.

#[export] Hint Resolve means_clipped_quotient means_clipped means_greater means_lesser means_absolute means_divided
  means_tidied means_exclusive_or : automata.
