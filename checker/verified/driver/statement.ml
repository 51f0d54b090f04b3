(* A theorem in full, for the page and for --statement. It follows the sentence, and does not repeat it. *)

open Printf
open Layout
open Theorem

(* The game *)

let misere_play =
  Paragraph
    "A position is a sum of heaps, and a move replaces one heap. Whoever moves last loses. A position is P if the \
     player to move loses, and N if that player wins."

let digits code =
  let head, cycle = Code.normal_form code in
  let repeats = cycle <> [| Code.nothing |] in
  let shown = if repeats then Array.append head cycle else head in
  [
    Paragraph "A move takes some tokens from a heap, and leaves the rest as a number of non-empty heaps.";
    table [ "tokens taken"; "heaps left" ] (Array.length shown) (fun j -> [ string_of_int j; Code.in_words shown.(j) ]);
    (if repeats then
     paragraph "For all j ≥ %d, the row for j + %d tokens is that for j." (Array.length head) (Array.length cycle)
    else Paragraph "No move takes more.");
  ]

(* A heap with more items than this has several rows. *)
let items_in_a_row = 500

(* A table of the heaps below [count], each with its items. One that has none is left out. *)
let by_heap labels head count items =
  let rows heap =
    let row group = [ Naming.heap labels (Number.natural heap); String.concat ", " group ] in
    Seq.map row (List.to_seq (Long_list.groups items_in_a_row (items heap)))
  in
  Table ([ "heap"; head ], Seq.flat_map rows (indices count))

let moves { labels; partial; _ } heaps =
  let heaps = Array.of_list heaps in
  let is_partial = Array.make (Array.length heaps) false in
  Array.iter (fun heap -> is_partial.(heap) <- true) partial;
  let options heap =
    match (Long_list.map (Naming.position labels) (in_order heaps.(heap)), is_partial.(heap)) with
    | [], false -> [ "none" ]
    | [], true -> [ "none listed"; "and perhaps more" ]
    | listed, false -> listed
    | listed, true -> Long_list.append listed [ "and perhaps more" ]
  in
  by_heap labels "options" (Array.length heaps) options

let listed_game theorem heaps =
  let partly =
    Paragraph
      "The game is listed only in part. The theorem holds for every game that has positions of these names, each with \
       the options listed, and with no other unless they end in \"and perhaps more\"."
  in
  (if theorem.partial = [||] then [] else [ partly ])
  @ [
      Paragraph
        "The theorem is about these moves, whatever the game is called. The first heap is the empty one, and the \
         option 0 leaves nothing.";
      moves theorem heaps;
    ]

let game theorem =
  Heading "The game" :: misere_play
  :: (match theorem.game with Spec.Listed heaps -> listed_game theorem heaps | code -> digits code)

(* Monoids *)

