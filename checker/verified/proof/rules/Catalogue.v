(** A red-black tree from keys to numbers. All that is proved is that what it finds was put there. *)

From Coq Require Import NArith.
From Misere Require Import SortedSets.

Section Catalogue.
  Context {K : Type} `{Ordered K}.

  Inductive catalogue := Blank | Card (red : bool) (less : catalogue) (entry : K * N) (more : catalogue).

  Fixpoint look_for (key : K) (t : catalogue) : option N :=
    match t with
    | Blank => None
    | Card _ less (k, n) more =>
        match order_of key k with Eq => Some n | Lt => look_for key less | Gt => look_for key more end
    end.

  Definition balance_less (red : bool) (less : catalogue) (z : K * N) (d : catalogue) : catalogue :=
    match less with
    | Card true (Card true a x b) y c | Card true a x (Card true b y c) =>
        Card true (Card false a x b) y (Card false c z d)
    | _ => Card red less z d
    end.

  Definition balance_more (red : bool) (a : catalogue) (x : K * N) (more : catalogue) : catalogue :=
    match more with
    | Card true (Card true b y c) z d | Card true b y (Card true c z d) =>
        Card true (Card false a x b) y (Card false c z d)
    | _ => Card red a x more
    end.

  Fixpoint add_below (key : K) (n : N) (t : catalogue) : catalogue :=
    match t with
    | Blank => Card true Blank (key, n) Blank
    | Card red less entry more =>
        match order_of key (fst entry) with
        | Lt => balance_less red (add_below key n less) entry more
        | _ => balance_more red less entry (add_below key n more)
        end
    end.

  Definition enter (key : K) (n : N) (t : catalogue) : catalogue :=
    match add_below key n t with Blank => Blank | Card _ less entry more => Card false less entry more end.

  Fixpoint all_entries (good : K * N -> Prop) (t : catalogue) : Prop :=
    match t with
    | Blank => True
    | Card _ less entry more => all_entries good less /\ good entry /\ all_entries good more
    end.

  Lemma all_entries_weaken (p q : K * N -> Prop) t : (forall e, p e -> q e) -> all_entries p t -> all_entries q t.
  Proof. induction t; cbn; intuition. Qed.

  Lemma found_is_good good key n t : all_entries good t -> look_for key t = Some n -> good (key, n).
  Proof.
    induction t as [|red less IHless [k m] more IHmore]; [easy|]. intros (? & ? & ?). cbn.
    destruct (order_of key k) eqn:E; auto. apply order_eq in E. congruence.
  Qed.

  Lemma enter_is_good (good : K * N -> Prop) key n t :
    good (key, n) -> all_entries good t -> all_entries good (enter key n t).
  Proof.
    intros Hnew Ht. enough (all_entries good (add_below key n t)) by (unfold enter; now destruct (add_below _ _ _)).
    assert (Hbalance : forall red a x b, all_entries good (Card red a x b) ->
      all_entries good (balance_less red a x b) /\ all_entries good (balance_more red a x b)).
    { intros red a x b Hall. split; [destruct a as [|[] [|[]] ? [|[]]]|destruct b as [|[] [|[]] ? [|[]]]].
      all: cbn in *; tauto. }
    induction t as [|red less IHless entry more IHmore]; [easy|]. cbn [add_below].
    destruct (order_of _ _); apply Hbalance; cbn in *; tauto.
  Qed.
End Catalogue.
Arguments catalogue : clear implicits.
