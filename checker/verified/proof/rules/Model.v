(** The claim [quotient]. If each heap has the record of a heap of the model, and the values of the two games are the
    same, then they have the same quotient. *)

From Coq Require Import String List NArith ZArith Lia Bool.
From Misere Require Import Spec Answer Tables Play Monoid Rules Values Finite SortedSets Branches Catalogue Machines
  Products Guessing Deciding Lines EveryHeap Sums.
Import ListNotations.
Local Open Scope N_scope.

Definition pretended {A B} (Q : quotient A) (f : B -> N) : quotient B :=
  {| order := order Q; product := product Q; p_set := p_set Q; pretending := f |}.

Section Transfer.
  Context {A B : Type} (model : rules A) (listed : A -> Prop) (Q : quotient A).
  Variables (g : rules B) (covered : B -> Prop) (f : B -> N).

  Let R := pretended Q f.

  Hypothesis laws : monoid (order Q) (product Q).
  Hypothesis model_is_right : is_quotient model listed Q.
  Hypothesis model_is_closed : forall X Y, Forall listed X -> move model X Y -> Forall listed Y.
  Hypothesis ends : forall X, play_ends g X.
  Hypothesis closed : forall h parts, g h parts -> Forall covered parts.
  Hypothesis records : forall h, covered h ->
    exists n, listed n /\ f h = pretending Q n /\ forall e, heap_reaches g R h e <-> heap_reaches model Q n e.
  Hypothesis generators : forall n, listed n -> pretending Q n = 0 \/ exists h, covered h /\ f h = pretending Q n.

  Lemma into_model X : Forall covered X ->
    exists X', Forall listed X' /\ value R X = value Q X' /\ forall e, reaches g R X e <-> reaches model Q X' e.
  Proof.
    induction 1 as [|h X (n & Hn & E & Hheap)%records _ (X' & HX' & E' & Hrest)].
    - exists []. repeat split; [constructor|..]; now intros (Y & H%move_nil & _).
    - exists (n :: X'). split; [now constructor|]. split; [now rewrite !value_cons, <- E, <- E'|]. intros e.
      rewrite (reaches_cons (Q := R) laws), (reaches_cons laws), <- E, <- E'. setoid_rewrite Hheap.
      now setoid_rewrite Hrest.
  Qed.

  Lemma out_of_model X' : Forall listed X' -> exists X, Forall covered X /\ value R X = value Q X'.
  Proof.
    induction 1 as [|n X' [E|(h & Hh & E)]%generators _ (X & HX & E')]; [now exists []|..].
    - exists X. now rewrite value_cons, E, (mul_0_l laws).
    - exists (h :: X). split; [now constructor|]. now rewrite !value_cons, <- E, <- E'.
  Qed.

  Lemma same_outcomes X : Forall covered X -> P_exactly_if g X (In (value R X) (p_set Q)).
  Proof.
    pose proof (value_gives_outcome _ _ _ model_is_right) as Hmodel. unfold P_exactly_if in *. rewrite <- member_set_of.
    revert X.
    apply (consistent_play g _ (fun X => member (set_of (p_set Q)) (value R X)) ends (stays_covered _ _ closed)).
    all: intros X (X' & HX' & -> & Hsame)%into_model.
    all: setoid_rewrite <- not_true_iff_false; setoid_rewrite member_set_of.
    - intros HP%(proj1 (Hmodel X' HX')). destruct HP as [X' [Y' HY'] Hall]. split.
      + destruct (proj2 (Hsame (value Q Y'))) as (Y & HY & _); [now exists Y'|eauto].
      + intros Y HY. destruct (proj1 (Hsame (value R Y))) as (W & HW & <-); [now exists Y|]. apply Hmodel; eauto.
    - intros HN%(proj2 (Hmodel X' HX')). destruct HN as [X' Hnone|X' Y' HY' HP]; [left|right].
      + intros Y HY. destruct (proj1 (Hsame (value R Y))) as (W & []%Hnone & _). now exists Y.
      + destruct (proj2 (Hsame (value Q Y'))) as (Y & HY & E); [now exists Y'|]. exists Y. split; [easy|].
        rewrite E. apply Hmodel; eauto.
  Qed.

  Theorem same_quotient : is_quotient g covered R.
  Proof.
    assert (Hsum : forall X W, Forall covered X -> Forall covered W ->
      P_position g (X ++ W) <-> In (product Q (value R X) (value R W)) (p_set Q)).
    { intros X W HX HW. rewrite <- (value_app (Q := R) laws X W : _ = product Q _ _).
      now apply same_outcomes, Forall_app. }
    assert (Hsum' : forall X W, Forall listed X -> Forall listed W ->
      P_position model (X ++ W) <-> In (product Q (value Q X) (value Q W)) (p_set Q)).
    { intros X W HX HW. rewrite <- (value_app laws). now apply model_is_right, Forall_app. }
    split; [apply model_is_right..| | |exact same_outcomes|].
    - intros h (n & Hn & E & _)%records. cbn. rewrite E. now apply model_is_right.
    - intros x (X' & HX' & <-)%(value_is_onto _ _ _ model_is_right). now apply out_of_model.
    - intros X Y HX HY. split; [intros E W HW; now rewrite !Hsum, E|]. intros Hsame.
      destruct (into_model X HX) as (X' & HX' & EX & _), (into_model Y HY) as (Y' & HY' & EY & _). rewrite EX, EY.
      apply (value_gives_class _ _ _ model_is_right); [easy..|]. intros W' HW'.
      destruct (out_of_model W' HW') as (W & HW & EW). rewrite !Hsum', <- EX, <- EY, <- EW, <- !Hsum by easy. auto.
  Qed.
End Transfer.

(** What the proof of a finite quotient shows on its way. *)
Lemma finite_verdict_is_lawful c game s Q p :
  check_finite c = Yes (Finite game s Q p) -> descending game /\ monoid (order Q) (product Q).
Proof.
  unfold check_finite. intros H. passed H Hg. passed H Hshape. passed H Hrows. step H [? last] Hscope. passed H Hlimit.
  step H mul Hmonoid. passed H Hreduced. passed H Houtcomes. injection H as <- _ <- _. cbn [order product].
  rewrite count_of_size. split; [now apply check_rules_sound|now apply check_monoid_sound in Hmonoid].
Qed.

Section Model.
  Variables (b : numeration) (g : rule_book) (elements : list spelling).

  Definition model_records (options : list (list position)) (Q : quotient N) : catalogue (N * list N) :=
    let heaps := of_list options in
    let record n := (pretending Q n, gathered (fun parts => [value Q parts]) (get_or [] heaps n)) in
    fold_left (fun found n => enter (record n) n found) (range 0 (count_of options)) Blank.

  Lemma model_records_sound options Q x l n : look_for (x, l) (model_records options Q) = Some n ->
    n < size options /\ x = pretending Q n /\ forall e, In e l <-> heap_reaches (Listed options) Q n e.
  Proof.
    apply (found_is_good (fun '(x, l, n) =>
      n < size options /\ x = pretending Q n /\ forall e, In e l <-> heap_reaches (Listed options) Q n e)).
    clear x l n. unfold model_records. rewrite count_of_size.
    pose proof (fun n => proj1 (in_range n 0 (size options))) as H.
    induction (range _ _) as [|n l IH] using rev_ind; [easy|]. rewrite fold_left_app.
    apply enter_is_good; [|auto with datatypes]. split; [apply H; auto with datatypes|]. split; [easy|]. intros e.
    rewrite in_gathered, get_or_of_list.
    split; [intros (parts & ? & [|[]])|intros (parts & ? & ?)]; exists parts; cbn; auto.
  Qed.

  (** The values of the heaps of a kind. *)
  Definition values_taken (kind : nat) : list N :=
    let arity := nth kind (arities g) O in
    let tracks := seq 0 arity in
    match over_all b arity (only_if (existing b g kind tracks) (alone (number_reader b elements kind tracks))) with
    | Some m => output m (initial m)
    | None => []
    end.

  Lemma values_taken_sound kind x :
    In x (values_taken kind) -> exists h, heap_exists g h /\ natural_at b elements h = x.
  Proof.
    unfold values_taken. set (M := over_all _ _ _). eassert (HM : collects b M _).
    { apply collects_over_all, collects_only_if; [apply decides_existing|apply collects_alone, number_reader_gives]. }
    destruct M as [m|]; [|easy]. intros (l & _ & H)%(first_output _ _ _ HM). eauto.
  Qed.

  Definition check_records (options : list (list position)) (Q : quotient N) : answer unit :=
    let records := model_records options Q in
    every_record b g (number_reader b elements) (product Q) 0 (fun record =>
      if look_for record records then Yes tt
      else No Rejected
        "the quotient condition fails: @ has the value # and options of the values $, as no heap of the model has"
        (fst record :: snd record)) ;;
    let taken := set_of (0 :: long_flat_map values_taken (kinds g)) in
    for_each (range 0 (count_of options)) (fun n => require (member taken (pretending Q n))
      "the quotient condition fails: a heap of the model has the value #, and no heap of the game" [pretending Q n]).

  (** [checked] is the answer for the model. *)
  Definition check_quotient (checked : answer verdict) : answer (quotient N) :=
    match checked with
    | Yes (Finite (Listed options) All_heaps Q _) => check_records options Q ;; Yes Q
    | Yes _ => No Unchecked "the model must have a listed game, and a value for its every heap" []
    | No severity reason numbers => No severity (append "the quotient condition fails: in the model, " reason) numbers
    end.

  Theorem check_quotient_sound c Q :
    (forall X, play_ends (options_by g) X) -> check_quotient (check_finite c) = Yes Q ->
    is_quotient (options_by g) (heap_exists g) (pretended Q (natural_at b elements)).
  Proof.
    intros Hends. destruct (check_finite c) as [[[| |options] [|] Q' p| | | | |]|] eqn:E; try discriminate.
    cbn [check_quotient]. intros H. passed H Hcheck. injection H as ->. unfold check_records in Hcheck.
    passed Hcheck Hrecords.
    destruct (finite_verdict_is_lawful _ _ _ _ _ E) as [Hdescends laws]. apply check_finite_sound in E as [HQ _].
    apply (same_quotient _ _ _ _ _ _ laws HQ); [|easy|apply options_exist|..].
    - intros X Y. now apply (scope_is_closed (Listed options)).
    - intros h Hh. pose proof (number_reader_gives b elements) as Hown.
      destruct (every_record_sound _ _ _ _ _ _ _ _ _ Hrecords Hown (fun _ _ => eq_refl) h Hh) as (l & Hl & Hfound).
      destruct (look_for _ _) as [n|] eqn:En; [|easy]. apply model_records_sound in En as (Hn & Evalue & Hsame).
      exists n. split; [easy|]. split; [easy|]. intros e. rewrite <- Hsame. symmetry. apply Hl.
    - intros n Hn. apply for_each_yes with (x := n) in Hcheck; [|rewrite count_of_size; apply in_range; cbn in Hn; lia].
      apply require_yes, member_set_of in Hcheck as [|Hin]; [now left|right]. rewrite long_flat_map_spec in Hin.
      apply in_flat_map in Hin as (kind & _ & Hin). now apply values_taken_sound in Hin.
  Qed.
End Model.
