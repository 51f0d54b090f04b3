(* Reads the lines of a game's rules. The checker knows kinds and variables by number, so their names are kept apart. *)

open Json

(* [parameters] has the names for each kind, and [variables] those for each line that is not empty. *)
type names = { kinds : string array; parameters : string array array; variables : string array array }

let most_lines = 1_000
let longest_line = 100_000
let most_arguments = 8
let most_variables = 64
let most_parts = 64

let place_of names name =
  let rec from place =
    if place = Array.length names then None else if names.(place) = name then Some place else from (place + 1)
  in
  from 0

let parameter names name =
  match place_of names name with Some place -> place | None -> malformed "%s is not a parameter" (Tokens.shown name)

let tokens line =
  if String.length line > longest_line then malformed "the line has more than %d bytes" longest_line;
  let is_control code = code <> Char.code '\t' && Text.is_control code in
  if List.exists is_control (Option.get (Text.characters line)) then malformed "the line holds a control character";
  Tokens.of_string (List.hd (String.split_on_char '#' line))

(* A line whose left side has been read. *)
type begun = { number : int; kind : string; left : string array; source : Tokens.t }

let in_line number read =
  try read () with Refusal.Not_checked reason -> Refusal.fail "%s, in line %d" reason number

let begin_line number line =
  let source = tokens line in
  if Tokens.peek source = "" then None
  else
    let kind = Tokens.name source in
    Tokens.expect source "(";
    let left = Tokens.separated source "," (fun () -> Tokens.name source) in
    Tokens.expect source ")";
    if List.length left > most_arguments then
      malformed "%s has more than %d arguments" (Tokens.shown kind) most_arguments;
    if List.length (List.sort_uniq compare left) < List.length left then malformed "a name stands twice on the left";
    Some { number; kind; left = Array.of_list left; source }

(* The line, and the names of its variables. *)
let finish_line digits kinds parameters { kind; left; source; _ } =
  let number_of kind count =
    match place_of kinds kind with
    | None -> malformed "%s stands on the left of no line" (Tokens.shown kind)
    | Some place when Array.length parameters.(place) = count -> Number.unary place
    | Some place ->
        let at_first = Array.length parameters.(place) in
        malformed "%s has %d arguments here, and %d at first" (Tokens.shown kind) count at_first
  in
  let kind = number_of kind (Array.length left) and variables = ref left in
  let variable name =
    if place_of !variables name = None then variables := Array.append !variables [| name |];
    if Array.length !variables > most_variables then
      Refusal.fail "the number of variables is past the limit of %d" most_variables;
    parameter !variables name
  in
  let context = { Notation.source; digits; variable; nesting = 0 } in
  let part () =
    let kind = Tokens.name source in
    let arguments = Notation.arguments context in
    (number_of kind (List.length arguments), arguments)
  in
  let arrow () =
    Tokens.expect source "->";
    let sum = if Tokens.accept source "0" then [] else Tokens.separated source "+" part in
    if List.length sum > most_parts then Refusal.fail "the number of heaps in a sum is past the limit of %d" most_parts;
    let guard = if Tokens.accept source "if" then Some (Notation.condition context) else None in
    Spec.Arrow (kind, Number.unary (Array.length !variables - Array.length left), sum, guard)
  in
  let where () = Spec.Where (kind, Notation.condition { context with variable = parameter left }) in
  let line = if Tokens.accept source "where" then where () else arrow () in
  Tokens.expect source "";
  let not_a_kind name = if Array.mem name kinds then malformed "%s is both a kind and a variable" (Tokens.shown name) in
  Array.iter not_a_kind !variables;
  (line, !variables)

let read digits json =
  let texts = list string json in
  if List.length texts > most_lines then malformed "the rules have more than %d lines" most_lines;
  let begin_at index text = in_line (index + 1) (fun () -> begin_line (index + 1) text) in
  let begun = List.filter_map Fun.id (List.mapi begin_at texts) in
  let add firsts line = if List.exists (fun first -> first.kind = line.kind) firsts then firsts else line :: firsts in
  let firsts = Array.of_list (List.rev (List.fold_left add [] begun)) in
  let kinds = Array.map (fun { kind; _ } -> kind) firsts and parameters = Array.map (fun { left; _ } -> left) firsts in
  let finish line = in_line line.number (fun () -> finish_line digits kinds parameters line) in
  let lines, variables = List.split (Long_list.map finish begun) in
  let limited = List.filter_map (function Spec.Where (kind, _) -> Some (Number.of_unary kind) | _ -> None) lines in
  if List.length limited = List.length lines then malformed "the rules have no line with \"->\"";
  Long_list.runs (List.sort Int.compare limited)
  |> List.iter (fun (kind, times) ->
         if times > 1 then malformed "%s has a second line with \"where\"" (Tokens.shown kinds.(kind)));
  let arities = Array.to_list (Array.map (fun names -> Number.unary (Array.length names)) parameters) in
  ({ Spec.arities; lines }, { kinds; parameters; variables = Array.of_list variables })
