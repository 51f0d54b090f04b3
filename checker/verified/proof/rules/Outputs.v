(** Functions with few values, such as remainders. An automaton that gives one as its output has far fewer states than
    one that reads it on a track. *)

From Coq Require Import List NArith ZArith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Machines Minimal Products Numerals Deciding Linear Piecewise.
Import ListNotations.
Local Open Scope Z_scope.

Section Outputs.
  Variable b : numeration.

  (** The state has the two sums of Linear.v, modulo c. *)
  Definition remainders (l : list Z) (constant c : Z) : machine (Z * Z) N :=
    let sums := column_sums l 0 0 in
    {| initial := (0, 0);
       transitions := fun '(p, q) =>
         let r := next_place b p q in map_leaves (fun d => ((q + d) mod c, (r + 2 * d) mod c)) sums;
       output := fun '(p, _) => Z.to_N ((p + constant) mod c) |}.

  Definition remainder (l : list Z) (constant : Z) (c : positive) : automaton N :=
    if few_tracks l then build (remainders l constant (Z.pos c)) else None.

  Lemma computes_remainder l constant c :
    describes b (remainder l constant c) (fun x n => (dot l x + constant) mod Z.pos c = Z.of_N n).
  Proof.
    unfold remainder. destruct (few_tracks l); [|easy]. apply build_tells. intros codes s Hs x Hx.
    replace s with (dot_at b 0 l codes mod Z.pos c, dot_at b 1 l codes mod Z.pos c).
    { cbn [output remainders]. rewrite <- (dot_ext l _ x (fun i => proj2 (Hx i))), Zplus_mod_idemp_l.
      symmetry. now apply Z2N.id, Z.mod_pos_bound. }
    clear x Hx. induction Hs as [codes E|codes longer column s _ <- E]; [now rewrite !dot_at_zero|].
    cbn [transitions remainders]. rewrite follow_map, follow_column_sums, Z.add_0_l.
    rewrite (dot_ext l _ (fun i => N.b2n (column i))) by (intros; now rewrite Nat.add_0_r).
    destruct (dot_at_step b l _ _ _ E) as [-> ->]. f_equal; [now rewrite Zplus_mod_idemp_l|].
    rewrite Zplus_mod, (Zplus_mod (next_place _ (_ mod _) _)). do 2 f_equal. destruct b; apply Zplus_mod.
  Qed.

  (** The graph of a function that M gives as its output. M reads from track 1. *)
  Definition graph_of (M : automaton N) : automaton bool :=
    let is n := vanishes b [-1] (fixed (Z.of_N n)) in
    both (fun n found => existsb (N.eqb n) found) M
      (fold_left (fun found n => both (fun (yes : bool) l => if yes then [n] else l) (is n) found)
        (distinct (outputs_of M)) (constant [])).

  Lemma decides_graph M (v : valuation -> Z) :
    describes b M (fun x n => v x = Z.of_N n) -> decides b (graph_of M) (fun x => Z.of_N (x O) = v x).
  Proof.
    intros HM%describes_outputs. unfold graph_of. set (found := fold_left _ _ _).
    assert (Hfound : collects b found (fun x n => n = x O /\ In n (distinct (outputs_of M)))).
    { subst found. induction (distinct _) as [|n l IH] using rev_ind; [now apply describes_constant|].
      rewrite fold_left_app.
      eapply describes_both; [apply decides_vanishes, means_fixed|..].
      { exact IH. }
      cbn [dot]. intros x yes earlier Hyes Hearlier m. rewrite in_app_iff.
      assert (E : yes = true <-> x O = n) by (rewrite Hyes; lia). clear Hyes.
      destruct yes; rewrite ?Hearlier; cbn [In]; [rewrite (proj1 E eq_refl); clear; intuition congruence|].
      assert (x O <> n) by now rewrite <- E. clear E. intuition congruence. }
    apply (describes_both _ _ _ _ _ _ _ HM Hfound). intros x n l [-> Hn] Hl. rewrite existsb_exists, N2Z.inj_iff.
    setoid_rewrite Hl. setoid_rewrite N.eqb_eq. setoid_rewrite in_distinct.
    split; [now intros (? & [-> _] & ->)|intros <-; eauto].
  Qed.

  Definition output_piece (M : automaton N) : piecewise := piece (graph_of (moved S M)).

  Lemma means_output_piece M v :
    (forall x, 0 <= v x) -> describes b M (fun x n => v x = Z.of_N n) -> means b (output_piece M) v.
  Proof. intros Hsign H%(describes_moved _ S)%decides_graph. now apply (means_piece _ _ _ _ H). Qed.
End Outputs.
