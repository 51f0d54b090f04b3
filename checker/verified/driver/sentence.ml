(* A verdict in one sentence, without its full stop. It is spelled from nothing but the value that the checker
   returned, and the labels, which are always in quotes. *)

open Printf
open Spec

let number = Number.to_string

let label (labels : Naming.t) =
  match labels.title with Some title -> sprintf " (which the file labels %s)" (Text.quoted title) | None -> ""

(* The heaps of a listing. A count leaves out the empty one. *)
let extent (labels : Naming.t) options =
  match (labels.by_name, List.length options - 1) with
  | false, last -> sprintf "heaps 0 to %d" last
  | true, 1 -> "1 heap"
  | true, count -> sprintf "%d heaps" count

let game (labels : Naming.t) = function
  | Listed options ->
      sprintf "the listed game %s %s%s" (if labels.by_name then "of" else "on") (extent labels options) (label labels)
  | code -> Code.spell code

let partial_listing labels = function
  | Listed options -> sprintf "the partial listing of %s%s" (extent labels options) (label labels)
  | code -> game labels code

let scope labels g s =
  match (g, s) with
  | Listed _, All_heaps -> "all sums of these heaps"
  | _, All_heaps -> "all heaps"
  | _, Heaps_up_to last -> Naming.heaps_up_to labels last

let partial_quotient (labels : Naming.t) g last =
  if labels.by_name then sprintf "of the %s, in %s," (Naming.heaps_up_to labels last) (game labels g)
  else sprintf "Q%s of %s" (number last) (game labels g)

let period = function
  | No_period_claimed -> ""
  | Period (start, length) -> sprintf ", with period %s from heap %s" (number length) (number start)

let solved labels heaps o v =
  sprintf "%s %sis %s"
    (if heaps = [] then "the empty position" else "the position " ^ Naming.sum labels heaps)
    (match v with Some v -> sprintf "has misère Grundy value %s and " (number v) | None -> "")
    (match o with Outcome_P -> "P: the player to move loses" | Outcome_N -> "N: the player to move wins")

let verdict labels v =
  let game = game labels and position heaps = Naming.position labels (Long_list.map Number.to_int heaps) in
  match v with
  | Finite (g, s, quotient, p) ->
      let p_count = List.length quotient.p_set in
      sprintf "The %smisère quotient of %s, for %s, has order %s and %d P-element%s%s"
        (if s = All_heaps then "" else "partial ")
        (game g) (scope labels g s) (number quotient.order) p_count
        (if p_count = 1 then "" else "s")
        (period p)
  | Algebraic (g, _, infinite) ->
      sprintf "The stated rule gives the misère outcome of every position of %s, for all heaps%s" (game g)
        (if infinite then ", and the game's misère quotient is infinite" else "")
  | Infinite (g, n, base, step, against, o) ->
      sprintf "The misère quotient %s is infinite: for all i ≥ j ≥ 0, %si·(%s) + j·(%s) is %s exactly when i = j"
        (partial_quotient labels g n)
        (if base = [] then "" else position base ^ " + ")
        (position step) (position against)
        (match o with Outcome_P -> "a P-position" | Outcome_N -> "an N-position")
  | Position (g, heaps, o, v) -> sprintf "In misère play of %s, %s" (game g) (solved labels heaps o v)
  | Partly_listed (g, _, heaps, o, v) ->
      sprintf
        "In misère play of every game that agrees with %s, %s; that the listing agrees with the rules is taken on \
         trust"
        (partial_listing labels g) (solved labels heaps o v)
  | All_sizes _ -> invalid_arg "a theorem for all sizes is spelled by Rules_theorem"
