(** The certificate of a finite quotient, its check, and the theorem of docs/formats/soundness.md. *)

From Coq Require Import String List NArith ZArith Lia Bool.
From Misere Require Import Spec Answer Tables Play Monoid Reduced Values Rules Records Periodic Period Outcomes.
Import ListNotations.
Local Open Scope N_scope.

Record finite_certificate := {
  finite_game : game;
  finite_table : rows;
  finite_p_set : list N;
  finite_pretending : list N;
  finite_period : period;
  finite_records : list entry
}.

(** A table of at most this order has all its rows. *)
Definition largest_full_table : N := 1024.

(** The rules of the format that [check_rules] and [check_rows] leave. *)
Definition check_shape (c : finite_certificate) : answer unit :=
  let q := count_of (finite_table c) in
  let heaps := count_of (finite_pretending c) in
  expect (0 <? heaps) """pretending"" is empty; it starts at heap 0" [] ;;
  expect (all_below q (finite_p_set c)) """p_set"" names an element past the table's #" [q] ;;
  expect (match finite_game c with Listed options => heaps <=? count_of options | _ => true end)
    """pretending"" has more heaps than the game" [] ;;
  match finite_period c with
  | No_period_claimed => Yes tt
  | Period start p =>
      expect ((1 <=? start) && (1 <=? p)) "the start and length of a period must be at least 1" [] ;;
      expect (heaps =? start + p) """pretending"" lists # heaps, not the period's # + #" [heaps; start; p]
  end ;;
  for_each (numbered (finite_table c)) (fun '(x, row) =>
    expect (match row with Some _ => true | None => largest_full_table <? q end)
      "row # is null in a table of order #" [x; q]) ;;
  for_each (numbered (finite_records c)) (fun '(index, e) =>
    expect (all_below q (fst (stated e) :: snd (stated e))) "record # names an element past the table's #" [index; q]).

(** The scope of the certificate, and the last heap that has to be verified for it. *)
Definition find_scope (g : game) (heaps : N) (p : period) : answer (scope * N) :=
  match p, g with
  | No_period_claimed, Listed options =>
      Yes (if heaps =? count_of options then All_heaps else Heaps_up_to (heaps - 1), heaps - 1)
  | No_period_claimed, _ => Yes (Heaps_up_to (heaps - 1), heaps - 1)
  | Period start p, _ =>
      match match g with Code head cycle => period_bound head cycle start p | _ => None end with
      | Some last => Yes (All_heaps, last)
      | None => No Rejected "the period condition fails: no periodicity theorem covers these rules" []
      end
  end.

Definition heap_values (listed : table N) (p : period) : N -> N :=
  match p with No_period_claimed => get_or 0 listed | Period start p => repeating (get_or 0 listed) start p end.

Definition shortest (f : N -> N) (p : period) : period :=
  match p with
  | No_period_claimed => No_period_claimed
  | Period start p => let (s, c) := least_period N.eqb f start p in Period s c
  end.

Definition check_finite (c : finite_certificate) : answer verdict :=
  let g := finite_game c in
  let generators := distinct (finite_pretending c) in
  check_rules g ;;
  check_shape c ;;
  check_rows (finite_table c) generators ;;
  let? (s, last) := find_scope g (count_of (finite_pretending c)) (finite_period c) in
  expect (last <? most_heaps) "the proof calls for heaps up to #, and the limit is # heaps" [last; most_heaps] ;;
  let? mul := check_monoid (finite_table c) generators in
  let values := memoise (last + 1) (heap_values (of_list (finite_pretending c)) (finite_period c)) in
  let Q := {| order := count_of (finite_table c); product := mul; p_set := distinct (finite_p_set c);
              pretending := recall values |} in
  let P := set_of (p_set Q) in
  check_reduced (order Q) mul (member P) generators ;;
  check_outcomes g Q (member P) (last + 1) (finite_records c) ;;
  Yes (Finite g s Q (shortest (pretending Q) (finite_period c))).

