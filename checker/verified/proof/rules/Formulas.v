(** The terms and conditions of Spec.v, as automata. A list [tracks] says where each variable stands. *)

From Coq Require Import List NArith ZArith Lia Bool.
From Misere Require Import Spec Tables SortedSets Branches Machines Products Deciding Linear Piecewise Outputs.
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

Definition stays_natural (o : operator) : bool := match o with Minus => false | _ => true end.

Lemma operate_natural o m n : stays_natural o = true -> 0 <= m -> 0 <= n -> 0 <= operate o m n.
Proof.
  intros Ho Hm Hn. destruct o; cbn [operate]; try easy; try lia; [| |now apply Z.lxor_nonneg].
  - now apply Z_div_nonneg_nonneg.
  - now apply Z_mod_nonneg_nonneg.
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

  (** * Terms *)

  (** A term with few values, all natural, is kept as an automaton's output for as long as it can be. *)
  Inductive compiled := Few (M : automaton N) | Many (f : piecewise).

  Definition stands_for (f : compiled) (v : valuation -> Z) : Prop :=
    match f with
    | Few M => (forall x, 0 <= v x) /\ describes b M (fun x n => v x = Z.of_N n)
    | Many f => means b f v
    end.

  Definition as_piecewise (f : compiled) : piecewise := match f with Few M => output_piece b M | Many f => f end.

  Lemma means_as_piecewise f v : stands_for f v -> means b (as_piecewise f) v.
  Proof. destruct f; [intros []; now apply means_output_piece|easy]. Qed.

  Definition as_output (f : compiled) : option (automaton N) :=
    match f with
    | Few M => Some M
    | Many (Flat [] c) => if 0 <=? c then Some (constant (Z.to_N c)) else None
    | Many _ => None
    end.

  Lemma as_output_sound f v M : stands_for f v -> as_output f = Some M -> stands_for (Few M) v.
  Proof.
    destruct f as [|[[] c|]]; try discriminate; [now intros ? [= <-]|]. cbn [as_output].
    destruct (Z.leb_spec 0 c); [intros Hv [= <-]|easy].
    split; [|apply describes_constant]; intros x; rewrite Hv; cbn; lia.
  Qed.

  Definition most_values : positive := 128.

  Definition as_remainder (o : operator) (f g : compiled) : option (automaton N) :=
    match o, f, g with
    | Modulo, Many (Flat (a :: l) k), Many (Flat [] (Z.pos c)) =>
        if (c <=? most_values)%positive then Some (remainder b (a :: l) k c) else None
    | _, _, _ => None
    end.

  Definition of_outputs (o : operator) (f g : compiled) : option (automaton N) :=
    let is_few f := match f with Few _ => true | Many _ => false end in
    match stays_natural o && (is_few f || is_few g), as_output f, as_output g with
    | true, Some M, Some M' =>
        let result := both (fun m n => Z.to_N (operate o (Z.of_N m) (Z.of_N n))) M M' in
        if (count_of (distinct (outputs_of result)) <=? 2 * N.pos most_values)%N then Some result else None
    | _, _, _ => None
    end.

  Definition operated (o : operator) (f g : compiled) : compiled :=
    match as_remainder o f g with
    | Some M => Few M
    | None =>
        match of_outputs o f g with Some M => Few M | None => Many (combined o (as_piecewise f) (as_piecewise g)) end
    end.

  Lemma stands_for_operated o f g v w :
    stands_for f v -> stands_for g w -> stands_for (operated o f g) (fun x => operate o (v x) (w x)).
  Proof.
    intros Hf Hg. unfold operated. destruct (as_remainder o f g) eqn:E; [|clear E; destruct (of_outputs o f g) eqn:E].
    - destruct o; try discriminate. destruct f as [|[[] k|]], g as [|[[] []|]]; try discriminate.
      cbn [as_remainder] in E.
      destruct (_ <=? _)%positive; [injection E as <-|discriminate]. split.
      + intros x. rewrite Hg. now apply Z.mod_pos_bound.
      + apply (describes_weaken _ _ _ _ (computes_remainder _ _ _ _)). intros x n. now rewrite Hf, Hg.
    - unfold of_outputs in E. destruct (stays_natural o) eqn:Ho; [|discriminate]. destruct (_ || _); [|discriminate].
      destruct (as_output f) eqn:Ef, (as_output g) eqn:Eg; try discriminate. cbn [andb] in E.
      destruct (_ <=? _)%N; [injection E as <-|discriminate].
      destruct (as_output_sound _ _ _ Hf Ef) as [Hv HM], (as_output_sound _ _ _ Hg Eg) as [Hw HM'].
      split; [auto using operate_natural|]. apply (describes_both _ _ _ _ _ _ _ HM HM'). intros x m n -> ->.
      symmetry. apply Z2N.id, operate_natural; easy || lia.
    - apply means_combined; now apply means_as_piecewise.
  Qed.

  Definition related (r : comparator) (f g : compiled) : automaton bool :=
    match as_output f, as_output g with
    | Some M, Some M' => both (fun m n => compares r (Z.of_N m) (Z.of_N n)) M M'
    | _, _ => compared r (as_piecewise f) (as_piecewise g)
    end.

  Lemma decides_related r f g v w :
    stands_for f v -> stands_for g w -> decides b (related r f g) (fun x => compares r (v x) (w x) = true).
  Proof.
    intros Hf Hg. unfold related. destruct (as_output f) eqn:Ef; [destruct (as_output g) eqn:Eg|].
    2, 3: apply decides_compared; now apply means_as_piecewise.
    destruct (as_output_sound _ _ _ Hf Ef) as [_ HM], (as_output_sound _ _ _ Hg Eg) as [_ HM'].
    apply (describes_both _ _ _ _ _ _ _ HM HM'). now intros x m n -> ->.
  Qed.

  Variable tracks : list nat.

  Fixpoint compile (t : term) : compiled :=
    match t with
    | Numeral n => Many (fixed (Z.of_N n))
    | Name i => Many match nth_error tracks i with Some track => variable track | None => fixed 0 end
    | Negative t => Many (scaled (-1) (as_piecewise (compile t)))
    | Absolute t =>
        let f := as_piecewise (compile t) in
        Many match fixed_value f with Some c => fixed (Z.abs c) | None => absolute b f end
    | Bracketed t => compile t
    | Infix o s t => operated o (compile s) (compile t)
    | Call o first more => fold_left (fun f t => operated o f (compile t)) more (compile first)
    end.

  Theorem stands_for_term : forall t, stands_for (compile t) (fun x => evaluate (map x tracks) t).
  Proof.
    fix IH 1. intros [n|i|t|t|t|o s t|o first more]; cbn [compile evaluate stands_for].
    - easy.
    - clear IH. destruct (nth_error tracks i) eqn:E; by_parts; intros x.
      all: now rewrite <- nth_default_eq; unfold nth_default; rewrite nth_error_map, E.
    - apply (means_ext _ _ _ _ (means_scaled _ _ _ _ (means_as_piecewise _ _ (IH t)))). lia.
    - pose proof (means_as_piecewise _ _ (IH t)) as H. destruct (fixed_value _) eqn:E; [|now apply means_absolute].
      intros x. now rewrite (fixed_value_sound _ _ _ H E).
    - apply IH.
    - apply stands_for_operated; apply IH.
    - enough (H : forall f v, stands_for f v -> stands_for (fold_left (fun f t => operated o f (compile t)) more f)
        (fun x => fold_left (operate o) (map (evaluate (map x tracks)) more) (v x))) by exact (H _ _ (IH first)).
      induction more as [|t more IHmore]; intros f v H; [easy|].
      exact (IHmore _ _ (stands_for_operated o _ _ _ _ H (IH t))).
  Qed.

  Definition of_term (t : term) : piecewise := as_piecewise (compile t).

  Corollary means_term t : means b (of_term t) (fun x => evaluate (map x tracks) t).
  Proof. apply means_as_piecewise, stands_for_term. Qed.

  (** * Conditions *)

  Fixpoint of_chain (f : compiled) (links : list (comparator * term)) : automaton bool :=
    match links with
    | [] => constant true
    | (r, t) :: rest => let g := compile t in conjunction (related r f g) (of_chain g rest)
    end.

  Definition among (t : term) (members : list term) : automaton bool :=
    let f := compile t in any_of (fun m => related Is f (compile m)) members.

  Fixpoint of_condition (c : condition) : automaton bool :=
    match c with
    | Chain first links => of_chain (compile first) links
    | Among t members => among t members
    | Not_among t members => negation (among t members)
    | Not c => negation (of_condition c)
    | And c d => conjunction (of_condition c) (of_condition d)
    | Or c d => disjunction (of_condition c) (of_condition d)
    | Grouped c => of_condition c
    end.

  Lemma decides_among t members : decides b (among t members) (fun x => meets (map x tracks) (Among t members) = true).
  Proof.
    eapply decides_iff; [apply decides_any; intros m; apply decides_related; apply stands_for_term|].
    intros x. cbn [meets]. now rewrite existsb_exists.
  Qed.

  Theorem decides_condition c : decides b (of_condition c) (fun x => meets (map x tracks) c = true).
  Proof.
    induction c as [first links|t members|t members| | | |]; cbn [of_condition meets].
    - revert first. induction links as [|[r t] links IH]; intros first; [apply decides_constant|].
      eapply decides_iff; [apply decides_and; [apply decides_related; apply stands_for_term|apply IH]|].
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
