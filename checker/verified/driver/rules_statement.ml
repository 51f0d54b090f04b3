(* A theorem for all sizes in full, for the page and for --statement. *)

open Layout
open Spec
open Rules_theorem

let game { book; names; _ } =
  let unknowns line variables =
    match line with
    | Arrow (kind, (S _ as count), _, _) ->
        String.concat ", " (Array.to_list (Array.sub variables (Formula_text.arity book kind) (Number.of_unary count)))
    | _ -> "none"
  in
  let row text unknowns = [ unknowns; text ] in
  let rows =
    Long_list.map2 row
      (Formula_text.of_lines ~gap:"" names book)
      (Long_list.map2 unknowns book.lines (Array.to_list names.variables))
  in
  [
    Heading "The game";
    Table ([ "unknowns"; "rule" ], List.to_seq rows);
    Paragraph
      "A heap is a kind with a natural number for each argument. It exists if it meets its kind's \"where\", if there \
       is one, and nothing is stated of any other. A rule with \"->\" gives a heap an option for each choice of \
       natural numbers for the unknowns that meets the condition and leaves only heaps that exist. The option 0 \
       leaves nothing. Terms and conditions mean what they do in Python, over all the integers.";
    Paragraph
      "A position is a sum of heaps, and a move replaces one heap by an option. Every play ends. Whoever moves last \
       loses in misère play, and wins in normal play. A position is P if the player to move loses, and N if that \
       player wins.";
  ]

(* Functions *)

let places = function
  | Binary -> "in binary"
  | Fibonacci -> "in places that are worth …, 8, 5, 3, 2, 1, with no two neighbouring digits 1"

(* [head] says what the function gives, and [shown] spells one of its values. *)
let of_a_kind digits head shown ({ parameters; spelling; _ } as part) =
  let formula text = [ Table ([ "heap"; head ], Seq.return [ heap part; text ]) ] in
  match spelling with
  | By_condition c -> formula ("if " ^ Formula_text.of_condition ~gap:"" parameters c)
  | By_term t -> formula (Formula_text.of_term ~gap:"" parameters t)
  | By_table (entries, period, step) ->
      let n = parameters.(0) and length = Number.to_int period in
      let start = List.length entries - length in
      [
        paragraph "For %s, this table has the entry of each %s. For all %s ≥ %d, the entry of %s + %d is that of %s%s."
          (heap part) n n start n length n
          (if step = N0 then "" else " plus " ^ Number.to_string step);
        Statement.grid ~head:n ~first:0 (Some (start, length)) (Long_list.map shown entries);
      ]
  | By_automaton (next, outputs) ->
      let next = Array.of_list next and outputs = Array.of_list outputs and arity = Array.length parameters in
      let column letter = String.init arity (fun index -> if (letter lsr index) land 1 = 1 then '1' else '0') in
      let row state = string_of_int state :: shown outputs.(state) :: List.map Number.to_string next.(state) in
      [
        paragraph
          "For %s, write %s %s, with any zeros in front. Start in state 0, and read from the highest place. The \
           column with the %s gives the next state, and the last state gives the answer."
          (heap part)
          (String.concat " and " (Array.to_list parameters))
          (places digits)
          (if arity = 1 then "digit" else "digits of a place, in that order,");
        table ("state" :: head :: List.init (1 lsl arity) column) (Array.length outputs) row;
      ]

let of_function theorem head shown f = List.concat_map (of_a_kind theorem.digits head shown) (parts theorem f)

let of_set theorem heading words set =
  Heading heading :: Paragraph words
  :: of_function theorem "in the set" (fun n -> if n = BinNums.N0 then "no" else "yes") set

(* Claims *)

let quotient theorem monoid p_set elements =
  let values = function By_table (values, _, _) | By_automaton (_, values) -> Number.to_ints values | _ -> [||] in
  let presented = Presentation.of_values monoid (Array.concat (Long_list.map values elements)) in
  let names = Presentation.names presented in
  List.concat_map Fun.id
    [
      Statement.monoid_and_p_set monoid presented names (Number.to_ints p_set);
      [ Heading "The values of the heaps" ];
      of_function theorem "value" (fun x -> names.(Number.to_int x)) elements;
      Statement.products monoid presented names;
    ]

let claim theorem = function
  | Has_quotient (order, product, p_set, elements) -> quotient theorem (monoid order product) p_set elements
  | Has_values values ->
      Heading "Grundy values in normal play"
      :: Paragraph
           "The value of a sum is the xor of its heaps' values, and that of a heap is the least natural number that no \
            option has. In normal play a sum is P exactly when its value is 0."
      :: of_function theorem "value" Number.to_string values
  | Is_tame (_, firm) ->
      of_set theorem "The firm heaps"
        "The game is tame. In misère play a sum with a heap in this set is P exactly when its Grundy value is 0, and \
         any other sum exactly when its Grundy value is 1."
        firm
  | Misere_set set ->
      of_set theorem "Single heaps in misère play"
        "In misère play a heap alone is P exactly when it is in this set." set
  | Normal_set set ->
      of_set theorem "Single heaps in normal play"
        "In normal play a heap alone is P exactly when it is in this set." set
  | Differ_set set ->
      of_set theorem "Where the two plays differ"
        "A heap alone is P in one play and N in the other exactly when it is in this set." set

let unproved { claims; _ } =
  let has_quotient = List.exists (function Has_quotient _ -> true | _ -> false) claims in
  let sentences =
    [
      "A title and the names of kinds and variables are the file's own words. That these rules are those of the game \
       you mean has not been checked. No period, start or automaton is proved to be the least.";
    ]
    @ (if has_quotient then [ Statement.of_the_letters ] else [])
    @ [ Statement.of_the_fingerprint ]
  in
  [ Heading "Printed, but not proved"; Paragraph (String.concat " " sentences) ]

let blocks theorem =
  List.concat_map Fun.id [ game theorem; List.concat_map (claim theorem) theorem.claims; unproved theorem ]