(** * Soundness *)

Definition period_fits (heaps : N) (p : period) : Prop :=
  match p with No_period_claimed => True | Period start p => 1 <= start /\ 1 <= p /\ heaps = start + p end.

Lemma check_shape_sound c : check_shape c = Yes tt ->
  0 < size (finite_pretending c) /\ (forall x, In x (finite_p_set c) -> x < size (finite_table c)) /\
  period_fits (size (finite_pretending c)) (finite_period c).
Proof.
  unfold check_shape. rewrite !count_of_size. intros H. passed H Hheaps. passed H HP.
  passed H Hlisted. passed H Hperiod.
  split; [now apply N.ltb_lt|]. split; [now apply all_below_spec|].
  destruct (finite_period c) as [|start p]; [easy|]. passed Hperiod Hpositive. apply expect_yes, N.eqb_eq in Hperiod.
  rewrite andb_true_iff, !N.leb_le in Hpositive. easy.
Qed.

Lemma heap_values_listed l p n : period_fits (size l) p -> n < size l ->
  heap_values (of_list l) p n = nth (N.to_nat n) l 0.
Proof. destruct p; cbn; intros H Hn; rewrite ?repeating_start by lia; apply get_or_of_list. Qed.

Lemma heap_values_below l p q n : 0 < q -> (forall x, In x l -> x < q) -> heap_values (of_list l) p n < q.
Proof.
  intros Hq Hl. assert (H : forall m, get_or 0 (of_list l) m < q).
  { intros m. rewrite get_or_of_list. destruct (nth_in_or_default (N.to_nat m) l 0) as [| ->]; auto. }
  destruct p; cbn; [easy|]. unfold repeating. now destruct (n <? start).
Qed.

Lemma heap_values_period listed heaps p count : period_fits heaps p ->
  has_period (recall (memoise count (heap_values listed p))) p.
Proof.
  destruct p as [|start p]; [easy|]. intros H. cbn in H. split; [lia|]. intros n. rewrite !recall_memoise.
  apply repeating_periodic. lia.
Qed.

Lemma shortest_sound f heaps p : period_fits heaps p -> has_period f p -> has_period f (shortest f p).
Proof.
  destruct p as [|start p]; [easy|]. intros [Hstart _] H. cbn [shortest].
  destruct (least_period _ _ _ _) as [s c] eqn:E. now apply (least_period_sound _ _ N.eqb_eq) in E.
Qed.

(** The scope holds the listed heaps, and each of its heaps has the record of one that is verified. *)
Lemma find_scope_sound g Q heaps p s last :
  monoid (order Q) (product Q) -> 0 < heaps -> period_fits heaps p -> has_period (pretending Q) p ->
  find_scope g heaps p = Yes (s, last) ->
  (forall n, n < heaps -> heap_in g s n) /\
  (forall n, heap_in g s n -> exists verified, verified < last + 1 /\ same_heap g Q n verified).
Proof.
  intros laws Hheaps Hfits Hperiod H.
  destruct p as [|start p], g as [head cycle|head cycle|options]; cbn [find_scope] in H; try discriminate.
  1, 2: injection H as <- <-; cbn; split; [lia|]; intros n Hn; exists n; split; [lia|easy].
  - injection H as <- <-. rewrite count_of_size. destruct (N.eqb_spec heaps (size options)); cbn.
    all: split; [lia|]; intros m Hm; exists m; split; [lia|easy].
  - destruct (period_bound _ _ _ _) as [bound|] eqn:E; [|easy]. injection H as <- <-. split; [easy|]. intros n _.
    destruct (period_bound_sound _ _ Q laws _ _ _ (proj1 Hfits) Hperiod E n) as (verified & Hverified & Hsame).
    exists verified. split; [lia|easy].
Qed.

