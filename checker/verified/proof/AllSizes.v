(** The certificate of theorems for all sizes, and its check, as docs/formats/rules.md has them. *)

From Coq Require Import String List NArith ZArith Lia Bool.
From Misere Require Import Spec Answer Tables Finite Deciding Piecewise Formulas Lines EveryHeap Ranks Sums Grundy Firm
  Model SingleHeaps.
Import ListNotations.

Record rules_certificate := {
  stated_rules : rule_book;
  stated_digits : numeration;
  stated_ranks : list (list term);
  stated_quotient : option (list spelling * finite_certificate);
  stated_values : option (list spelling);
  stated_firm : option (list spelling);
  stated_misere : option (list spelling);
  stated_normal : option (list spelling);
  stated_differ : option (list spelling)
}.

Section Claims.
  Variables (b : numeration) (g : rule_book).

  (** The claims that are proved so far, with readers for the single heaps that they show to be P. *)
  Record progress := {
    proved : list claim;
    misere_reader : option (heap_reader bool);
    normal_reader : option (heap_reader bool)
  }.

  Definition add_quotient (stated : option (list spelling * answer verdict)) : answer progress :=
    match stated with
    | None => Yes {| proved := []; misere_reader := None; normal_reader := None |}
    | Some (elements, checked) =>
        let? Q := check_quotient b g elements checked in
        let P := set_of (p_set Q) in
        let in_P kind tracks := converted (fun x => member P (product Q x 0)) (number_reader b elements kind tracks) in
        Yes {| proved := [Has_quotient (order Q) (product Q) (p_set Q) elements];
               misere_reader := Some in_P; normal_reader := None |}
    end.

  Definition add_values (values firm : option (list spelling)) (so_far : progress) : answer progress :=
    match values with
    | None => if firm then No Unchecked """firm"" needs ""values""" [] else Yes so_far
    | Some values =>
        check_values b g values ;;
        let is_0 kind tracks := compared b Is (value_on b values kind tracks) (fixed 0) in
        let so_far := {| proved := proved so_far ++ [Has_values values];
                         misere_reader := misere_reader so_far; normal_reader := Some is_0 |} in
        match firm with
        | None => Yes so_far
        | Some firm =>
            check_firm b g values firm ;;
            let loses kind tracks := converted (grade_loses 0) (grade_reader b values firm kind tracks) in
            Yes {| proved := proved so_far ++ [Is_tame values firm];
                   misere_reader := Some loses; normal_reader := normal_reader so_far |}
        end
    end.

  Definition check_misere (so_far : progress) (set : list spelling) : answer unit :=
    match misere_reader so_far with
    | Some M => check_same b g set M "the misère condition fails: @ is in the set, but is N"
                                     "the misère condition fails: @ is not in the set, but is P"
    | None => check_misere_unsplit b g set
    end.

  Definition check_normal (so_far : progress) (set : list spelling) : answer unit :=
    match normal_reader so_far with
    | Some M => check_same b g set M "the normal condition fails: @ is in the set, but is N"
                                     "the normal condition fails: @ is not in the set, but is P"
    | None => check_normal_unsplit b g set
    end.

  Definition if_stated (stated : option (list spelling)) (check : list spelling -> answer unit)
    (claimed : list spelling -> claim) : answer (list claim) :=
    match stated with Some set => check set ;; Yes [claimed set] | None => Yes [] end.

  Definition check_sets (misere normal differ : option (list spelling)) (so_far : progress) : answer (list claim) :=
    let? of_misere := if_stated misere (check_misere so_far) Misere_set in
    let? of_normal := if_stated normal (check_normal so_far) Normal_set in
    let? of_differ := if_stated differ (fun set =>
      match misere, normal with
      | Some misere, Some normal => check_differ b g set misere normal
      | _, _ => No Unchecked """differ"" needs ""misere"" and ""normal""" []
      end) Differ_set in
    Yes (proved so_far ++ of_misere ++ of_normal ++ of_differ).

  (** * Soundness *)

  Definition finds (exactly_if : list sized_heap -> Prop -> Prop) (reader : option (heap_reader bool)) : Prop :=
    forall M, reader = Some M -> exists f, gives b M f /\ forall h, heap_exists g h -> exactly_if [h] (f h = true).

  Definition is_right (so_far : progress) : Prop :=
    Forall (claim_holds g b) (proved so_far) /\
    finds (P_exactly_if (options_by g)) (misere_reader so_far) /\
    finds (normal_P_exactly_if (options_by g)) (normal_reader so_far).

  Hypothesis ends : forall X, play_ends (options_by g) X.

  Lemma add_quotient_sound stated so_far :
    add_quotient (option_map (fun '(elements, model) => (elements, check_finite model)) stated) = Yes so_far ->
    is_right so_far.
  Proof.
    destruct stated as [[elements model]|]; cbn [add_quotient option_map]; [|intros [= <-]; now split; [constructor|]].
    intros H. step H Q HQ. injection H as <-. apply check_quotient_sound in HQ; [|easy].
    split; [constructor; [exact HQ|constructor]|]. split; [|easy]. intros ? [= <-].
    exists (fun h => member (set_of (p_set Q)) (product Q (natural_at b elements h) 0)). split.
    - intros kind tracks. apply (describes_converted _ _ _ _ _ (number_reader_gives _ _ _ _)). now intros x ? ->.
    - intros h Hh. unfold P_exactly_if. rewrite member_set_of. apply (value_gives_outcome _ _ _ HQ [h]). auto.
  Qed.

  Lemma add_values_sound values firm so_far next :
    is_right so_far -> add_values values firm so_far = Yes next -> is_right next.
  Proof.
    intros Hright H. destruct values as [values|]; [|destruct firm; [easy|now injection H as <-]].
    destruct Hright as (Hclaims & Hmisere & _). unfold add_values in H. passed H Hvalues.
    apply check_values_sound in Hvalues. pose proof (values_hold _ _ _ ends Hvalues) as Hclaim.
    assert (Hnormal : finds (normal_P_exactly_if (options_by g))
      (Some (fun kind tracks => compared b Is (value_on b values kind tracks) (fixed 0)))).
    { intros ? [= <-]. exists (fun h => (at_heap b values h =? 0)%Z). split.
      - intros kind tracks.
        exact (computes_truth _ _ _ (decides_compared b Is _ _ _ _ (means_value _ _ _ _) (means_fixed b 0))).
      - intros h Hh. unfold normal_P_exactly_if. rewrite Z.eqb_eq, <- (Z.lxor_0_r (at_heap _ _ _)).
        apply (proj2 Hclaim [h]). auto. }
    destruct firm as [firm|]; [passed H Hfirm|]; injection H as <-; (split; [|split; [|exact Hnormal]]).
    all: cbn [proved misere_reader].
    - rewrite !Forall_app. eauto 6 using firm_holds.
    - intros ? [= <-]. exists (fun h => grade_loses 0 (grade_of b values firm [h])). split.
      + intros kind tracks. apply (describes_converted _ _ _ _ _ (grade_reader_gives _ _ _ _ _)). now intros x ? ->.
      + intros h Hh. apply (check_firm_sound _ _ _ _ _ ends Hvalues Hfirm). auto.
    - rewrite Forall_app. auto.
    - exact Hmisere.
  Qed.

  Lemma check_misere_sound so_far set u :
    is_right so_far -> check_misere so_far set = Yes u -> claim_holds g b (Misere_set set).
  Proof.
    intros (_ & Hfinds & _). unfold check_misere.
    destruct (misere_reader so_far) as [M|]; [|now apply check_misere_unsplit_sound].
    destruct (Hfinds M eq_refl) as (f & HM & Hf). intros H h Hh. rewrite (check_same_sound _ _ _ _ _ _ _ _ H HM); auto.
  Qed.

  Lemma check_normal_sound so_far set u :
    is_right so_far -> check_normal so_far set = Yes u -> claim_holds g b (Normal_set set).
  Proof.
    intros (_ & _ & Hfinds). unfold check_normal.
    destruct (normal_reader so_far) as [M|]; [|now apply check_normal_unsplit_sound].
    destruct (Hfinds M eq_refl) as (f & HM & Hf). intros H h Hh. rewrite (check_same_sound _ _ _ _ _ _ _ _ H HM); auto.
  Qed.

  Lemma if_stated_sound stated check claimed l : if_stated stated check claimed = Yes l ->
    (forall set u, check set = Yes u -> claim_holds g b (claimed set)) ->
    Forall (claim_holds g b) l /\ forall set, stated = Some set -> claim_holds g b (claimed set).
  Proof.
    intros H Hcheck. destruct stated as [set|]; [|now injection H as <-]. unfold if_stated in H. step H ? E.
    injection H as <-. split; [|intros ? [= <-]]; eauto.
  Qed.

  Lemma check_sets_sound misere normal differ so_far claims :
    is_right so_far -> check_sets misere normal differ so_far = Yes claims -> Forall (claim_holds g b) claims.
  Proof.
    intros Hright H. unfold check_sets in H. step H ? Hmisere. step H ? Hnormal. step H ? Hdiffer. injection H as <-.
    apply if_stated_sound in Hmisere as [? Hmisere]; [|eauto using check_misere_sound].
    apply if_stated_sound in Hnormal as [? Hnormal]; [|eauto using check_normal_sound].
    apply if_stated_sound in Hdiffer as [? _]; [rewrite !Forall_app; repeat split; easy || apply Hright|].
    intros set u. destruct misere, normal; try discriminate. apply check_differ_sound; auto.
  Qed.
End Claims.

Definition check_all_sizes (c : rules_certificate) : answer verdict :=
  let (g, b) := (stated_rules c, stated_digits c) in
  let quotient := option_map (fun '(elements, model) => (elements, check_finite model)) (stated_quotient c) in
  (* A malformed model makes the file malformed, whatever else is false. *)
  match quotient with
  | Some (_, No Unchecked reason numbers) => No Unchecked (append "in the model: " reason) numbers
  | _ => Yes tt
  end ;;
  check_ranks b g (stated_ranks c) ;;
  let? so_far := add_quotient b g quotient in
  let? so_far := add_values b g (stated_values c) (stated_firm c) so_far in
  let? claims := check_sets b g (stated_misere c) (stated_normal c) (stated_differ c) so_far in
  Yes (All_sizes g b claims).

Theorem check_all_sizes_sound c v : check_all_sizes c = Yes v -> holds v.
Proof.
  unfold check_all_sizes. intros H. step H ? Hmodel. step H ? Hranks. step H ? Hquotient. step H ? Hvalues.
  step H claims Hsets. injection H as <-. pose proof (check_ranks_sound _ _ _ _ Hranks) as Hends. split; [easy|].
  apply add_quotient_sound in Hquotient; [|easy]. apply add_values_sound in Hvalues; [|easy..].
  now apply check_sets_sound in Hsets.
Qed.
