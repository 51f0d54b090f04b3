(** Adds a part to collections of parts, for every total of tokens. The work grows with the square of the number of
    heaps, so it goes along two lists side by side, and neither subtracts nor looks up a heap. *)

From Coq Require Import List NArith Lia.
From Misere Require Import Spec Tables.
Import ListNotations.
Local Open Scope N_scope.

(** For each total of tokens, the values of the collections that have certain numbers of parts. *)
Definition layer := N -> list N.

Section Splits.
  Variables (Q : quotient N) (least : N) (rests : layer).

  (** Adds a part to the collections of a layer. When that makes [least] parts or more, it may be a small one. *)
  Definition add_part : layer := fun total =>
    let small_parts := range 1 (total / least + 1) in
    distinct (long_flat_map (fun a => long_map (product Q (pretending Q a)) (rests (total - a))) small_parts).

  Fixpoint collect_products (x : N) (ys : list N) (so_far : collected) : collected :=
    match ys with [] => so_far | y :: ys => collect_products x ys (collect so_far (product Q x y)) end.

  (** The parts go up, and the totals that they leave go down. *)
  Fixpoint pair_off (steps : nat) (parts : list N) (left_over : list (list N)) (so_far : collected) : collected :=
    match steps, parts, left_over with
    | S steps, x :: parts, ys :: left_over => pair_off steps parts left_over (collect_products x ys so_far)
    | _, _, _ => so_far
    end.

  (** The next total, what [rests] has for the smaller ones from the greatest down, and the results for those. *)
  Definition sweep := (N * list (list N) * table (list N))%type.

  Definition next_total (parts : list N) (now : sweep) : sweep :=
    let '(total, left_over, results) := now in
    let found := pair_off (unary (total / least)) parts left_over (empty, []) in
    (N.succ total, rests total :: left_over, put results total (rev' (snd found))).

  (** [add_part], worked out for the totals below [count]. *)
  Definition add_part_below (count : N) : memo (list N) :=
    let parts := long_map (pretending Q) (range 1 count) in
    {| known := snd (N.iter count (next_total parts) (0, [], empty)); compute := add_part |}.

  (** * It gives the same lists *)

  Definition rests_below : N -> list (list N) := N.peano_rect _ [] (fun total smaller => rests total :: smaller).

  Lemma collect_products_spec x ys : forall so_far,
    collect_products x ys so_far = fold_left collect (map (product Q x) ys) so_far.
  Proof. induction ys; cbn; auto. Qed.

  Lemma pair_off_spec total steps : forall a listed so_far, (steps <= listed)%nat -> a + N.of_nat steps <= total + 1 ->
    pair_off steps (map (pretending Q) (count_from a listed)) (rests_below (total + 1 - a)) so_far =
    fold_left collect
      (flat_map (fun a => long_map (product Q (pretending Q a)) (rests (total - a))) (count_from a steps)) so_far.
  Proof.
    induction steps as [|steps IH]; intros a [|listed] so_far Hlisted Htotal; try easy.
    replace (total + 1 - a) with (N.succ (total - a)) by lia. unfold rests_below. rewrite N.peano_rect_succ.
    cbn [count_from map flat_map pair_off]. rewrite fold_left_app, <- (IH _ listed) by lia.
    rewrite long_map_spec, collect_products_spec. now replace (total + 1 - N.succ a) with (total - a) by lia.
  Qed.

  Lemma sweep_spec count swept : 0 < least -> swept <= count -> exists results,
    N.iter swept (next_total (map (pretending Q) (range 1 count))) (0, [], empty) =
      (swept, rests_below swept, results) /\
    forall total values, get results total = Some values -> values = add_part total.
  Proof.
    intros Hleast. induction swept as [|swept IH] using N.peano_ind; intros Hswept.
    { exists empty. split; [easy|]. intros total. now rewrite get_empty. }
    destruct IH as (results & E & IH); [lia|]. rewrite N.iter_succ, E. unfold rests_below at 2.
    rewrite N.peano_rect_succ. eexists. split; [reflexivity|]. intros total values. rewrite get_put.
    destruct (N.eqb_spec total swept) as [->|]; [intros [= <-]|apply IH].
    assert (swept / least <= swept) by (apply N.div_le_upper_bound; nia).
    unfold add_part, distinct. rewrite long_flat_map_spec, !range_counts, unary_spec, N.add_sub.
    rewrite <- (pair_off_spec _ _ _ (N.to_nat (count - 1))), N.add_sub by lia. easy.
  Qed.

  Theorem add_part_below_spec count total : 0 < least -> recall (add_part_below count) total = add_part total.
  Proof.
    intros Hleast. destruct (sweep_spec count count) as (results & E & H); try easy.
    unfold recall, add_part_below. cbn [known compute]. rewrite long_map_spec, E. cbn [snd].
    destruct (get results total) eqn:Efound; auto.
  Qed.
End Splits.
