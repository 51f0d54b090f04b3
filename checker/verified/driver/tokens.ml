(* The tokens of a line of rules or of a formula, and a place among them. *)

open Json

type t = { tokens : string array; mutable at : int }

let keywords = [ "and"; "or"; "not"; "in"; "if"; "where"; "abs"; "min"; "max"; "xor" ]
let pairs = [ "->"; "=="; "!="; "<="; ">="; "//" ]
let is_digit = function '0' .. '9' -> true | _ -> false
let is_in_a_word = function 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> true | _ -> false
let is_name token = token <> "" && is_in_a_word token.[0] && (not (is_digit token.[0])) && not (List.mem token keywords)

let of_string text =
  let size = String.length text in
  let rec end_of_word at = if at < size && is_in_a_word text.[at] then end_of_word (at + 1) else at in
  let length at =
    if is_in_a_word text.[at] then end_of_word at - at
    else if at + 1 < size && List.mem (String.sub text at 2) pairs then 2
    else if String.contains "(){},+-*%<>" text.[at] then 1
    else if text.[at] > '\127' then malformed "a character outside ASCII is no part of the notation"
    else malformed "%C is no part of the notation" text.[at]
  in
  let rec from at found =
    if at = size then List.rev found
    else if text.[at] = ' ' || text.[at] = '\t' then from (at + 1) found
    else
      let length = length at in
      from (at + length) (String.sub text at length :: found)
  in
  { tokens = Array.of_list (from 0 []); at = 0 }

(* The next token, or "" at the end. *)
let peek ?(ahead = 0) { tokens; at } = if at + ahead < Array.length tokens then tokens.(at + ahead) else ""
let advance source = source.at <- source.at + 1

let accept source token =
  let found = peek source = token in
  if found then advance source;
  found

let shown token =
  if token = "" then "the end"
  else if String.length token > 40 then Printf.sprintf "%S…" (String.sub token 0 40)
  else Printf.sprintf "%S" token

let unexpected source wanted = malformed "expected %s, and found %s" wanted (shown (peek source))
let expect source token = if not (accept source token) then unexpected source (shown token)

let name source =
  let token = peek source in
  if not (is_name token) then unexpected source "a name";
  advance source;
  token

let number source =
  let token = peek source in
  let is_decimal = token <> "" && String.for_all is_digit token && (token = "0" || token.[0] <> '0') in
  if not (is_decimal && String.length token <= 10 && Number.bits (Number.of_string token) <= 32) then
    unexpected source "a name, or a number below 2³² with no 0 in front";
  advance source;
  Number.of_string token

(* One item or more, with a token between them. *)
let separated source between read =
  let rec more items =
    let items = read () :: items in
    if accept source between then more items else List.rev items
  in
  more []
