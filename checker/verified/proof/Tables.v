(** Ranges, tables and sets of numbers. All numbers are binary and unbounded, and tables are binary tries. *)

From Coq Require Import List NArith Lia Bool FMapPositive.
From Misere Require Import Spec.
From Misere Require Export Loops.
Import ListNotations.
Local Open Scope N_scope.

Lemma size_cons {A} (x : A) l : size (x :: l) = size l + 1.
Proof. unfold size. cbn [length]. lia. Qed.

Lemma size_app {A} (l m : list A) : size (l ++ m) = size l + size m.
Proof. unfold size. rewrite app_length. lia. Qed.

Definition is_nil {A} (l : list A) : bool := match l with [] => true | _ => false end.

Definition all_below (q : N) (l : list N) : bool := forallb (fun x => x <? q) l.

Lemma all_below_spec q l : all_below q l = true -> forall x, In x l -> x < q.
Proof. unfold all_below. rewrite forallb_forall. intros H x Hx. now apply N.ltb_lt, H. Qed.

(** What f gives for each member, if it gives something for all. *)
Definition all_some {A B} (f : A -> option B) (l : list A) : option (list B) :=
  long_fold_right (fun x later => match f x with Some y => option_map (cons y) later | None => None end) (Some []) l.

Lemma all_some_pairs {A B} (f : A -> option B) l : forall found,
  all_some f l = Some found -> Forall2 (fun x y => f x = Some y) l found.
Proof.
  unfold all_some. rewrite long_fold_right_spec. induction l as [|x l IH]; cbn [fold_right]; [now intros ? [= <-]|].
  destruct (f x) eqn:E, (fold_right _ _ _); try easy. intros ? [= <-]. auto.
Qed.

Lemma all_some_map {A B} (f : A -> option B) l found : all_some f l = Some found ->
  (forall x, In x l -> exists y, In y found /\ f x = Some y) /\
  (forall y, In y found -> exists x, In x l /\ f x = Some y).
Proof.
  intros H%all_some_pairs. induction H as [|x y l found E _ [Hforth Hback]]; [easy|].
  split; [intros ? [<-|(? & ? & ?)%Hforth]|intros ? [<-|(? & ? & ?)%Hback]]; eauto with datatypes.
Qed.

(** * Ranges *)

Fixpoint count_from (start : N) (count : nat) : list N :=
  match count with O => [] | S rest => start :: count_from (N.succ start) rest end.

(** The numbers from a to b - 1. *)
Definition range (a b : N) : list N := N.iter (b - a) (fun later => N.pred (hd b later) :: later) [].

Lemma range_counts a b : range a b = count_from a (N.to_nat (b - a)).
Proof.
  unfold range. rewrite N2Nat.inj_iter. destruct (N.le_gt_cases b a); [now replace (b - a) with 0 by lia|].
  assert (E : b = a + N.of_nat (N.to_nat (b - a))) by lia. revert E. generalize (N.to_nat (b - a)). clear.
  intros k. revert a. induction k as [|k IH]; intros a E; [easy|]. cbn [Nat.iter nat_rect count_from].
  unfold Nat.iter in IH. rewrite (IH (N.succ a)) by lia. f_equal. destruct k; cbn [count_from hd]; lia.
Qed.

Lemma in_count_from x count : forall start, In x (count_from start count) <-> start <= x < start + N.of_nat count.
Proof. induction count as [|count IH]; intros start; cbn [count_from In]; [|rewrite IH]; lia. Qed.

Lemma in_range x a b : In x (range a b) <-> a <= x < b.
Proof. rewrite range_counts, in_count_from. lia. Qed.

(** The members of a list, each with its index. *)
Definition numbered {A} (l : list A) : list (N * A) :=
  rev' (snd (fold_left (fun '(n, earlier) x => (N.succ n, (n, x) :: earlier)) l (0, []))).

Lemma in_numbered {A} (l : list A) n x : nth_error l (N.to_nat n) = Some x -> In (n, x) (numbered l).
Proof.
  unfold numbered, rev'. rewrite <- rev_alt, <- in_rev. set (step := fun _ => _).
  enough (fst (fold_left step l (0, [])) = size l /\
    (nth_error l (N.to_nat n) = Some x -> In (n, x) (snd (fold_left step l (0, []))))) by easy.
  induction l as [|y l IH] using rev_ind; [now destruct (N.to_nat n)|]. rewrite fold_left_app, size_app.
  destruct (fold_left step l _) as [count earlier], IH as [E IH]. cbn in *. subst count. split; [lia|]. unfold size.
  destruct (Compare_dec.le_lt_dec (length l) (N.to_nat n)); [|rewrite nth_error_app1; auto].
  rewrite nth_error_app2 by easy. destruct (_ - _)%nat as [|[]] eqn:E; try easy. intros [= ->]. left. f_equal. lia.
Qed.

(** * Tables *)

Record table (A : Type) := { at_zero : option A; at_positive : PositiveMap.t A }.
Arguments at_zero {A}.
Arguments at_positive {A}.

