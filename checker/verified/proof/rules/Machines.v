(** Deterministic machines with outputs, and how one is explored to a table. A machine reads a string of digits on each
    track, highest first. The string is given by its code: the number whose bits they are. *)

From Coq Require Import List NArith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Catalogue.
Import ListNotations.
Local Open Scope N_scope.

Record machine (S A : Type) := { initial : S; transitions : S -> branches S; output : S -> A }.
Arguments initial {S A}.
Arguments transitions {S A}.
Arguments output {S A}.

(** The machine is in this state after reading the codes, with some number of zeros in front. *)
Inductive arrives {S A} (M : machine S A) : (nat -> N) -> S -> Prop :=
  | At_first codes : (forall i, codes i = 0) -> arrives M codes (initial M)
  | After codes longer column s : arrives M codes s -> (forall i, longer i = 2 * codes i + N.b2n (column i)) ->
      arrives M longer (follow (transitions M s) column).

Definition bounded (codes : nat -> N) : Prop := exists k : nat, forall i, codes i < 2 ^ N.of_nat k.

Lemma bounded_induction (p : (nat -> N) -> Prop) :
  (forall c, (forall i, c i = 0) -> p c) ->
  (forall c d column, p c -> (forall i, d i = 2 * c i + N.b2n (column i)) -> p d) ->
  forall c, bounded c -> p c.
Proof.
  intros Hzero Hstep c [k H]. revert c H. induction k as [|k IH]; intros c H.
  - apply Hzero. intros i. specialize (H i). cbn in H. lia.
  - apply (Hstep (fun i => N.div2 (c i)) c (fun i => N.odd (c i))); [|intros i; apply N.div2_odd].
    apply IH. intros i. specialize (H i). rewrite Nat2N.inj_succ, N.pow_succ_r' in H.
    pose proof (N.div2_odd (c i)). lia.
Qed.

Lemma arrives_somewhere {S A} (M : machine S A) c : bounded c -> exists s, arrives M c s.
Proof. revert c. apply bounded_induction; [|intros c d column []]; eauto using At_first, After. Qed.

(** * Automata *)

(** A machine whose states are the numbers below a count. *)
Record tabled (A : Type) := { runs :> machine N A; state_count : N }.
Arguments runs {A}.
Arguments state_count {A}.

(** [None] stands for one that could not be built. Whatever is made from it is [None] too. *)
Definition automaton (A : Type) := option (tabled A).

(** Whatever codes M reads, its output has this property. *)
Definition tells {A} (M : automaton A) (p : (nat -> N) -> A -> Prop) : Prop :=
  forall m c s, M = Some m -> arrives m c s -> s < state_count m /\ p c (output m s).

Lemma tells_weaken {A} (M : automaton A) (p q : _ -> _ -> Prop) :
  tells M p -> (forall c a, p c a -> q c a) -> tells M q.
Proof. intros H Hpq m c s E Hs. destruct (H m c s E Hs). auto. Qed.

(** It is opaque so that no tactic unrolls a loop of this length. *)
Definition most_states : positive := 250000.
Global Opaque most_states.

(** The most leaves that all the transitions of a machine may have. *)
Definition most_leaves : N := 3000000.

(** Goes on from [inl] until there is a result [inr], for [fuel] steps at most. *)
Fixpoint repeat_until {S R} (f : S -> S + R) (fuel : positive) (s : S) : S + R :=
  let twice half s := match repeat_until f half s with inl s => repeat_until f half s | done => done end in
  match fuel with
  | xH => f s
  | xO half => twice half s
  | xI half => match f s with inl s => twice half s | done => done end
  end.

Lemma repeat_until_keeps {S R} (f : S -> S + R) (good : S + R -> Prop) :
  (forall s, good (inl s) -> good (f s)) -> forall fuel s, good (inl s) -> good (repeat_until f fuel s).
Proof.
  intros Hf. induction fuel as [half IH|half IH|]; intros s Hs; cbn; [apply Hf in Hs; destruct (f s); [|easy]| |auto].
  all: apply IH in Hs; destruct (repeat_until _ _ _); auto.
Qed.

