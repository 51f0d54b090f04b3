(** Closes a set of items under a step, passing over each that an earlier one subsumes. *)

From Coq Require Import String List NArith Bool RelationClasses.
From Misere Require Import Answer Tables Index RankedQueue.
Import ListNotations.

Section Closure.
  Context {A B : Type} (ix : index A B).

  (** The items that are kept, the latest first, and their index. *)
  Record store := { contents : list A; indexed : B; in_step : indexed = filled ix contents }.

  Definition nothing_kept : store := {| contents := []; indexed := vacant ix; in_step := eq_refl |}.

  Definition keep (x : A) (kept : store) : store :=
    {| contents := x :: contents kept;
       indexed := enter ix x (indexed kept);
       in_step := f_equal (enter ix x) (in_step kept) |}.

  (** The items that are kept, and those of them that are new. *)
  Definition progress := (store * list A)%type.

  Definition offer (now : progress) (x : A) : progress :=
    if finds ix (indexed (fst now)) x then now else (keep x (fst now), x :: snd now).

  Definition offer_all {C} (make : C -> list A) (sources : list C) (kept : store) : progress :=
    fold_left (fun now source => fold_left offer (make source) now) sources (kept, []).

  Definition store_of (items : list A) : store := fst (offer_all (fun x => [x]) items nothing_kept).

  (** The items that are kept, and those of them that are still to be stepped from. *)
  Definition search := (store * queue A)%type.

  (** Steps from the waiting items, for at most 2 ^ depth rounds. Those of low rank go first, which affects nothing
      but speed. *)
  Fixpoint rounds (rank : A -> nat) (next : A -> list A) (depth : nat) (now : search) : search :=
    match dequeue (snd now), depth with
    | None, _ => now
    | Some (items, waiting), O =>
        let (kept, new) := offer_all next items (fst now) in (kept, enqueue_all rank new waiting)
    | Some _, S depth => rounds rank next depth (rounds rank next depth now)
    end.

  Definition close (rank : A -> nat) (next : A -> list A) (kept : store) : answer store :=
    let (closed, waiting) := rounds rank next 64 (kept, enqueue_all rank (contents kept) []) in
    match dequeue waiting with None => Yes closed | Some _ => No Unchecked "a closure does not end" [] end.

  (** * Soundness *)

  Variable le : A -> A -> Prop.
  Hypothesis le_preorder : PreOrder le.
  Hypothesis index_sound : sound_for le ix.

  Definition stored (kept : store) (x : A) : Prop := In x (contents kept).
  Definition covers (kept : store) (x : A) : Prop := exists y, stored kept y /\ le y x.

  Lemma covers_up kept x y : le x y -> covers kept x -> covers kept y.
  Proof. intros H (z & Hz & Hle). exists z. split; [easy|now transitivity x]. Qed.

  (** Nothing that was covered is lost, and whatever is new is listed as new. *)
  Definition advances (before after : progress) : Prop :=
    (forall x, covers (fst before) x -> covers (fst after) x) /\
    (forall x, stored (fst after) x -> stored (fst before) x \/ In x (snd after)) /\
    incl (snd before) (snd after).

  Lemma advances_refl now : advances now now.
  Proof. repeat split; auto using incl_refl. Qed.

  Lemma advances_trans a b c : advances a b -> advances b c -> advances a c.
  Proof.
    intros (Hc & Hs & Hw) (Hc' & Hs' & Hw'). repeat split; [auto| |now apply incl_tran with (snd b)].
    intros x [[|]%Hs|]%Hs'; auto.
  Qed.

  Lemma offer_sound now x : advances now (offer now x) /\ covers (fst (offer now x)) x.
  Proof.
    unfold offer. rewrite in_step. destruct (finds ix _ x) eqn:E; [split; [apply advances_refl|now apply index_sound]|].
    unfold advances, covers, stored. cbn. repeat split.
    - intros z (y & Hy & Hle). eauto.
    - tauto.
    - apply incl_tl, incl_refl.
    - exists x. split; [now left|reflexivity].
  Qed.

  Lemma fold_advances {C} (f : progress -> C -> progress) (made : C -> A -> Prop) :
    (forall now b, advances now (f now b) /\ forall x, made b x -> covers (fst (f now b)) x) ->
    forall l now, advances now (fold_left f l now) /\ forall b x, In b l -> made b x ->
      covers (fst (fold_left f l now)) x.
  Proof.
    intros Hf. induction l as [|b l IH]; intros now; [split; [apply advances_refl|easy]|]. cbn [fold_left].
    destruct (Hf now b) as [Hstep Hb], (IH (f now b)) as [Hrest Hl]. split; [now apply advances_trans with (f now b)|].
    intros c x [<-|Hc] Hx; [now apply Hrest, Hb|eauto].
  Qed.

  Lemma offer_all_sound {C} (make : C -> list A) sources kept :
    advances (kept, []) (offer_all make sources kept) /\
    forall source x, In source sources -> In x (make source) -> covers (fst (offer_all make sources kept)) x.
  Proof.
    apply (fold_advances _ (fun source x => In x (make source))). intros now source.
    destruct (fold_advances offer eq) with (l := make source) (now := now) as [H Hall]; [|eauto].
    intros before x. split; [|intros ? <-]; apply offer_sound.
  Qed.

  Lemma store_of_sound items x : In x items -> covers (store_of items) x.
  Proof. intros H. apply offer_all_sound with (source := x); [easy|now left]. Qed.

  Variables (rank : A -> nat) (next : A -> list A).
  Hypothesis next_monotone : forall x y y', le x y -> In y' (next y) -> exists x', In x' (next x) /\ le x' y'.

  Definition settled (now : search) : Prop :=
    forall x, stored (fst now) x -> queued (snd now) x \/ forall x', In x' (next x) -> covers (fst now) x'.

  Lemma rounds_sound depth : forall now, settled now ->
    settled (rounds rank next depth now) /\ forall x, covers (fst now) x -> covers (fst (rounds rank next depth now)) x.
  Proof.
    induction depth as [|depth IH]; intros now H; cbn [rounds];
      destruct (dequeue _) as [[items waiting]|] eqn:E; try easy.
    - destruct (offer_all_sound next items (fst now)) as [(Hcovers & Hnew & _) Hstepped].
      destruct (offer_all _ _ _) as [kept new]. cbn [fst snd] in *. split; [|easy].
      intros x [[Hwaiting%queued_dequeue|Hdone]%H|]%Hnew; cbn [fst snd]; auto using queued_enqueue_all.
      rewrite E in Hwaiting. destruct Hwaiting; eauto using queued_enqueue_all.
    - destruct (IH _ H) as [Hhalf Hfirst]. destruct (IH _ Hhalf) as [Hwhole Hsecond]. auto.
  Qed.

  Theorem close_sound kept closed : close rank next kept = Yes closed ->
    (forall x, covers kept x -> covers closed x) /\
      (forall x x', covers closed x -> In x' (next x) -> covers closed x').
  Proof.
    unfold close. generalize 64. intros depth H.
    destruct (rounds_sound depth (kept, enqueue_all rank (contents kept) [])) as [Hsettled Hcovers].
    { intros x Hx. left. apply queued_enqueue_all. now left. }
    destruct (rounds _ _ _) as [result waiting], (dequeue waiting) eqn:E; [easy|]. injection H as ->. split; [easy|].
    intros x x' (y & Hy & Hle) Hx'. destruct (next_monotone _ _ _ Hle Hx') as (y' & Hy' & Hle').
    destruct (Hsettled y Hy) as [Hwaiting%queued_dequeue|Hdone]; [cbn [snd] in Hwaiting; now rewrite E in Hwaiting|].
    now apply (covers_up _ _ _ Hle'), Hdone.
  Qed.
End Closure.

Arguments contents {A B ix}.
Arguments covers {A B ix}.

(** Unfolding 2 ^ 64 rounds would not end. *)
Global Opaque close.