(* Above this order a table has only the generators' columns. *)
let largest_whole_table = 100

(* The names of some elements, in the order of their words. *)
let in_set (presented : Generated.t) names elements =
  let places = List.sort_uniq Int.compare (Array.to_list (Array.map (Array.get presented.place) elements)) in
  if places = [] then [ "none" ] else Long_list.map (fun place -> names.(presented.elements.(place))) places

let presentation monoid (presented : Generated.t) names =
  if presented.generators = [||] then [ Paragraph "The monoid has only the identity, 1." ]
  else
    [
      Paragraph "The monoid is commutative, and its identity is 1. It has the generators";
      Items (in_set presented names presented.generators);
      Paragraph "and the relations";
      Items (Presentation.relations monoid presented);
    ]

let products (monoid : Generated.monoid) (presented : Generated.t) names =
  let is_whole = monoid.order <= largest_whole_table in
  let columns = Array.to_list (if is_whole then presented.elements else presented.generators) in
  let row place =
    let x = presented.elements.(place) in
    names.(x) :: string_of_int x :: Long_list.map (fun y -> names.((monoid.row y).(x))) columns
  in
  [
    Heading "The multiplication table";
    paragraph "Each row has an element, its number in the file, and its products with %s."
      (if is_whole then "all the elements" else "the generators, which determine all other products");
    table ("×" :: "no." :: Long_list.map (Array.get names) columns) monoid.order row;
  ]

(* Finite quotients *)

(* The heaps from [first] on, as papers print them. A row is a period, or else a multiple or a divisor of it if one
   fits. *)
let grid ~head ~first period cells =
  let length = match period with Some (_, length) -> length | None -> 10 in
  let fits width = width mod length = 0 || length mod width = 0 in
  let best_first = [ 12; 10; 14; 15; 16; 9; 8; 18; 20; 11; 13; 17; 7 ] in
  let widths = if length >= 6 && length <= 20 then [ length ] else best_first in
  let width = Option.value (List.find_opt fits widths) ~default:10 in
  let rows = Array.of_list (Long_list.groups width cells) in
  let heads = List.init (min width (List.length cells)) (fun column -> string_of_int (column + first)) in
  table (head :: heads) (Array.length rows) (fun row -> sprintf "%d+" (row * width) :: rows.(row))

let pretending { game; labels; _ } names values period =
  let row heap = [ Naming.heap labels (Number.natural heap); names.(values.(heap)) ] in
  let last = Array.length values - 1 in
  [
    Heading "The values of the heaps";
    (match game with
    | Spec.Listed _ -> table [ "heap"; "value" ] (last + 1) row
    | _ -> grid ~head:"heap" ~first:1 period (List.init last (fun heap -> names.(values.(heap + 1)))));
    (match period with
    | Some (start, length) -> paragraph "For all n ≥ %d, heap n + %d has the value of heap n." start length
    | None -> Paragraph "Nothing is stated of any other heap.");
  ]

let monoid_and_p_set monoid presented names p_set =
  [
    Heading "The quotient";
    Paragraph
      "Each heap has a value in a monoid, and the value of a position is the product of its heaps' values. Two \
       positions have the same value exactly when they have the same outcome in every sum with the heaps covered.";
  ]
  @ presentation monoid presented names
  @ [ Paragraph "A position is P exactly when its value is in the P-set:"; Items (in_set presented names p_set) ]

let quotient theorem monoid p_set values period =
  let presented = Presentation.of_values monoid values in
  let names = Presentation.names presented in
  monoid_and_p_set monoid presented names p_set
  @ pretending theorem names values period
  @ products monoid presented names

(* Algebraic rules *)

let algebraic (rule : Spec.rule) =
  let monoid = Generated.of_rule rule and values = Number.to_ints rule.rule_values in
  let weights = Array.of_list rule.rule_weights and reaches = Array.of_list rule.rule_reaches in
  let presented = Presentation.of_values monoid values in
  let names = Presentation.names presented and p_sets = Array.of_list rule.rule_p_sets in
  let number = Number.to_string in
  let heap n = [ string_of_int n; names.(values.(n)); number weights.(n); number reaches.(n) ] in
  let p_set lead =
    [
      sprintf "%d%s" lead (if lead = Array.length p_sets - 1 then " or more" else "");
      String.concat ", " (in_set presented names (Number.to_ints p_sets.(lead)));
    ]
  in
  [
    Heading "The rule";
    Paragraph "Each heap has a value in a monoid, a weight and a reach.";
    table [ "heap"; "value"; "weight"; "reach" ] (Array.length values) heap;
    paragraph
      "For all n ≥ %s, heap n + %s has the value of heap n, and %s more weight. It also has that much more reach, \
       except that a reach of 0 stays 0."
      (number rule.rule_start) (number rule.rule_period) (number rule.rule_step);
    Paragraph
      "The value of a position is the product of its heaps' values. Its lead is the reach of its largest heap less \
       the weights of all its other heaps, or 0 if that is negative. It is P exactly when its value is in the P-set \
       of its lead.";
    table [ "lead"; "P-set" ] (Array.length p_sets) p_set;
  ]
  @ presentation monoid presented names @ products monoid presented names

(* Proofs of infinity *)

let infinity labels (rule : Infinite.infinite_certificate) =
  let maps = Array.to_list (Array.map Number.to_ints (Array.of_list rule.infinite_maps)) in
  let outcomes = Array.of_list rule.infinite_outcomes in
  let low = Number.to_signed rule.infinite_low and high = Number.to_signed rule.infinite_high in
  let context (heaps, state) = [ Naming.position labels (Long_list.map Number.to_int heaps); Number.to_string state ] in
  let repeatable { Infinite.which_heap; map_index; own_weight } =
    [ Naming.heap labels which_heap; "m" ^ Number.to_string map_index; string_of_int (Number.to_signed own_weight) ]
  in
  let state s =
    let letters = String.concat "" (Long_list.map (fun is_p -> if is_p then "P" else "N") outcomes.(s)) in
    string_of_int s :: letters :: Long_list.map (fun map -> string_of_int map.(s)) maps
  in
  [
    Heading "Why the quotient is infinite";
    Paragraph
      "Of the positions in the sentence, any two with j = 0 have different outcomes in some sum. So the partial \
       quotient that the sentence names is infinite, and so are every later one and the quotient of the whole game.";
    Heading "The rule";
    Paragraph
      "The rule gives the outcome of every position that is one context plus any number of repeatable heaps. To find \
       the position's state, start from the state of its context, and apply the map of each repeatable heap in any \
       order. Its weight is the sum of the weights of its repeatable heaps. The context 0 is the empty position.";
    Table ([ "context"; "state" ], Seq.map context (List.to_seq rule.infinite_contexts));
    Table ([ "repeatable heap"; "map"; "weight" ], Seq.map repeatable (List.to_seq rule.infinite_heaps));
    paragraph
      "Each state has its outcomes for the weights from %d to %d, and its image under each map. A weight below %d \
       counts as %d, and one above %d as %d."
      low high low low high high;
    table ("state" :: "outcomes" :: List.init (List.length maps) (sprintf "m%d")) (Array.length outcomes) state;
  ]

(* Single positions *)

let one_position value =
  let nim_heap v = paragraph "Its value means that it is P beside a Nim heap of size %s." (Number.to_string v) in
  Heading "The position"
  :: Paragraph "The sentence gives it, with k×h for k copies of heap h. Nothing is stated of any other position."
  :: Option.to_list (Option.map nim_heap value)

(* What is not proved *)

(* They stand apart from the moves, since the theorem of a partial listing rests on the names that are there. *)
let aliases (labels : Naming.t) =
  let quoted heap = Long_list.map Text.quoted labels.aliases.(heap) in
  if Array.for_all (( = ) []) labels.aliases then []
  else
    [
      Paragraph "The file gives some heaps further names. They have not been checked, and nothing is stated of them.";
      by_heap labels "also called" (Array.length labels.aliases) quoted;
    ]

let of_the_letters = "The letters and the relations are worked out from the proved table."
let of_the_fingerprint = "The fingerprint is worked out from the theorem, by code of which nothing is proved."

let unproved { game; claim; labels; _ } =
  let of_game =
    match game with
    | Spec.Listed _ ->
        [
          "A title and the names of heaps are the file's own words. That these moves are those of the game you mean \
           has not been checked.";
        ]
    | _ -> []
  in
  let period = "The period is proved to be one, but neither it nor its start to be the least." in
  let of_claim =
    match claim with
    | Quotient { period = Some _; _ } | Rule _ -> [ of_the_letters; period ]
    | Quotient _ -> [ of_the_letters ]
    | Infinity _ -> [ "An earlier partial quotient may be infinite too." ]
    | One_position _ -> []
  in
  [ Heading "Printed, but not proved"; Paragraph (String.concat " " (of_game @ of_claim @ [ of_the_fingerprint ])) ]
  @ aliases labels

let blocks theorem =
  let claim =
    match theorem.claim with
    | Quotient { monoid; p_set; values; period } -> quotient theorem monoid p_set values period
    | Rule rule -> algebraic rule
    | Infinity { rule; _ } -> infinity theorem.labels rule
    | One_position { value; _ } -> one_position value
  in
  game theorem @ claim @ unproved theorem
