(** Automata as statements about numbers: a number stands on each track, and the output says something of them.
    Such statements are closed under "and", "or", "not" and "there are". *)

From Coq Require Import List NArith Arith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Machines Minimal Products Guessing Numerals.
Import ListNotations.
Local Open Scope N_scope.

Definition valuation := nat -> N.

(** The numbers of the list on the first tracks, and x after them. *)
Definition prepend (l : list N) (x : valuation) : valuation := fold_right push x l.

Lemma prepend_before l x : forall i, prepend l x i = before (length l) (fun j => nth j l 0) x i.
Proof.
  induction l as [|n l IH]; intros i; [now rewrite before_0|]. cbn [length]. rewrite before_S.
  destruct i; [easy|apply IH].
Qed.

Definition conjunction := both andb.
Definition disjunction := both orb.
Definition converted {A B} (f : A -> B) : automaton A -> automaton B := adapted f (fun i => i).
Definition moved {A} : (nat -> nat) -> automaton A -> automaton A := adapted (fun a => a).
Definition negation := converted negb.
Definition implication := both implb.

Definition all_of {T} (f : T -> automaton bool) (l : list T) : automaton bool :=
  fold_left (fun M x => conjunction M (f x)) l (constant true).

Definition any_of {T} (f : T -> automaton bool) (l : list T) : automaton bool :=
  fold_left (fun M x => disjunction M (f x)) l (constant false).

(** * Proper strings *)

(** The state is the last digit, or 2 after two neighbouring digits 1. *)
Definition no_11 (i : nat) : automaton bool :=
  build {| initial := 0;
           transitions := fun s => if s <? 2 then Ask i (Leaf 0) (Leaf (s + 1)) else Leaf 2;
           output := fun s => s <? 2 |}.

Lemma no_11_tells i : tells (no_11 i) (fun c o => o = true <-> proper Fibonacci (c i)).
Proof.
  apply build_tells. intros c s Hs. cbn [output].
  enough (s = N.b2n (bit (c i) 0) /\ proper Fibonacci (c i) \/ s = 2 /\ ~ proper Fibonacci (c i)) as [[-> H]|[-> H]].
  { now destruct (bit _ _). }
  { easy. }
  induction Hs as [c ->|c d column s _ IH ->]; [now left|].
  assert (E : proper Fibonacci (2 * c i + N.b2n (column i)) <->
              column i && bit (c i) 0 = false /\ proper Fibonacci (c i)).
  { unfold proper. setoid_rewrite bit_digit. split; [|intros [] _ []; auto].
    intros H. split; [exact (H eq_refl O)|intros _ k; exact (H eq_refl (S k))]. }
  rewrite E, bit_digit. destruct IH as [[-> H]|[-> H]]; [|right; cbn; tauto].
  destruct (bit (c i) 0); cbn; destruct (column i); cbn; intuition easy.
Qed.

Definition all_proper (tracks : list nat) : automaton bool :=
  fold_right (fun i => conjunction (no_11 i)) (constant true) tracks.

Lemma all_proper_tells tracks :
  tells (all_proper tracks) (fun c o => o = true <-> Forall (fun i => proper Fibonacci (c i)) tracks).
Proof.
  induction tracks as [|i tracks IH]; [apply (tells_weaken _ _ _ (constant_tells _)); now intros c a ->|].
  apply (tells_weaken _ _ _ (both_tells _ _ _ _ _ (no_11_tells i) IH)). intros c o (x & y & Hx & Hy & ->).
  now rewrite andb_true_iff, Forall_cons_iff, Hx, Hy.
Qed.

