(* A theorem for all sizes, as a sentence and as the text of its fingerprint. All of it but the names and the title
   comes from the verdict that the checker returned. *)

open Printf
open Spec

type t = { book : rule_book; digits : numeration; claims : claim list; names : Written_rules.names; labels : Naming.t }

(* A claim's function for one kind of heap. *)
type part = { kind : string; parameters : string array; spelling : spelling }

let parts { names; _ } spellings =
  let part index spelling = { kind = names.kinds.(index); parameters = names.parameters.(index); spelling } in
  List.mapi part spellings

let heap { kind; parameters; _ } = Formula_text.heap kind parameters
let monoid order product = Generated.of_quotient { order; product; p_set = []; pretending = Fun.id }

(* The sentence *)

(* Longer rules and formulas are left to the statement. Rules are measured with a space between any two tokens. *)
let longest_shown = 120
let counted count noun = sprintf "%d %s%s" count noun (if count = 1 then "" else "s")

let game { book; names; labels; _ } =
  let lines = Formula_text.of_lines ~gap:"" names book in
  let length = String.length (String.concat "" (Formula_text.of_lines ~gap:" " names book)) in
  (if length <= longest_shown then "[" ^ String.concat "; " lines ^ "]"
  else if List.length lines = 1 then "of the stated rule"
  else sprintf "of the %d stated rules" (List.length lines))
  ^ Sentence.label labels

(* A formula, or else [lead] and what gives the function. *)
let given theorem ~lead { parameters; spelling; _ } =
  let shown text = if String.length text <= longest_shown then text else lead ^ "given by the stated formula" in
  match spelling with
  | By_condition c -> shown (Formula_text.of_condition ~gap:"" parameters c)
  | By_term t -> shown (Formula_text.of_term ~gap:"" parameters t)
  | By_table (entries, period, step) ->
      sprintf "%sgiven by a table with period %s%s from %d" lead (Number.to_string period)
        (if step = N0 then "" else " and step " ^ Number.to_string step)
        (List.length entries - Number.to_int period)
  | By_automaton (_, outputs) ->
      sprintf "%sgiven by an automaton of %s%s" lead
        (counted (List.length outputs) "state")
        (if theorem.digits = Fibonacci then " on Fibonacci digits" else "")

let claim theorem claimed =
  let each spellings say = String.concat ", and " (Long_list.map say (parts theorem spellings)) in
  let value part = given theorem ~lead:"" part in
  let member part = given theorem ~lead:"it is in the set " part in
  let exactly_when set words = each set (fun part -> sprintf "%s %s exactly when %s" (heap part) words (member part)) in
  match claimed with
  | Has_quotient (order, _, p_set, elements) ->
      sprintf "the misère quotient has order %s and %s, and %s" (Number.to_string order)
        (counted (List.length p_set) "P-element")
        (each elements (fun part -> sprintf "the value of %s is %s" (heap part) (value part)))
  | Has_values values ->
      each values (fun part -> sprintf "the Grundy value of %s in normal play is %s" (heap part) (value part))
  | Is_tame (_, firm) -> "the game is tame, and " ^ exactly_when firm "is firm"
  | Misere_set set -> exactly_when set "alone is P in misère play"
  | Normal_set set -> exactly_when set "alone is P in normal play"
  | Differ_set set -> exactly_when set "alone has different outcomes in the two plays"

let sentence theorem =
  let claims = List.map (claim theorem) theorem.claims in
  sprintf "In the game %s, for all heaps: %s" (game theorem) (String.concat "; " claims)

(* The fingerprint *)

let encoding ({ book; digits; claims; names; _ } as theorem) =
  let text = Buffer.create 4096 in
  let add_line words = bprintf text "%s\n" (String.concat " " words) in
  let numbers = Long_list.map Number.to_string in
  let spelled { parameters; spelling; _ } =
    match spelling with
    | By_condition c -> [ "formula"; Formula_text.of_condition ~gap:" " parameters c ]
    | By_term t -> [ "formula"; Formula_text.of_term ~gap:" " parameters t ]
    | By_table (entries, period, step) -> "table" :: numbers (period :: step :: entries)
    | By_automaton (next, outputs) ->
        let state output row = String.concat " " (numbers (output :: row)) in
        "automaton" :: string_of_int (List.length outputs) :: Long_list.map2 state outputs next
  in
  let add_function key f = List.iter (fun part -> add_line (key :: part.kind :: spelled part)) (parts theorem f) in
  let add_claim = function
    | Has_quotient (order, product, p_set, elements) ->
        let { Generated.order; row } = monoid order product in
        add_line [ "order"; string_of_int order ];
        for x = 0 to order - 1 do
          add_line ("row" :: Array.to_list (Array.map string_of_int (row x)))
        done;
        add_line ("p_set" :: Long_list.map string_of_int (List.sort Int.compare (List.rev_map Number.to_int p_set)));
        add_function "quotient" elements
    | Has_values values -> add_function "values" values
    | Is_tame (_, firm) -> add_function "firm" firm
    | Misere_set set -> add_function "misere" set
    | Normal_set set -> add_function "normal" set
    | Differ_set set -> add_function "differ" set
  in
  add_line [ "misere-rules 1" ];
  List.iter (fun line -> add_line [ line ]) (Formula_text.of_lines ~gap:" " names book);
  add_line [ "digits"; (match digits with Binary -> "binary" | Fibonacci -> "fibonacci") ];
  List.iter add_claim claims;
  Buffer.contents text
