(** Sequences that repeat in the end, and their least periods. *)

From Coq Require Import List NArith ZArith Lia Bool.
From Misere Require Import Spec Tables.
Import ListNotations.
Local Open Scope N_scope.

Definition periodic {A} (f : N -> A) (start p : N) : Prop := 0 < p /\ forall n, start <= n -> f (n + p) = f n.

Lemma periodic_multiple {A} (f : N -> A) start p l : periodic f start p -> (p | l) -> 0 < l -> periodic f start l.
Proof.
  intros [_ H] [k ->] Hl. split; [easy|]. clear Hl. intros n Hn. induction k as [|k IH] using N.peano_ind.
  - f_equal. lia.
  - rewrite <- IH, <- (H (n + k * p)) by lia. f_equal. lia.
Qed.

Lemma add_mod_self n p : 0 < p -> (n + p) mod p = n mod p.
Proof. intros H. rewrite <- (N.mod_add n 1 p) by lia. f_equal. lia. Qed.

Lemma digits_periodic head cycle : periodic (digit head cycle) (N.max 1 (size head)) (N.max 1 (size cycle)).
Proof.
  split; [lia|]. intros j Hj. unfold digit. rewrite !(proj2 (N.ltb_ge _ (size head))) by lia.
  destruct cycle as [|d cycle]; [now do 2 destruct (N.to_nat _)|].
  pose proof (size_cons d cycle). now rewrite N.max_r, N.add_sub_swap, add_mod_self by lia.
Qed.

(** Repeats for ever the values of f from [start] to [start + p - 1]. *)
Definition repeating {A} (f : N -> A) (start p n : N) : A := if n <? start then f n else f (start + (n - start) mod p).

Lemma repeating_periodic {A} (f : N -> A) start p : 0 < p -> periodic (repeating f start p) start p.
Proof.
  intros Hp. split; [easy|]. intros n Hn. unfold repeating. rewrite !(proj2 (N.ltb_ge _ start)) by lia.
  now rewrite N.add_sub_swap, add_mod_self.
Qed.

Lemma repeating_start {A} (f : N -> A) start p n : n < start + p -> repeating f start p n = f n.
Proof.
  intros H. unfold repeating. destruct (N.ltb_spec n start); [easy|]. rewrite N.mod_small by lia. f_equal. lia.
Qed.

Section Least.
  Context {A : Type} (eqb : A -> A -> bool) (f : N -> A).

  (** Moves the start of a period back as far as it goes, but not below 1. *)
  Fixpoint earliest (fuel : nat) (start p : N) : N :=
    match fuel with
    | O => start
    | S fuel => if (1 <? start) && eqb (f (start - 1 + p)) (f (start - 1)) then earliest fuel (start - 1) p else start
    end.

  (** The least start and period, given any. They are proved to be a start and a period, which is all that matters. *)
  Definition least_period (start p : N) : N * N :=
    let once := range start (start + p) in
    let is_period c := forallb (fun n => eqb (f (n + c)) (f n)) once in
    let c := match find is_period (range 1 p) with Some c => c | None => p end in
    (earliest (unary start) start c, c).

  Hypothesis eqb_eq : forall x y, eqb x y = true <-> x = y.

  Lemma earliest_sound p fuel : forall start, 1 <= start -> periodic f start p ->
    1 <= earliest fuel start p /\ periodic f (earliest fuel start p) p.
  Proof.
    induction fuel as [|fuel IH]; intros start Hstart H; cbn [earliest]; [easy|].
    destruct (_ && _) eqn:E; [|easy]. rewrite andb_true_iff, N.ltb_lt, eqb_eq in E. apply IH; [lia|].
    split; [apply H|]. intros n Hn. destruct (N.eq_dec n (start - 1)) as [->|]; [easy|apply H; lia].
  Qed.

  Theorem least_period_sound start p s c : 1 <= start -> periodic f start p -> least_period start p = (s, c) ->
    1 <= s /\ periodic f s c.
  Proof.
    intros Hstart H [= <- <-]. apply earliest_sound; [easy|]. destruct (find _ _) as [c|] eqn:E; [|easy].
    apply find_some in E as [Hc%in_range E]. rewrite forallb_forall in E. destruct H as [Hp H]. split; [lia|].
    intros n. induction n as [n IH] using (well_founded_ind N.lt_wf_0). intros Hn.
    destruct (N.lt_ge_cases n (start + p)); [now apply eqb_eq, E, in_range|].
    replace (n + c) with (n - p + c + p) by lia. rewrite H, IH, <- (H (n - p)) by lia. f_equal. lia.
  Qed.
End Least.
