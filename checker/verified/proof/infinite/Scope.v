(** The scope condition. The contexts may have millions of options, so the one pass that finds each in the scope also
    notes its state and weight, which is all that the later checks need of it. *)

From Coq Require Import String List NArith ZArith.
From Misere Require Import Spec Answer Tables Partitions OptionSets CountingRule.
Import ListNotations.

(** A state, and the states of the options with the changes of weight that lead to them. *)
Definition summary := (N * list change)%type.

Section Scope.
  Variables (R : counting_rule) (options : N -> list position).

  Definition summarise (C : position) : summary :=
    (state R C, normalise (map (fun C' => (state R C', net_weight R C')) (successors options C))).

  Definition change_inside (X : position) : option change :=
    match context_state R (context_of R X) with Some s => Some (act_all R X s, net_weight R X) | None => None end.

  Definition summarise_inside (C : position) : option summary :=
    option_map (fun changes => (state R C, normalise changes)) (all_some change_inside (successors options C)).

  Fixpoint summarise_all (index : N) (earlier : list summary) (later : list position) : answer (list summary) :=
    match later with
    | [] => Yes (rev' earlier)
    | C :: later =>
        match summarise_inside C with
        | Some r => summarise_all (N.succ index) (r :: earlier) later
        | None => No Rejected "the scope condition fails: context # has an option outside the scope" [index]
        end
    end.

  Definition check_scope : answer (list summary) :=
    for_each (repeatable_heaps R) (fun n =>
      require (forallb (forallb (repeatable R)) (options n))
        "the scope condition fails: heap # is repeatable, and an option of it holds a heap that is not" [n]) ;;
    summarise_all 0 [] (contexts R).

  (** * Soundness *)

  Definition options_inside (C : position) : Prop := Forall (fun C' => inside R C' = true) (successors options C).

  Lemma summarise_inside_sound C r : summarise_inside C = Some r -> options_inside C /\ r = summarise C.
  Proof.
    unfold summarise_inside, summarise, options_inside.
    destruct (all_some _ _) as [changes|] eqn:H; [intros [= <-]|easy].
    apply all_some_pairs in H. set (label := fun C' : position => (_, _)).
    enough (Forall (fun C' => inside R C' = true) (successors options C) /\ changes = map label (successors options C))
      as [? ->] by easy.
    induction H as [|X x l changes Hx _ [IH ->]]; [easy|]. rewrite Forall_cons_iff. cbn [map].
    unfold change_inside in Hx. unfold inside at 1, label at 2, state. destruct (context_state _ _); [|easy].
    now injection Hx as <-.
  Qed.

  Lemma summarise_all_sound later summaries : forall index earlier, summarise_all index earlier later = Yes summaries ->
    Forall options_inside later /\ summaries = rev earlier ++ map summarise later.
  Proof.
    induction later as [|C later IH]; intros index earlier; cbn [summarise_all].
    - intros [= <-]. now rewrite rev'_spec, app_nil_r.
    - destruct (summarise_inside C) as [r|] eqn:E; [|easy]. apply summarise_inside_sound in E as [HC ->].
      intros [Hlater ->]%IH. cbn [rev]. rewrite <- app_assoc. auto.
  Qed.

  Theorem check_scope_sound summaries : lawful R -> check_scope = Yes summaries ->
    closed_scope R options /\ summaries = map summarise (contexts R).
  Proof.
    unfold check_scope. intros laws H. passed H Hheaps. apply summarise_all_sound in H as [H ->]. repeat split.
    - intros n parts Hn%Hheaps%require_yes Hparts. rewrite forallb_forall in Hn. now apply repeats_checked, Hn.
    - intros C C' HC. rewrite Forall_forall in H. revert C'. now apply Forall_forall, H.
  Qed.
End Scope.
