(** The claim [firm]. A sum's grade is its value, or 2 if that is larger, and whether it is firm. *)

From Coq Require Import String List NArith ZArith Lia Bool.
From Misere Require Import Spec Answer Tables SortedSets Branches Machines Products Guessing Deciding Piecewise
  Formulas Spellings Lines EveryHeap Sums Grundy.
Import ListNotations.
Local Open Scope N_scope.

Definition grade : Type := N * bool.

Definition grade_loses (r : N) (x : grade) : bool := fst x =? if snd x then r else 1 - r.

Definition judge_beside (own : grade) (options : list grade) (r : N) : answer unit :=
  if grade_loses r own then
    require (negb (existsb (grade_loses r) options)) "the firm condition fails: @ and an option both lose beside #" [r]
  else
    require (existsb (grade_loses r) options || (r =? 0) && is_nil options || (r =? 1) && snd own && (fst own =? 0))
      "the firm condition fails: @ does not lose beside #, and no option of it does" [r].

Definition judge_grades (found : grade * list grade) : answer unit :=
  let (own, options) := found in
  require (snd own || (fst own <? 2)) "the firm condition fails: @ is fickle, and its value is more than 1" [] ;;
  require (negb (snd own && is_nil options)) "the firm condition fails: @ is firm, and has no option" [] ;;
  for_each [0; 1] (judge_beside own options).

Section Firm.
  Variables (b : numeration) (g : rule_book) (values firm : list spelling).

  Let v := natural_at b values.

  Definition grade_of (X : list sized_heap) : grade := (N.min 2 (total v X), existsb (in_set b firm) X).

  Lemma grade_loses_spec r X : r < 2 -> grade_loses r (grade_of X) = loses v (in_set b firm) r X.
  Proof.
    intros Hr. unfold grade_loses, loses. cbn [grade_of fst snd]. apply eq_iff_eq_true. rewrite !N.eqb_eq.
    destruct (existsb _ X); lia.
  Qed.

  Lemma grade_single h : grade_of [h] = (N.min 2 (v h), in_set b firm h).
  Proof. unfold grade_of. cbn [existsb]. now rewrite total_single, orb_false_r. Qed.

  Definition grade_reader : heap_reader grade :=
    together (fun kind tracks => capped b 2 (value_on b values kind tracks)) (set_reader b firm).

  Lemma grade_reader_gives : gives b grade_reader (fun h => grade_of [h]).
  Proof.
    intros kind tracks. unfold grade_reader, together.
    eapply describes_both; [apply computes_capped, means_value|apply set_reader_gives|].
    intros x ? ? -> ->. now rewrite grade_single.
  Qed.

  Definition grades_reader : heap_reader (list grade) :=
    match bounded_reader b g values with
    | Some M => fun kind tracks =>
        let add (x y : N * bool) := (N.lxor (fst x) (fst y), snd x || snd y) in
        converted (gathered (fun x => [(N.min 2 (fst x), snd x)]))
          (options_reader b g (together M (set_reader b firm)) add (0, false) kind tracks)
    | None => fun kind tracks =>
        let marks := options_with_value b g values (set_reader b firm) kind tracks in
        over_all b 1 (both (all_pairs pair) (alone (capped b 2 (variable 0))) marks)
    end.

  Lemma grades_reader_says : no_negative_value b g values -> says b grades_reader (lists_options g grade_of).
  Proof.
    intros Hsigns kind tracks. unfold grades_reader. destruct (bounded_reader _ _ _) as [M|] eqn:HM.
    - apply bounded_reader_sound in HM as (f & HM & Hf). eapply describes_converted.
      { apply options_reader_agrees with (f := fun h => (f h, in_set b firm h)) (f' := fun h => (v h, in_set b firm h)).
        - intros k t. unfold together. eapply describes_both; [apply HM|apply set_reader_gives|].
          now intros x ? ? -> ->.
        - now intros h ->%Hf. }
      cbv beta. intros x l Hl s. rewrite in_gathered. unfold lists_options in Hl. setoid_rewrite Hl. clear Hl.
      set (sum := fold_right _ _). assert (E : forall X, sum X = (total v X, existsb (in_set b firm) X)).
      { induction X as [|h X IH]; [easy|]. cbn [sum fold_right]. fold sum. now rewrite IH. }
      setoid_rewrite E. split; [intros (? & (parts & ? & <-) & [<-|[]]); now exists parts|].
      intros (parts & ? & <-). eexists. split; [eauto|now left].
    - eapply collects_iff.
      { apply collects_over_all, collects_pairs; [apply collects_alone, computes_capped, means_variable|].
        apply collects_with_value; [apply set_reader_gives|easy]. }
      intros x s. split.
      + intros ([|n []] & [=] & ? & ? & <- & (parts & Hparts & E & <-) & <-). rewrite (map_further [n]) in Hparts.
        exists parts. now rewrite <- E, N2Z.id.
      + intros (parts & Hparts & <-). exists [total v parts]. split; [easy|]. rewrite (map_further [_]), N2Z.id.
        do 2 eexists. repeat split; eauto.
  Qed.

  Lemma judge_grades_sound h options :
    lists_options g grade_of h options -> judge_grades (grade_of [h], options) = Yes tt ->
    is_tame (options_by g) v (in_set b firm) h.
  Proof.
    intros Hoptions H. unfold judge_grades in H. passed H Hsmall. passed H Hmoves.
    assert (Hbeside : forall r, r < 2 -> judge_beside (grade_of [h]) options r = Yes tt).
    { intros r Hr. apply (for_each_yes _ _ _ H). cbn [In]. lia. }
    assert (Hsome : forall r, r < 2 -> existsb (grade_loses r) options = true <->
      exists parts, options_by g h parts /\ loses v (in_set b firm) r parts = true).
    { intros r Hr. rewrite existsb_exists. setoid_rewrite <- (fun X => grade_loses_spec r X Hr). split.
      - intros (? & (parts & ? & <-)%Hoptions & ?). eauto.
      - intros (parts & ? & ?). exists (grade_of parts). split; [apply Hoptions; eauto|easy]. }
    clear H. rewrite grade_single in Hsmall, Hmoves. cbn [fst snd] in *. split.
    - intros E. rewrite E in Hsmall. apply N.ltb_lt in Hsmall. lia.
    - intros E. rewrite E in Hmoves. destruct options as [|s ?]; [easy|].
      destruct (proj1 (Hoptions s) (in_eq _ _)) as (parts & ? & _). eauto.
    - intros r parts Hr E Hparts. specialize (Hbeside r Hr). unfold judge_beside in Hbeside.
      rewrite grade_loses_spec, E in Hbeside by easy. apply require_yes in Hbeside. apply not_true_iff_false.
      intros Hloses.
      rewrite (proj2 (Hsome r Hr)) in Hbeside; [easy|eauto].
    - intros r Hr E. specialize (Hbeside r Hr). unfold judge_beside in Hbeside.
      rewrite grade_loses_spec, E, grade_single in Hbeside by easy. apply require_yes in Hbeside.
      cbn [fst snd] in Hbeside.
      rewrite !orb_true_iff, !andb_true_iff, !N.eqb_eq, Hsome in Hbeside by easy.
      destruct Hbeside as [[|[-> Hnil]]|[[-> ?] ?]]; [now left|right; left|right; right; repeat split; easy || lia].
      split; [easy|]. intros parts Hparts. destruct options; [|easy]. apply (Hoptions (grade_of parts)). eauto.
  Qed.

  Definition check_firm : answer unit := every_heap b g (together grade_reader grades_reader) judge_grades.

  Theorem check_firm_sound u : (forall X, play_ends (options_by g) X) -> are_grundy_values b g values ->
    check_firm = Yes u ->
    forall X, Forall (heap_exists g) X -> P_exactly_if (options_by g) X (grade_loses 0 (grade_of X) = true).
  Proof.
    intros Hends [Hsigns Hmex] H X. rewrite grade_loses_spec by easy. apply (conway _ _ _ Hends (options_exist g) Hmex).
    intros h Hh.
    pose proof (says_together _ _ _ _ _ grade_reader_gives (grades_reader_says Hsigns)) as Hsays.
    destruct (every_heap_sound _ _ _ _ _ _ H Hsays h Hh) as ([own options] & [E Hoptions] & Hjudge).
    cbn [fst snd] in *. subst own. now apply judge_grades_sound with options.
  Qed.

  Theorem firm_holds u : (forall X, play_ends (options_by g) X) -> are_grundy_values b g values ->
    check_firm = Yes u -> claim_holds g b (Is_tame values firm).
  Proof.
    intros Hends Hvalues H X HX. apply (check_firm_sound _ Hends Hvalues H) in HX as Houtcome.
    rewrite grade_loses_spec in Houtcome by easy. unfold P_exactly_if, loses in *. rewrite N.eqb_eq in Houtcome.
    rewrite (xor_is_total b g) by (easy || apply Hvalues). fold v.
    destruct (existsb _ X); [now rewrite (N2Z.inj_iff _ 0)|now rewrite (N2Z.inj_iff _ 1)].
  Qed.
End Firm.