(** The quotient has the file's table, P-set and pretending function. *)
Definition written_in (c : finite_certificate) (Q : quotient N) : Prop :=
  order Q = size (finite_table c) /\
  (forall x y z, given (finite_table c) x y z -> product Q x y = z) /\
  (forall x, In x (p_set Q) <-> In x (finite_p_set c)) /\
  (forall n, n < size (finite_pretending c) -> pretending Q n = nth (N.to_nat n) (finite_pretending c) 0) /\
  has_period (pretending Q) (finite_period c).

Theorem finite_certificate_is_the_quotient c v : check_finite c = Yes v ->
  exists s Q p, v = Finite (finite_game c) s Q p /\ written_in c Q /\ holds v.
Proof.
  unfold check_finite. rewrite !count_of_size. intros H. passed H Hg. passed H Hshape. passed H Hrows.
  step H [s last] Hscope. passed H Hlimit. step H mul Hmonoid. set (Q := Build_quotient _ _ _ _ _) in H.
  set (P := set_of (p_set Q)) in H. passed H Hreduced. passed H Houtcomes.
  assert (E : v = Finite (finite_game c) s Q (shortest (pretending Q) (finite_period c))) by congruence.
  clear H. apply check_rules_sound in Hg. apply check_shape_sound in Hshape as (Hheaps & HP & Hfits).
  apply check_monoid_sound in Hmonoid as (laws & Htable & Hgenerators & Hwords).
  change (monoid (order Q) (product Q)) in laws. setoid_rewrite in_distinct in Hgenerators.
  assert (Hperiod : has_period (pretending Q) (finite_period c)) by exact (heap_values_period _ _ _ _ Hfits).
  assert (Hlisted : forall n,
    n < size (finite_pretending c) -> pretending Q n = nth (N.to_nat n) (finite_pretending c) 0).
  { intros n Hn. cbn [pretending Q]. rewrite recall_memoise. now apply heap_values_listed. }
  assert (Hvalues : forall n, pretending Q n < order Q).
  { intros n. cbn [pretending Q]. rewrite recall_memoise. apply heap_values_below; [apply laws|easy]. }
  assert (HPbelow : forall x, member P x = true -> x < order Q).
  { intros x Hx. apply member_set_of in Hx. now apply HP, in_distinct. }
  apply (find_scope_sound _ Q) in Hscope as [Hinside Hverified]; try easy.
  pose proof (check_outcomes_sound _ s Q _ laws HPbelow _ _ Hg Hverified Houtcomes) as Houtcome.
  assert (Honto : forall x, x < order Q -> exists X, position_in (finite_game c) s X /\ value Q X = x).
  { intros x Hx. destruct (Hwords x Hx) as (word & Hword & <-). apply word_is_a_position. intros y Hy.
    apply Hword in Hy. rewrite in_distinct in Hy. apply (In_nth _ _ 0) in Hy as (i & Hi & <-).
    exists (N.of_nat i). rewrite Hlisted, Nat2N.id by (unfold size; lia).
    split; [apply Hinside; unfold size; lia|easy]. }
  exists s, Q, (shortest (pretending Q) (finite_period c)). split; [easy|]. split.
  { split; [easy|]. split; [easy|]. split; [apply in_distinct|easy]. }
  subst v. split; [|now apply shortest_sound with (size (finite_pretending c))]. split.
  - now apply monoid_is_commutative.
  - split; [apply distinct_NoDup|]. apply Forall_forall. intros x Hx. now apply HPbelow, member_set_of.
  - intros n _. apply Hvalues.
  - exact Honto.
  - intros X HX. unfold P_exactly_if. rewrite <- member_set_of. now apply Houtcome.
  - apply (values_are_classes _ _ _ (member P)); try easy. exact (check_reduced_sound _ _ _ laws _ Hreduced).
Qed.

Corollary check_finite_sound c v : check_finite c = Yes v -> holds v.
Proof. now intros (s & Q & p & _ & _ & H)%finite_certificate_is_the_quotient. Qed.