Section Explore.
  Context {S A : Type} `{Ordered S} (M : machine S A).

  (** The states that have been met, each with a number, and how many leaves it took. *)
  Record register := { numbers : catalogue S; states : table S; met : N; work : N }.

  Definition nothing_met : register := {| numbers := Blank; states := empty; met := 0; work := 0 |}.

  Definition charge (t : branches S) (r : register) : register :=
    {| numbers := numbers r; states := states r; met := met r; work := leaf_count t + work r |}.

  Definition meet (s : S) (r : register) : register :=
    {| numbers := enter s (met r) (numbers r); states := put (states r) (met r) s; met := N.succ (met r);
       work := work r |}.

  Fixpoint number_leaves (t : branches S) (r : register) : branches N * register :=
    match t with
    | Leaf s => match look_for s (numbers r) with Some n => (Leaf n, r) | None => (Leaf (met r), meet s r) end
    | Ask i t0 t1 =>
        let (u0, r) := number_leaves t0 r in
        let (u1, r) := number_leaves t1 r in (ask i u0 u1, r)
    end.

  Definition progress : Type := N * table (A * branches N) * register.

  Definition of_rows (rows : table (A * branches N)) (count : N) : tabled A :=
    let other := output M (initial M) in
    {| runs := {| initial := 0;
                  transitions := fun n => match get rows n with Some (_, t) => t | None => Leaf 0 end;
                  output := fun n => match get rows n with Some (a, _) => a | None => other end |};
       state_count := count |}.

  Definition visit (p : progress) : progress + tabled A :=
    let '(n, rows, r) := p in
    if met r <=? n then inr (of_rows rows (met r))
    else match get (states r) n, work r <? most_leaves with
         | Some s, true =>
             let next := transitions M s in
             let (t, r) := number_leaves next r in inl (N.succ n, put rows n (output M s, t), charge next r)
         | _, _ => inl p
         end.

  (** Breadth first, so no state has a lower number than one that is reached by a shorter string. *)
  Definition explore : automaton A :=
    let first := meet (initial M) nothing_met in
    match repeat_until visit most_states (0, empty, first) with inr m => Some m | inl _ => None end.

  Definition names (r : register) (n : N) (s : S) : Prop := n < met r /\ get (states r) n = Some s.
  Definition in_order (r : register) : Prop := all_entries (fun '(s, n) => names r n s) (numbers r).

  Lemma meet_spec s r : in_order r ->
    in_order (meet s r) /\ (forall n s', names r n s' -> names (meet s r) n s') /\ names (meet s r) (met r) s.
  Proof.
    assert (Hold : forall n s', names r n s' -> names (meet s r) n s').
    { intros n s' [Hn E]. split; cbn; [lia|]. rewrite get_put. destruct (N.eqb_spec n (met r)); [lia|easy]. }
    assert (Hnew : names (meet s r) (met r) s) by (split; cbn; [lia|now rewrite get_put, N.eqb_refl]).
    intros Hr. split; [|easy]. apply enter_is_good; [easy|]. revert Hr. apply all_entries_weaken. intros []. apply Hold.
  Qed.

  Lemma number_leaves_spec t : forall r, in_order r -> let (u, r') := number_leaves t r in
    in_order r' /\ (forall n s, names r n s -> names r' n s) /\ forall c, names r' (follow u c) (follow t c).
  Proof.
    induction t as [s|i t0 IH0 t1 IH1]; intros r Hr; cbn [number_leaves].
    - destruct (look_for s _) eqn:E; [apply (found_is_good _ _ _ _ Hr) in E|destruct (meet_spec s r Hr) as (? & ? & ?)].
      all: auto.
    - specialize (IH0 r Hr). destruct (number_leaves t0 r) as [u0 r0], IH0 as (Hr0 & ? & ?).
      specialize (IH1 r0 Hr0). destruct (number_leaves t1 r0) as [u1 r1], IH1 as (? & ? & ?).
      split; [easy|split; [auto|]]. intros c. rewrite follow_ask. cbn. destruct (c i); auto.
  Qed.

  Definition on_course (p : progress + tabled A) : Prop :=
    match p with
    | inl (done, rows, r) =>
        in_order r /\ names r 0 (initial M) /\ forall n, n < done -> exists s t,
          names r n s /\ get rows n = Some (output M s, t) /\
          forall c, names r (follow t c) (follow (transitions M s) c)
    | inr m => forall c n, arrives m c n -> n < state_count m /\ exists s, arrives M c s /\ output m n = output M s
    end.

  Lemma visit_on_course p : on_course (inl p) -> on_course (visit p).
  Proof.
    destruct p as [[done rows] r]. intros (Hr & Hfirst & Hrows). cbn [visit]. destruct (N.leb_spec (met r) done).
    - assert (Hrow : forall n s, names r n s -> exists t,
        get rows n = Some (output M s, t) /\ forall c, names r (follow t c) (follow (transitions M s) c)).
      { intros n s [Hn E]. destruct (Hrows n) as (s' & t & [_ E'] & ?); [lia|]. replace s with s' by congruence.
        eauto. }
      intros c n Hn. assert (exists s, arrives M c s /\ names r n s) as (s & Hs & Hnames).
      { induction Hn as [|c d column n _ (s & Hs & (t & E & Ht)%Hrow)]; cbn; rewrite ?E; eauto using At_first, After. }
      split; [apply Hnames|]. exists s. cbn. now destruct (Hrow _ _ Hnames) as (t & -> & _).
    - destruct (get (states r) done) as [s|] eqn:E; [|easy]. destruct (work r <? most_leaves); [|easy].
      pose proof (number_leaves_spec (transitions M s) r Hr) as Hnew.
      destruct (number_leaves _ r) as [t r'], Hnew as (Hr' & Hold & Ht). unfold on_course.
      change (names (charge _ r')) with (names r'). split; [easy|split; [auto|]].
      intros n Hn. rewrite get_put. destruct (N.eqb_spec n done) as [->|].
      + exists s, t. split; [now apply Hold|easy].
      + destruct (Hrows n) as (s' & t' & ? & ? & ?); [lia|]. exists s', t'. auto.
  Qed.

  Theorem explore_tells (p : _ -> _ -> Prop) : (forall c s, arrives M c s -> p c (output M s)) -> tells explore p.
  Proof.
    intros Hp m c n. unfold explore. set (first := meet _ _).
    assert (Hgood : on_course (repeat_until visit most_states (0, empty, first))).
    { apply repeat_until_keeps; [apply visit_on_course|].
      destruct (meet_spec (initial M) nothing_met I) as (? & _ & ?).
      split; [easy|split; [easy|lia]]. }
    destruct (repeat_until _ _ _); [easy|]. intros [= ->] (? & s & ? & ->)%Hgood. auto.
  Qed.
End Explore.
