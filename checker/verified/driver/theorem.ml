(* What has been proved, taken apart for the statement and the fingerprint. All of it but the labels comes from values
   of which a theorem of Theorems.v speaks, and none from the file's text. *)

open Spec

type claim =
  (* [values] runs from heap 0 to the end of the scope, or of the first period. *)
  | Quotient of { monoid : Generated.monoid; p_set : int array; values : int array; period : (int * int) option }
  | Rule of rule
  | Infinity of { rule : Infinite.infinite_certificate; witness : position list; outcome : outcome }
  | One_position of { heaps : (BinNums.coq_N * BinNums.coq_N) list; outcome : outcome; value : BinNums.coq_N option }

type t = { game : game; partial : int array; labels : Naming.t; claim : claim }

let quotient game scope (quotient : _ quotient) period =
  let period = match period with Period (start, length) -> Some Number.(to_int start, to_int length) | _ -> None in
  let heaps =
    match (period, scope, game) with
    | Some (start, length), _, _ -> start + length
    | None, Heaps_up_to last, _ -> Number.to_int last + 1
    | None, All_heaps, Listed options -> List.length options
    | None, All_heaps, _ -> invalid_arg "a quotient for all heaps of a code has a period"
  in
  let values = Array.init heaps (fun heap -> Number.to_int (quotient.pretending (Number.natural heap))) in
  Quotient { monoid = Generated.of_quotient quotient; p_set = Number.to_ints quotient.p_set; values; period }

(* [verdict] is what the checker returned for [certificate]. A verdict of infinity does not hold the rule, so that is
   the accepted certificate's, which is true by the theorem infinite_rule_is_true. *)
let of_verdict labels certificate verdict =
  let about ?(partial = []) game claim = { game; partial = Number.to_ints partial; labels; claim } in
  match (verdict, certificate) with
  | Finite (game, scope, found, period), _ -> about game (quotient game scope found period)
  | Algebraic (game, rule, _), _ -> about game (Rule rule)
  | Infinite (game, _, base, step, against, outcome), Checker.Of_a_game (WholeGame.Infinite_certificate rule) ->
      about game (Infinity { rule; witness = [ base; step; against ]; outcome })
  | Infinite _, _ -> invalid_arg "a verdict of infinity comes from a certificate of infinity"
  | Position (game, heaps, outcome, value), _ -> about game (One_position { heaps; outcome; value })
  | Partly_listed (game, partial, heaps, outcome, value), _ ->
      about ~partial game (One_position { heaps; outcome; value })
  | All_sizes _, _ -> invalid_arg "a theorem for all sizes is taken apart by Rules_theorem"

(* The options of a listed heap, each once and in order, with their parts in order and without heap 0. *)
let in_order options =
  let parts option = List.sort Int.compare (List.filter (( <> ) 0) (List.rev_map Number.to_int option)) in
  List.sort_uniq (List.compare Int.compare) (List.rev_map parts options)
