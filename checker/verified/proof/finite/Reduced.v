(** The reduced condition: some product tells any two elements apart (Lemma 3). *)

From Coq Require Import String List NArith Lia Bool.
From Misere Require Import Spec Answer Tables Monoid.
Import ListNotations.
Local Open Scope N_scope.

Section Reduced.
  Variables (q : N) (mul : N -> N -> N) (in_P : N -> bool).

  (** Labels each element with an element that has the same pair of keys. *)
  Definition classify (first second : N -> N) : memo N :=
    let representative :=
      fold_left (fun t x => let k := first x in put t k (put (get_or empty t k) (second x) x)) (range 0 q) empty in
    memoise q (fun x => get_or 0 (get_or empty representative (first x)) (second x)).

  (** Splits the classes by the class of the product with g. *)
  Definition refine (labels : memo N) (g : N) : memo N := classify (recall labels) (fun x => recall labels (mul g x)).

  Fixpoint refine_fully (fuel : nat) (generators : list N) (labels : memo N) : memo N :=
    match fuel with
    | O => labels
    | S fuel =>
        let finer := fold_left refine generators labels in
        if forallb (fun x => recall finer x =? recall labels x) (range 0 q) then labels
        else refine_fully fuel generators finer
    end.

  Definition check_reduced (generators : list N) : answer unit :=
    let labels := refine_fully (unary q) generators (classify (fun _ => 0) (fun x => N.b2n (in_P x))) in
    for_each (range 0 q) (fun x =>
      require (recall labels x =? x)
        "the reduced condition fails: no product tells elements # and # apart" [x; recall labels x]).

  Hypothesis laws : monoid q mul.

  Definition alike (x y : N) : Prop := forall z, in_P (mul x z) = in_P (mul y z).

  (** Every labelling on the way gives alike elements the same label. *)
  Definition coarse (label : N -> N) : Prop := forall x y, alike x y -> label x = label y.

  Lemma classify_coarse first second : coarse first -> coarse second -> coarse (recall (classify first second)).
  Proof. intros H H' x y Hxy. unfold classify. now rewrite !recall_memoise, (H x y Hxy), (H' x y Hxy). Qed.

  Lemma refine_coarse labels g : coarse (recall labels) -> coarse (recall (refine labels g)).
  Proof.
    intros H. apply classify_coarse; [easy|]. intros x y Hxy. apply H.
    intros z. rewrite !(mul_assoc laws), !(mul_swap laws g). apply Hxy.
  Qed.

  Lemma refine_fully_coarse generators fuel :
    forall labels, coarse (recall labels) -> coarse (recall (refine_fully fuel generators labels)).
  Proof.
    induction fuel as [|fuel IH]; intros labels H; cbn [refine_fully]; [easy|].
    destruct (forallb _ _); [easy|]. apply IH. clear IH. revert labels H.
    induction generators as [|g rest IH]; intros labels H; [easy|]. now apply IH, refine_coarse.
  Qed.

  Theorem check_reduced_sound generators :
    check_reduced generators = Yes tt -> forall x y, x < q -> y < q -> alike x y -> x = y.
  Proof.
    unfold check_reduced. set (labels := refine_fully _ _ _). intros H x y Hx Hy Hxy.
    assert (Hown : forall z, z < q -> recall labels z = z).
    { intros z Hz. eapply N.eqb_eq, require_yes, (for_each_yes _ _ _ H), in_range. lia. }
    rewrite <- (Hown x Hx), <- (Hown y Hy). apply refine_fully_coarse; [|easy].
    apply classify_coarse; [easy|]. intros a b Hab. specialize (Hab 0).
    rewrite !(mul_0_r laws) in Hab. now rewrite Hab.
  Qed.
End Reduced.
