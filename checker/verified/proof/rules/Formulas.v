(** The terms and conditions of Spec.v, as automata. A list [tracks] says where each variable stands. *)

From Coq Require Import List NArith ZArith Lia Bool.
From Misere Require Import Spec SortedSets Machines Products Deciding Linear Piecewise.
Import ListNotations.
Local Open Scope Z_scope.

Definition fixed_value (f : piecewise) : option Z := match f with Flat [] c => Some c | _ => None end.

Definition sign_allowed (r : comparator) (sign : comparison) : bool :=
  match r, sign with
  | (Is | At_most | At_least), Eq | (Is_not | Below | At_most), Lt | (Is_not | Above | At_least), Gt => true
  | _, _ => false
  end.

Lemma sign_allowed_spec r m n : sign_allowed r (m - n ?= 0) = compares r m n.
Proof.
  rewrite <- Z.compare_sub. destruct r; cbn [compares]; unfold Z.ltb, Z.leb.
  all: rewrite ?Z.eqb_compare, ?(Z.compare_antisym m n); now destruct (m ?= n).
Qed.

Section Formulas.
  Variable b : numeration.

  Definition combined (o : operator) (f g : piecewise) : piecewise :=
    tidied b
      match o, fixed_value f, fixed_value g with
      | _, Some m, Some n => fixed (operate o m n)
      | Plus, _, _ => added f g
      | Minus, _, _ => less f g
      | Times, Some m, _ => scaled m g
      | Times, _, Some n => scaled n f
      | Over, _, Some (Z.pos c) => divided b f (Z.pos c)
      | Modulo, _, Some (Z.pos c) => less f (scaled (Z.pos c) (divided b f (Z.pos c)))
      (* The second of the two stands outside the new piece as well, so it should be the simpler. *)
      | Minimum, Some _, _ => lesser b g f
      | Minimum, _, _ => lesser b f g
      | Maximum, Some _, _ => greater b g f
      | Maximum, _, _ => greater b f g
      | Xor, _, _ => exclusive_or b f g
      | _, _, _ => out_of_reach
      end.

  Lemma fixed_value_sound f v c : means b f v -> fixed_value f = Some c -> forall x, v x = c.
  Proof. destruct f as [[]|]; try easy. now intros H [= <-]. Qed.

  Lemma means_combined o f g v w :
    means b f v -> means b g w -> means b (combined o f g) (fun x => operate o (v x) (w x)).
  Proof.
    intros Hf Hg. apply means_tidied.
    destruct (fixed_value f) as [m|] eqn:Ef; [pose proof (fixed_value_sound _ _ _ Hf Ef) as Hv|].
    all: destruct (fixed_value g) as [n|] eqn:Eg; [pose proof (fixed_value_sound _ _ _ Hg Eg) as Hw|].
    { destruct o; intros x; now rewrite Hv, Hw. }
    all: destruct o; try apply means_out_of_reach; try (by_parts; intros x; rewrite ?Hv, ?Hw; cbn [operate]; lia).
    all: destruct n as [|c|]; try apply means_out_of_reach; pose proof (Pos2Z.is_pos c); by_parts; intros x; rewrite Hw.
    - easy.
    - now apply Z.mod_eq.
  Qed.

  Variable tracks : list nat.

  Fixpoint of_term (t : term) : piecewise :=
    match t with
    | Numeral n => fixed (Z.of_N n)
    | Name i => match nth_error tracks i with Some track => variable track | None => fixed 0 end
    | Negative t => scaled (-1) (of_term t)
    | Absolute t => let f := of_term t in match fixed_value f with Some c => fixed (Z.abs c) | None => absolute b f end
    | Bracketed t => of_term t
    | Infix o s t => combined o (of_term s) (of_term t)
    | Call o first more => fold_left (fun f t => combined o f (of_term t)) more (of_term first)
    end.

  Theorem means_term : forall t, means b (of_term t) (fun x => evaluate (map x tracks) t).
  Proof.
    fix IH 1. intros [n|i|t|t|t|o s t|o first more]; cbn [of_term evaluate].
    - easy.
    - clear IH. destruct (nth_error tracks i) eqn:E; by_parts; intros x.
      all: now rewrite <- nth_default_eq; unfold nth_default; rewrite nth_error_map, E.
    - apply (means_ext _ _ _ _ (means_scaled _ _ _ _ (IH t))). lia.
    - destruct (fixed_value _) eqn:E; [|apply means_absolute, IH].
      intros x. now rewrite (fixed_value_sound _ _ _ (IH t) E).
    - apply IH.
    - apply means_combined; apply IH.
    - enough (H : forall f v, means b f v -> means b (fold_left (fun f t => combined o f (of_term t)) more f)
        (fun x => fold_left (operate o) (map (evaluate (map x tracks)) more) (v x))) by exact (H _ _ (IH first)).
      induction more as [|t more IHmore]; intros f v H; [easy|]. exact (IHmore _ _ (means_combined o _ _ _ _ H (IH t))).
  Qed.

  Definition compared (r : comparator) (f g : piecewise) : automaton bool := signed b (sign_allowed r) [] (less f g).

  Lemma decides_compared r f g v w :
    means b f v -> means b g w -> decides b (compared r f g) (fun x => compares r (v x) (w x) = true).
  Proof.
    intros Hf Hg. apply (decides_iff _ _ _ _ (decides_signed _ _ _ _ _ (means_less _ _ _ _ _ Hf Hg))).
    intros x. now rewrite <- sign_allowed_spec.
  Qed.

  (** f as an output, but at least 0 and at most [most]. *)
  Definition capped (most : N) (f : piecewise) : automaton N :=
    N.peano_rect _ (constant 0%N)
      (fun n => both (fun above k => N.b2n above + k)%N (compared Above f (fixed (Z.of_N n)))) most.

  Lemma computes_capped most f v : means b f v -> computes b (capped most f) (fun x => N.min most (Z.to_N (v x))).
  Proof.
    intros H. unfold capped. induction most as [|n IH] using N.peano_ind; [apply describes_constant; lia|].
    rewrite N.peano_rect_succ. eapply describes_both; [apply decides_compared; [exact H|apply means_fixed]|exact IH|].
    cbn [compares]. intros x above ? E ->. rewrite Z.ltb_lt in E. destruct above; cbn [N.b2n]; lia.
  Qed.

  Fixpoint of_chain (f : piecewise) (links : list (comparator * term)) : automaton bool :=
    match links with
    | [] => constant true
    | (r, t) :: rest => let g := of_term t in conjunction (compared r f g) (of_chain g rest)
    end.

  Definition among (t : term) (members : list term) : automaton bool :=
    let f := of_term t in any_of (fun m => compared Is f (of_term m)) members.

  Fixpoint of_condition (c : condition) : automaton bool :=
    match c with
    | Chain first links => of_chain (of_term first) links
    | Among t members => among t members
    | Not_among t members => negation (among t members)
    | Not c => negation (of_condition c)
    | And c d => conjunction (of_condition c) (of_condition d)
    | Or c d => disjunction (of_condition c) (of_condition d)
    | Grouped c => of_condition c
    end.

  Lemma decides_among t members : decides b (among t members) (fun x => meets (map x tracks) (Among t members) = true).
  Proof.
    eapply decides_iff; [apply decides_any; intros m; apply decides_compared; apply means_term|].
    intros x. cbn [meets]. now rewrite existsb_exists.
  Qed.

  Theorem decides_condition c : decides b (of_condition c) (fun x => meets (map x tracks) c = true).
  Proof.
    induction c as [first links|t members|t members| | | |]; cbn [of_condition meets].
    - revert first. induction links as [|[r t] links IH]; intros first; [apply decides_constant|].
      eapply decides_iff; [apply decides_and; [apply decides_compared; apply means_term|apply IH]|].
      intros x. symmetry. apply andb_true_iff.
    - apply decides_among.
    - pose proof (decides_among t members). by_parts. intros x. now rewrite negb_true_iff, not_true_iff_false.
    - by_parts. intros x. now rewrite negb_true_iff, not_true_iff_false.
    - by_parts. intros x. now rewrite andb_true_iff.
    - by_parts. intros x. now rewrite orb_true_iff.
    - easy.
  Qed.
End Formulas.

#[export] Hint Resolve means_term decides_compared decides_condition decides_constant : automata.
