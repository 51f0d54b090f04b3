(** The evidence "certificate": the outcome is read off a certificate of the game. *)

From Coq Require Import String List NArith ZArith Lia Bool.
From Misere Require Import Spec Answer Tables Play Rules Trees Partitions Copies SameRules.
From Misere Require Import Tracking CountingRule Infinite WholeGame.
Import ListNotations.
Local Open Scope N_scope.

(** Each of the three answers says whether the position is P, or is [None] if the position is not covered. *)

Definition by_quotient (g : game) (s : scope) (Q : quotient N) (heaps : list (N * N)) : option bool :=
  if forallb (has_heap g s) (map fst heaps)
  then Some (member (set_of (p_set Q)) (fold_copies (fun n => product Q (pretending Q n)) 0 heaps))
  else None.

Lemma by_quotient_sound (g : game) s Q heaps b :
  is_quotient g (heap_in g s) Q -> by_quotient g s Q heaps = Some b -> has_outcome g (sum_of heaps) b.
Proof.
  unfold by_quotient. intros HQ. destruct (forallb _ _) eqn:E; [intros [= <-]|easy]. apply has_outcome_exactly.
  unfold P_exactly_if. rewrite fold_copies_spec, member_set_of. apply HQ, all_in_sum_of. rewrite forallb_forall in E.
  intros n Hn. now apply has_heap_spec, E.
Qed.

Definition by_rule (r : rule) (heaps : list (N * N)) : option bool :=
  let value :=
    fold_copies (fun n x => nth (N.to_nat x) (nth (N.to_nat (heap_value r n)) (rule_table r) []) 0) 0 heaps in
  let most := fold_copies N.max 0 heaps in
  let lead := heap_reach r most - (fold_copies (fun n => N.add (heap_weight r n)) 0 heaps - heap_weight r most) in
  Some (member (set_of (nth (N.to_nat (N.min lead (size (rule_p_sets r) - 1))) (rule_p_sets r) [])) value).

Lemma by_rule_sound (g : game) r heaps b :
  (forall X, P_exactly_if g X (calls_P r X)) -> by_rule r heaps = Some b -> has_outcome g (sum_of heaps) b.
Proof.
  intros Htrue [= <-]. apply has_outcome_exactly. unfold P_exactly_if. rewrite !fold_copies_spec, member_set_of.
  replace (fold_right (fun n => N.add _) 0 _) with (fold_right N.add 0 (map (heap_weight r) (sum_of heaps))).
  - apply Htrue.
  - induction (sum_of heaps); cbn; congruence.
Qed.

Definition by_counting (R : counting_rule) (heaps : list (N * N)) : option bool :=
  let context := fold_copies (fun n C => if repeatable R n then C else insert n C) [] heaps in
  let weight := fold_copies (fun n => Z.add (weight_of_heap R n)) 0%Z heaps in
  option_map (fun s => calls R (fold_copies (act R) s heaps) weight) (context_state R context).

Lemma by_counting_sound (g : game) R heaps b :
  (forall X, inside R X = true -> P_exactly_if g X (called_P R X = true)) ->
  by_counting R heaps = Some b -> has_outcome g (sum_of heaps) b.
Proof.
  unfold by_counting. intros Htrue. specialize (Htrue (sum_of heaps)). unfold inside, called_P, state in Htrue.
  replace (fold_copies _ [] heaps) with (context_of R (sum_of heaps)).
  - destruct (context_state R _); [intros [= <-]|easy]. rewrite !fold_copies_spec. now apply has_outcome_exactly, Htrue.
  - rewrite fold_copies_spec. clear. unfold context_of. induction (sum_of heaps) as [|n X IH]; [easy|].
    cbn [filter fold_right]. rewrite <- IH. now destruct (repeatable R n).
Qed.

Definition look_up (c : game_certificate) (v : verdict) (heaps : list (N * N)) : option (game * option bool) :=
  match v, c with
  | Finite g s Q _, _ => Some (g, by_quotient g s Q heaps)
  | Algebraic g r _, _ => Some (g, by_rule r heaps)
  | _, Infinite_certificate c => Some (infinite_game c, by_counting (rule_of c (map of_list (infinite_maps c))) heaps)
  | _, _ => None
  end.

Definition by_certificate (g : game) (c : game_certificate) (heaps : list (N * N)) : answer bool :=
  let? v := check_game c in
  match look_up c v heaps with
  | Some (its_game, Some b) =>
      require (same_rules its_game g) "the scope condition fails: the embedded certificate is of another game" [] ;;
      Yes b
  | _ => No Rejected "the scope condition fails: the embedded certificate does not cover the position" []
  end.

Theorem by_certificate_sound (g : game) c heaps b : by_certificate g c heaps = Yes b -> has_outcome g (sum_of heaps) b.
Proof.
  unfold by_certificate. intros H. step H v Hv. destruct (look_up _ _ _) as [[its_game [found|]]|] eqn:E; try easy.
  passed H Hsame. injection H as <-. apply (same_tree_outcome _ _ _ _ _ (same_rules_sound _ _ _ Hsame)).
  pose proof (check_game_sound _ _ Hv) as Hholds. destruct v; cbn [look_up] in E.
  - injection E as <- E. exact (by_quotient_sound _ _ _ _ _ (proj1 Hholds) E).
  - apply (by_rule_sound _ r); [injection E as <-; apply Hholds|congruence].
  - destruct c; try easy. injection E as <- E. revert E. now apply by_counting_sound, (check_infinite_parts _ _ Hv).
  - destruct c; try easy. now apply check_infinite_parts in Hv.
  - destruct c; try easy. now apply check_infinite_parts in Hv.
  - destruct c; try easy. now apply check_infinite_parts in Hv.
Qed.
