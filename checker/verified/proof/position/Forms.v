(** The sums and the heaps of a search equal the forms that it says. *)

From Coq Require Import String List NArith Lia Bool Permutation.
From Misere Require Import Spec Answer Tables Play Trees Partitions Listings Conway.
Import ListNotations.
Local Open Scope N_scope.

Definition sums := table (table N).

Definition entry (t : sums) (a b : N) : option N := get (get_or empty t a) b.

Definition sum (t : sums) (a b : N) : option N :=
  if N.min a b =? 0 then Some (N.max a b) else entry t (N.min a b) (N.max a b).

Definition add_sum (F : forms) (t : sums) (claim : N * N * N) : answer sums :=
  let '(a, b, c) := claim in
  let pairs := map (fun a' => (a', b)) (form_options F a) ++ map (fun b' => (a, b')) (form_options F b) in
  match all_some (fun '(x, y) => sum t x y) pairs with
  | Some options =>
      require (reverts F options c)
        "the form condition fails: the options of form # + form # do not revert to form #" [a; b; c] ;;
      Yes (put t a (put (get_or empty t a) b c))
  | None => No Rejected "the form condition fails: form # + form # needs a sum that is no earlier entry" [a; b]
  end.

Definition check_sums (F : forms) (claims : list (N * N * N)) : answer sums := fold_each claims empty (add_sum F).

Fixpoint total (t : sums) (so_far : N) (terms : list N) : option N :=
  match terms with
  | [] => Some so_far
  | f :: rest => match sum t so_far f with Some next => total t next rest | None => None end
  end.

Definition option_form (t : sums) (equals : N -> option N) (parts : position) : option N :=
  match all_some equals parts with Some terms => total t 0 (sort terms) | None => None end.

Definition check_heap (F : forms) (t : sums) (equals : N -> option N) (options : list position) (n f : N) :=
  match all_some (option_form t equals) options with
  | Some found =>
      require (reverts F found f) "the form condition fails: the options of heap # do not revert to form #" [n; f]
  | None => No Rejected "the form condition fails: heap # has a form, but an option of it has none" [n]
  end.

Section Soundness.
  Context {A : Type} (g : rules A) (form : N -> list A) (F : forms).
  Hypothesis Hforms : realises g form F.
  Hypothesis Hzero : form_options F 0 = [].

  Lemma zero_is_nothing : same_tree g g (form 0) [].
  Proof. apply same_tree_ended; [|apply move_nil]. intros Y (f & _ & H)%Hforms. now rewrite Hzero in H. Qed.

  Lemma zero_adds_nothing X : same_tree g g (form 0 ++ X) X.
  Proof. apply (same_tree_app g g _ []); [apply zero_is_nothing|apply same_tree_refl]. Qed.

  Definition sums_are_right (t : sums) : Prop :=
    forall a b c, entry t a b = Some c -> acts_as g (form a ++ form b) (form c).

  Lemma sum_sound t a b c : sums_are_right t -> sum t a b = Some c -> acts_as g (form a ++ form b) (form c).
  Proof.
    unfold sum. intros Ht H. apply (acts_as_trans g (form (N.min a b) ++ form (N.max a b))).
    - apply acts_as_permuted. destruct (N.le_ge_cases a b).
      + now rewrite N.min_l, N.max_r.
      + rewrite N.min_r, N.max_l by easy. apply Permutation_app_comm.
    - destruct (N.eqb_spec (N.min a b) 0) as [->|]; [|auto]. injection H as <-.
      apply acts_as_same_tree, zero_adds_nothing.
  Qed.

  Lemma add_sum_sound t claim next : sums_are_right t -> add_sum F t claim = Yes next -> sums_are_right next.
  Proof.
    destruct claim as [[a b] c]. unfold add_sum. intros Ht H. destruct (all_some _ _) as [options|] eqn:E; [|easy].
    passed H Hreverts. injection H as <-. destruct (all_some_map _ _ _ E) as [Hforth Hback].
    intros x y z. unfold entry, get_or at 1. rewrite get_put. destruct (N.eqb_spec x a) as [->|]; [|apply Ht].
    rewrite get_put. destruct (N.eqb_spec y b) as [->|]; [intros [= <-]|apply Ht].
    apply (conways_rule g form F _ options c Hforms Hreverts).
    - intros Y [(? & (a' & <- & Hin)%Hforms & ->)|(? & (b' & <- & Hin)%Hforms & ->)]%move_app.
      + destruct (Hforth (a', b)) as (s & ? & ?); [|eauto using sum_sound]. rewrite in_app_iff, in_map_iff. eauto.
      + destruct (Hforth (a, b')) as (s & ? & ?); [|eauto using sum_sound]. rewrite in_app_iff, !in_map_iff. eauto.
    - intros s ([x y] & Hpair & Hs)%Hback. exists (form x ++ form y). split; [|eauto using sum_sound].
      apply in_app_or in Hpair as [(? & [= <- <-] & ?)%in_map_iff|(? & [= <- <-] & ?)%in_map_iff].
      + apply move_left, Hforms. eauto.
      + apply move_right, Hforms. eauto.
  Qed.

  Theorem check_sums_sound claims t : check_sums F claims = Yes t -> sums_are_right t.
  Proof.
    apply (fold_each_yes sums_are_right); [exact add_sum_sound|]. intros a b c. unfold entry, get_or.
    now rewrite !get_empty.
  Qed.

  Variables (t : sums) (equals : N -> option N) (heap : N -> list A).
  Hypothesis Hsums : sums_are_right t.

  Definition equality_holds (n : N) : Prop := forall f, equals n = Some f -> acts_as g (heap n) (form f).

  Lemma total_sound terms f : forall so_far,
    total t so_far terms = Some f -> acts_as g (form so_far ++ flat_map form terms) (form f).
  Proof.
    induction terms as [|term terms IH]; intros so_far; cbn [total flat_map]; [rewrite app_nil_r; now intros [= ->]|].
    destruct (sum t so_far term) as [next|] eqn:E; [|easy]. intros H%IH. revert H. apply acts_as_trans.
    rewrite app_assoc. apply acts_as_app; [eauto using sum_sound|easy].
  Qed.

  Lemma option_form_sound parts f : Forall equality_holds parts ->
    option_form t equals parts = Some f -> acts_as g (flat_map heap parts) (form f).
  Proof.
    unfold option_form. destruct (all_some _ _) as [terms|] eqn:E; [|easy]. intros Hparts H%total_sound.
    apply (acts_as_trans g (flat_map form terms)).
    - apply all_some_pairs in E. clear H. induction E; [easy|]. inversion_clear Hparts. apply acts_as_app; auto.
    - revert H. apply acts_as_trans, acts_as_same_tree, same_tree_sym.
      apply (same_tree_trans _ _ (zero_adds_nothing _)), same_tree_permuted. now rewrite <- sort_permutes.
  Qed.

  Theorem check_heap_sound (listing : rules N) partial options n f :
    agrees_at listing partial g heap n -> ~ In n partial -> (forall parts, listing n parts <-> In parts options) ->
    (forall parts, In parts options -> Forall equality_holds parts) ->
    check_heap F t equals options n f = Yes tt -> acts_as g (heap n) (form f).
  Proof.
    intros [Hlisted Hreal] Hwhole Hoptions Hparts. unfold check_heap. destruct (all_some _ _) as [found|] eqn:E; [|easy].
    intros Hreverts%require_yes. destruct (all_some_map _ _ _ E) as [Hforth Hback].
    apply (conways_rule g form F _ found f Hforms Hreverts).
    - intros Y (parts & Ho%Hoptions & HY%acts_as_same_tree)%(Hreal Hwhole). destruct (Hforth _ Ho) as (s & ? & ?).
      eauto 6 using acts_as_trans, option_form_sound.
    - intros s (parts & Ho & ?)%Hback. destruct (Hlisted parts) as (Y & ? & ?%acts_as_same_tree); [now apply Hoptions|].
      eauto 6 using acts_as_trans, option_form_sound.
  Qed.
End Soundness.