Definition empty {A} : table A := {| at_zero := None; at_positive := PositiveMap.empty A |}.

Definition get {A} (t : table A) (n : N) : option A :=
  match n with 0 => at_zero t | N.pos p => PositiveMap.find p (at_positive t) end.

Definition put {A} (t : table A) (n : N) (x : A) : table A :=
  match n with
  | 0 => {| at_zero := Some x; at_positive := at_positive t |}
  | N.pos p => {| at_zero := at_zero t; at_positive := PositiveMap.add p x (at_positive t) |}
  end.

Definition get_or {A} (default : A) (t : table A) (n : N) : A := match get t n with Some x => x | None => default end.

Lemma get_empty {A} n : get (@empty A) n = None.
Proof. destruct n; [reflexivity|apply PositiveMap.gempty]. Qed.

Lemma get_put {A} (t : table A) n x m : get (put t n x) m = if m =? n then Some x else get t m.
Proof.
  destruct n as [|p], m as [|r]; try reflexivity. cbn.
  destruct (Pos.eqb_spec r p) as [->|]; [apply PositiveMap.gss|now apply PositiveMap.gso].
Qed.

Fixpoint put_from {A} (t : table A) (start : N) (l : list A) : table A :=
  match l with [] => t | x :: rest => put_from (put t start x) (N.succ start) rest end.

Definition of_list {A} (l : list A) : table A := put_from empty 0 l.

Lemma get_of_list {A} (l : list A) n : get (of_list l) n = nth_error l (N.to_nat n).
Proof.
  enough (H : forall t start, (forall m, start <= m -> get t m = None) ->
    get (put_from t start l) n = if n <? start then get t n else nth_error l (N.to_nat (n - start))).
  { unfold of_list. rewrite H, N.sub_0_r by (intros; apply get_empty). now destruct n. }
  induction l as [|x l IH]; intros t start Hfree; cbn [put_from].
  - destruct (N.ltb_spec n start); [easy|]. rewrite Hfree by easy. now destruct (N.to_nat _).
  - rewrite IH by (intros m Hm; rewrite get_put; destruct (N.eqb_spec m start); [|apply Hfree]; lia).
    rewrite get_put. destruct (N.ltb_spec n (N.succ start)), (N.ltb_spec n start), (N.eqb_spec n start); try lia.
    + reflexivity.
    + subst. now rewrite N.sub_diag.
    + now replace (N.to_nat (n - start)) with (S (N.to_nat (n - N.succ start))) by lia.
Qed.

Lemma get_or_of_list {A} (default : A) l n : get_or default (of_list l) n = nth (N.to_nat n) l default.
Proof. unfold get_or. now rewrite get_of_list, <- nth_default_eq. Qed.

(** A table of entries 0 to count - 1, each worked out from the earlier ones. *)
Definition grow {A} (default : A) (next : (N -> A) -> N -> A) (count : N) : table A :=
  N.peano_rect _ empty (fun n t => put t n (next (get_or default t) n)) count.

Lemma grow_spec {A} (good : N -> A -> Prop) default next count :
  (forall f n, (forall m, m < n -> good m (f m)) -> good n (next f n)) ->
  forall n, n < count -> good n (get_or default (grow default next count) n).
Proof.
  intros Hnext. unfold grow. induction count as [|count IH] using N.peano_ind; intros n Hn; [lia|].
  rewrite N.peano_rect_succ. unfold get_or at 1. rewrite get_put.
  destruct (N.eqb_spec n count) as [->|]; [now apply Hnext|apply IH; lia].
Qed.

(** * A function with its first values worked out *)

Record memo (A : Type) := { known : table A; compute : N -> A }.
Arguments known {A}.
Arguments compute {A}.

Definition memoise {A} (count : N) (f : N -> A) : memo A :=
  {| known := fold_left (fun t n => put t n (f n)) (range 0 count) empty; compute := f |}.

Definition recall {A} (m : memo A) (n : N) : A := match get (known m) n with Some x => x | None => compute m n end.

Lemma recall_memoise {A} count (f : N -> A) n : recall (memoise count f) n = f n.
Proof.
  unfold recall, memoise. cbn [known compute]. rewrite <- fold_left_rev_right.
  induction (rev (range 0 count)) as [|m l IH]; cbn [fold_right]; [now rewrite get_empty|].
  rewrite get_put. now destruct (N.eqb_spec n m) as [->|].
Qed.

(** * Sets *)

Definition member (s : table unit) (x : N) : bool := match get s x with Some _ => true | None => false end.

Definition set_of (l : list N) : table unit := fold_left (fun s x => put s x tt) l empty.

Lemma member_put s x y : member (put s x tt) y = true <-> x = y \/ member s y = true.
Proof. unfold member. rewrite get_put. destruct (N.eqb_spec y x); intuition congruence. Qed.

Lemma member_empty x : member empty x = false.
Proof. unfold member. now rewrite get_empty. Qed.