Section Deciding.
  Variable b : numeration.

  (** The output is empty unless the first u strings are proper. So it is for the others, which only saves states. *)
  Definition guarded {A} `{Ordered A} (u : nat) (M : automaton (list A)) : automaton (list A) :=
    match b with
    | Binary => M
    | Fibonacci => both (fun (ok : bool) l => if ok then l else []) (all_proper (seq 0 u ++ tracks_of M)) M
    end.

  Lemma guarded_tells {A} `{Ordered A} u (M : automaton (list A)) p : tells M p ->
    tells (guarded u M) (fun c o =>
      p c o /\ (forall i, (i < u)%nat -> proper b (c i)) \/ o = [] /\ ~ forall i, proper b (c i)).
  Proof.
    intros Hp. unfold guarded. destruct b; [apply (tells_weaken _ _ _ Hp); now left|].
    apply (tells_weaken _ _ _ (both_tells _ _ _ _ _ (all_proper_tells _) Hp)). intros c o (ok & l & Hok & Hl & ->).
    rewrite Forall_forall in Hok. destruct ok; [left|right]; (split; [easy|]).
    - intros i Hi. apply Hok, in_or_app; [easy|]. left. apply in_seq. lia.
    - intros Hall. now enough (false = true) by easy; apply Hok.
  Qed.

  (** * Statements *)

  Definition writes (codes : nat -> N) (x : valuation) : Prop := forall i, spells b (codes i) (x i).

  Definition describes {A} (M : automaton A) (p : valuation -> A -> Prop) : Prop :=
    tells M (fun c a => forall x, writes c x -> p x a).

  Definition computes {A} (M : automaton A) (f : valuation -> A) : Prop := describes M (fun x a => a = f x).

  Definition decides (M : automaton bool) (p : valuation -> Prop) : Prop := describes M (fun x o => o = true <-> p x).

  Definition collects {A} (M : automaton (list A)) (p : valuation -> A -> Prop) : Prop :=
    describes M (fun x l => forall a, In a l <-> p x a).

  Lemma describes_weaken {A} (M : automaton A) (p q : _ -> _ -> Prop) :
    describes M p -> (forall x a, p x a -> q x a) -> describes M q.
  Proof. intros H Hpq. apply (tells_weaken _ _ _ H). auto. Qed.

  Lemma decides_iff M p q : decides M p -> (forall x, p x <-> q x) -> decides M q.
  Proof. intros H E. apply (describes_weaken _ _ _ H). intros x a. now rewrite E. Qed.

  Lemma collects_iff {A} (M : automaton (list A)) p q : collects M p -> (forall x a, p x a <-> q x a) -> collects M q.
  Proof. intros H E. apply (describes_weaken _ _ _ H). intros x l Hl a. now rewrite Hl. Qed.

  Lemma describes_constant {A} (a : A) (p : _ -> _ -> Prop) : (forall x, p x a) -> describes (constant a) p.
  Proof. intros H. apply (tells_weaken _ _ _ (constant_tells a)). now intros c ? ->. Qed.

  Lemma describes_both {A B C} `{Ordered C} (f : A -> B -> C) M M' p q (r : _ -> _ -> Prop) :
    describes M p -> describes M' q -> (forall x a a', p x a -> q x a' -> r x (f a a')) -> describes (both f M M') r.
  Proof.
    intros Hp Hq Hr. eapply tells_weaken; [exact (both_tells f _ _ _ _ Hp Hq)|]. intros c o (? & ? & ? & ? & ->). auto.
  Qed.

  Lemma describes_converted {A B} (f : A -> B) M p (q : _ -> _ -> Prop) :
    describes M p -> (forall x a, p x a -> q x (f a)) -> describes (converted f M) q.
  Proof. intros Hp Hq. apply (tells_weaken _ _ _ (adapted_tells f _ _ _ Hp)). intros c o (? & ? & ->). auto. Qed.

  Lemma describes_moved {A} target (M : automaton A) p :
    describes M p -> describes (moved target M) (fun x => p (fun i => x (target i))).
  Proof.
    intros Hp. apply (tells_weaken _ _ _ (adapted_tells _ target _ _ Hp)). intros c o (a & Ha & ->) x Hx.
    apply Ha. intros i. apply Hx.
  Qed.

  Lemma decides_moved target M p : decides M p -> decides (moved target M) (fun x => p (fun i => x (target i))).
  Proof. apply describes_moved. Qed.

  Lemma describes_outputs {A} (M : automaton A) p :
    describes M p -> describes M (fun x a => p x a /\ In a (outputs_of M)).
  Proof. intros H%outputs_tell. apply (tells_weaken _ _ _ H). intros c a []. auto. Qed.

  Lemma decides_constant o : decides (constant o) (fun _ => o = true).
  Proof. now apply describes_constant. Qed.

  Lemma decides_and M M' p q : decides M p -> decides M' q -> decides (conjunction M M') (fun x => p x /\ q x).
  Proof. intros Hp Hq. apply (describes_both _ _ _ _ _ _ Hp Hq). intros x [] []; intuition easy. Qed.

  Lemma decides_or M M' p q : decides M p -> decides M' q -> decides (disjunction M M') (fun x => p x \/ q x).
  Proof. intros Hp Hq. apply (describes_both _ _ _ _ _ _ Hp Hq). intros x [] []; intuition easy. Qed.

  Lemma decides_if M M' p q : decides M p -> decides M' q -> decides (implication M M') (fun x => p x -> q x).
  Proof. intros Hp Hq. apply (describes_both _ _ _ _ _ _ Hp Hq). intros x [] []; intuition easy. Qed.

  Lemma decides_not M p : decides M p -> decides (negation M) (fun x => ~ p x).
  Proof. intros Hp. apply (describes_converted _ _ _ _ Hp). intros x []; intuition easy. Qed.

  Lemma decides_all {T} (f : T -> automaton bool) p l :
    (forall t, decides (f t) (p t)) -> decides (all_of f l) (fun x => forall t, In t l -> p t x).
  Proof.
    intros H. unfold all_of. induction l as [|t l IH] using rev_ind; [now apply describes_constant|].
    rewrite fold_left_app. apply (decides_iff _ _ _ (decides_and _ _ _ _ IH (H t))). intros x.
    setoid_rewrite in_app_iff. cbn [In]. intuition (subst; auto).
  Qed.

  Lemma decides_any {T} (f : T -> automaton bool) p l :
    (forall t, decides (f t) (p t)) -> decides (any_of f l) (fun x => exists t, In t l /\ p t x).
  Proof.
    intros H. unfold any_of. induction l as [|t l IH] using rev_ind.
    { apply describes_constant. split; [easy|now intros (? & [] & _)]. }
    rewrite fold_left_app. apply (decides_iff _ _ _ (decides_or _ _ _ _ IH (H t))). intros x.
    setoid_rewrite in_app_iff. cbn [In]. split; [intros [(? & ? & ?)|]|intros (? & [|[<-|[]]] & ?)]; eauto.
  Qed.

  (** * Quantifiers *)

  Lemma can_be_written l : exists codes, bounded codes /\ writes codes (fun i => nth i l 0).
  Proof.
    induction l as [|n l (codes & [k Hk] & H)]; [exists (fun _ => 0); split; [now exists O|now intros []]|].
    destruct (can_be_spelled b n) as [code Hcode]. exists (push code codes). split; [|intros []; [easy|apply H]].
    exists (k + N.to_nat code)%nat. intros [|i]; cbn [push]; eapply N.lt_le_trans.
    - now apply (N.pow_gt_lin_r 2).
    - apply N.pow_le_mono_r; lia.
    - apply Hk.
    - apply N.pow_le_mono_r; lia.
  Qed.

  Definition over_all {A} `{Ordered A} (u : nat) (M : automaton (list A)) : automaton (list A) :=
    guessed u (guarded u M).

  (** No numbers are passed over. *)
  Lemma describes_over_all {A} `{Ordered A} u (M : automaton (list A)) p : describes M p ->
    describes (over_all u M)
      (fun x all => forall l, length l = u -> exists some, p (prepend l x) some /\ incl some all).
  Proof.
    intros Hp. eapply tells_weaken; [exact (guessed_tells u _ _ (guarded_tells u _ _ Hp))|].
    intros c all [_ Hall] x Hx l <-. destruct (can_be_written l) as (guess & Hbounded & Hguess).
    assert (Hwrites : writes (before (length l) guess c) (prepend l x)).
    { intros i. rewrite prepend_before. unfold before. now destruct (i <? _)%nat. }
    destruct (Hall _ Hbounded) as (some & [[Hsome _]|[_ []]] & Hincl); [eauto|apply Hwrites].
  Qed.

  Theorem collects_over_all {A} `{Ordered A} u (M : automaton (list A)) p : collects M p ->
    collects (over_all u M) (fun x a => exists l, length l = u /\ p (prepend l x) a).
  Proof.
    intros Hp m c s E Hs. destruct (guessed_tells u _ _ (guarded_tells u _ _ Hp) m c s E Hs) as (? & Honly & _).
    split; [easy|]. intros x Hx a. split.
    - intros (guess & some & [[Hsome Hproper]|[-> _]] & Ha)%Honly; [|easy].
      exists (map (fun i => worth b 0 (guess i)) (seq 0 u)). split; [now rewrite map_length, seq_length|].
      apply Hsome; [|easy]. intros i. specialize (Hproper i). rewrite prepend_before, map_length, seq_length.
      unfold before in *. destruct (Nat.ltb_spec i u); [|easy]. split; [auto|].
      rewrite (nth_indep _ 0 (worth b 0 (guess O))) by now rewrite map_length, seq_length.
      now rewrite (map_nth (fun i => worth b 0 (guess i))), seq_nth.
    - intros (l & Hl & Ha).
      destruct (proj2 (describes_over_all u _ _ Hp m c s E Hs) x Hx l Hl) as (some & Hsome & Hincl).
      now apply Hincl, Hsome.
  Qed.

  Definition only_if {A} `{Ordered A} : automaton bool -> automaton (list A) -> automaton (list A) :=
    both (fun (ok : bool) l => if ok then l else []).

  Lemma collects_only_if {A} `{Ordered A} G (M : automaton (list A)) q p :
    decides G q -> collects M p -> collects (only_if G M) (fun x a => q x /\ p x a).
  Proof.
    intros Hq Hp. apply (describes_both _ _ _ _ _ _ Hq Hp). intros x ok l E Hl a. rewrite <- E, <- Hl.
    destruct ok; cbn; intuition easy.
  Qed.

  Definition alone {A} : automaton A -> automaton (list A) := converted (fun a => [a]).

  Lemma collects_alone {A} (M : automaton A) f : computes M f -> collects (alone M) (fun x a => f x = a).
  Proof. intros Hf. apply (describes_converted _ _ _ _ Hf). intros x ? -> a. cbn. tauto. Qed.

  Lemma computes_truth M f : decides M (fun x => f x = true) -> computes M f.
  Proof. intros Hf. apply (describes_weaken _ _ _ Hf). intros x a. apply eq_iff_eq_true. Qed.

  Definition as_set : automaton bool -> automaton (list N) := converted (fun o : bool => if o then [0] else []).

  Definition inhabited {A} (M : automaton (list A)) : automaton bool := converted (fun l => negb (is_nil l)) M.

  Lemma collects_as_set M p : decides M p -> collects (as_set M) (fun x a => a = 0 /\ p x).
  Proof. intros H. apply (describes_converted _ _ _ _ H). intros x [] E a; cbn; intuition easy. Qed.

  Lemma decides_inhabited {A} (M : automaton (list A)) p :
    collects M p -> decides (inhabited M) (fun x => exists a, p x a).
  Proof.
    intros H. apply (describes_converted _ _ _ _ H). intros x l E. setoid_rewrite <- E.
    destruct l; cbn; [now split; [|intros []]|split; eauto].
  Qed.

  Definition there_are (u : nat) (M : automaton bool) : automaton bool := inhabited (over_all u (as_set M)).

  Lemma decides_there_are u M p :
    decides M p -> decides (there_are u M) (fun x => exists l, length l = u /\ p (prepend l x)).
  Proof.
    intros H%collects_as_set%(collects_over_all u)%decides_inhabited. apply (decides_iff _ _ _ H). intros x.
    split; [intros (? & ? & ? & ? & ?)|intros (? & ? & ?)]; eauto 6.
  Qed.

  Lemma decides_there_is M p : decides M p -> decides (there_are 1 M) (fun x => exists n, p (push n x)).
  Proof.
    intros H%(decides_there_are 1). apply (decides_iff _ _ _ H). intros x.
    split; [intros ([|n []] & [=] & ?); now exists n|intros [n ?]; now exists [n]].
  Qed.

  Lemma first_output {A} (m : tabled A) p : describes (Some m) p -> p (fun _ => 0) (output m (initial m)).
  Proof. intros H. apply (H m (fun _ => 0)); now constructor. Qed.
End Deciding.