Lemma member_set_of l x : member (set_of l) x = true <-> In x l.
Proof.
  unfold set_of. rewrite <- fold_left_rev_right, (in_rev l).
  induction (rev l) as [|y m IH]; cbn [fold_right In]; [now rewrite member_empty|now rewrite member_put, IH].
Qed.

Definition subset (l : list N) (s : table unit) : bool := forallb (member s) l.

Lemma subset_spec l m : subset l (set_of m) = true <-> incl l m.
Proof. unfold subset. rewrite forallb_forall. now setoid_rewrite member_set_of. Qed.

(** A set of numbers, both as a table and as a list. *)
Definition collected := (table unit * list N)%type.

Definition collect (so_far : collected) (x : N) : collected :=
  let (seen, found) := so_far in if member seen x then so_far else (put seen x tt, x :: found).

(** The list without its repetitions. *)
Definition distinct (l : list N) : list N := rev' (snd (fold_left collect l (empty, []))).

Lemma collect_all l : let (seen, found) := fold_left collect l (empty, []) in
  NoDup found /\ forall y, (member seen y = true <-> In y l) /\ (In y found <-> In y l).
Proof.
  induction l as [|x l IH] using rev_ind; [split; [constructor|intros y; now rewrite member_empty]|].
  rewrite fold_left_app. destruct (fold_left collect l _) as [seen found], IH as [Hfound IH]. cbn [fold_left collect].
  pose proof (IH x) as Hx. destruct (member seen x); split; [easy| |constructor; intuition congruence|].
  all: intros y; specialize (IH y); rewrite ?member_put, in_app_iff; cbn [In]; intuition (subst; auto).
Qed.

Lemma in_distinct l y : In y (distinct l) <-> In y l.
Proof.
  unfold distinct. rewrite rev'_spec, <- in_rev. pose proof (collect_all l) as H. destruct (fold_left _ _ _). apply H.
Qed.

Lemma distinct_NoDup l : NoDup (distinct l).
Proof.
  unfold distinct. rewrite rev'_spec. apply NoDup_rev. pose proof (collect_all l) as H. now destruct (fold_left _ _ _).
Qed.

(** * Lists by key *)

Definition group {A} (key : A -> N) (l : list A) : table (list A) :=
  fold_left (fun t x => put t (key x) (x :: get_or [] t (key x))) l empty.

Lemma in_group {A} (key : A -> N) l k x : In x (get_or [] (group key l) k) <-> In x l /\ key x = k.
Proof.
  unfold group. rewrite <- fold_left_rev_right, (in_rev l). revert k.
  induction (rev l) as [|y m IH]; intros k; cbn [fold_right]; unfold get_or at 1; [now rewrite get_empty|].
  rewrite get_put. destruct (N.eqb_spec k (key y)) as [->|]; cbn [In].
  - rewrite IH. intuition congruence.
  - specialize (IH k). unfold get_or at 1 in IH. rewrite IH. intuition congruence.
Qed.

(** Sorts by keys that are small numbers. Members with the same key stay in their order. *)
Definition sort_by {A} (key : A -> N) (l : list A) : list A :=
  let groups := group key (rev' l) in
  long_flat_map (get_or [] groups) (range 0 (fold_left (fun most x => N.max most (key x)) l 0 + 1)).

Lemma in_sort_by {A} (key : A -> N) l x : In x l -> In x (sort_by key l).
Proof.
  intros H%in_rev. unfold sort_by. autorewrite with loops. apply in_flat_map. exists (key x).
  split; [apply in_range|now apply in_group]. rewrite <- fold_left_rev_right.
  induction (rev l) as [|y m IH]; [easy|]. cbn [fold_right]. destruct H as [->|H%IH]; lia.
Qed.

(** * Sets of positions *)

(** The bits of a, and then those of b. *)
Fixpoint join (a b : positive) : positive :=
  match a with xH => b | xO a => xO (join a b) | xI a => xI (join a b) end.

Definition position_key (X : position) : N := N.pos (fold_right (fun n => join (N.succ_pos n)) xH X).

Definition position_set : list position -> table (list position) := group position_key.

Definition put_position (s : table (list position)) (X : position) : table (list position) :=
  let key := position_key X in put s key (X :: get_or [] s key).

Definition has_position (s : table (list position)) (X : position) : bool :=
  if in_dec (list_eq_dec N.eq_dec) X (get_or [] s (position_key X)) then true else false.

Lemma in_position_set l X : has_position (position_set l) X = true -> In X l.
Proof. unfold has_position. destruct (in_dec _ _ _) as [H|]; [now apply in_group in H|easy]. Qed.

Lemma has_put_position s X Y : has_position (put_position s X) Y = true -> X = Y \/ has_position s Y = true.
Proof.
  unfold has_position, put_position. destruct (in_dec _ _ _) as [H|]; [intros _|easy].
  destruct (in_dec _ _ _) as [|Hnot]; [now right|left]. unfold get_or at 1 in H. rewrite get_put in H.
  destruct (N.eqb_spec (position_key Y) (position_key X)) as [E|]; [|easy]. rewrite E in Hnot. now destruct H.
Qed.
