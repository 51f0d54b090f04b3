(* Terms, conditions and lines of rules as text, from the trees that the checker returned. A tree keeps the brackets
   that were written. One that lacked a bracket would be given it here, so the text always means what the tree does. *)

open Spec

(* [gap] stands where people write no space, as after "(". The fingerprint has a space between any two tokens. *)
type writer = { text : Buffer.t; gap : string; variables : string array }

let add writer = Buffer.add_string writer.text

let between opening closing writer write =
  add writer (opening ^ writer.gap);
  write ();
  add writer (writer.gap ^ closing)

let separated writer separator write =
  List.iteri (fun index item ->
      if index > 0 then add writer separator;
      write item)

let listed opening closing writer write items =
  between opening closing writer (fun () -> separated writer (writer.gap ^ ", ") write items)

let applied writer name = listed (name ^ writer.gap ^ "(") ")" writer

(* An operator's token, and how tightly it binds if it stands between its terms. *)
let operator = function
  | Plus -> ("+", Some 0)
  | Minus -> ("-", Some 0)
  | Times -> ("*", Some 1)
  | Over -> ("//", Some 1)
  | Modulo -> ("%", Some 1)
  | Minimum -> ("min", None)
  | Maximum -> ("max", None)
  | Xor -> ("xor", None)

let comparator = function
  | Is -> "=="
  | Is_not -> "!="
  | Below -> "<"
  | At_most -> "<="
  | Above -> ">"
  | At_least -> ">="

(* Writes a term in a place that binds at [level]. *)
let rec term writer level t =
  match t with
  | Numeral n -> add writer (Number.to_string n)
  | Name variable -> add writer writer.variables.(Number.of_unary variable)
  | Negative t ->
      add writer ("-" ^ writer.gap);
      term writer 2 t
  | Absolute t -> applied writer "abs" (term writer 0) [ t ]
  | Bracketed t -> between "(" ")" writer (fun () -> term writer 0 t)
  | Infix (o, a, b) -> (
      match operator o with
      | name, None -> applied writer name (term writer 0) [ a; b ]
      | _, Some binds when binds < level -> term writer 0 (Bracketed t)
      | token, Some binds ->
          term writer binds a;
          add writer (" " ^ token ^ " ");
          term writer (binds + 1) b)
  | Call (o, first, more) -> (
      match operator o with
      | name, None -> applied writer name (term writer 0) (first :: more)
      | _ -> term writer level (List.fold_left (fun a b -> Infix (o, a, b)) first more))

let rec condition writer level c =
  let among t words members =
    term writer 0 t;
    listed (words ^ " {") "}" writer (term writer 0) members
  in
  let link (r, t) =
    add writer (" " ^ comparator r ^ " ");
    term writer 0 t
  in
  match c with
  | Chain (first, links) ->
      term writer 0 first;
      List.iter link links
  | Among (t, members) -> among t " in" members
  | Not_among (t, members) -> among t " not in" members
  | Not c ->
      add writer "not ";
      condition writer 2 c
  | Or (a, b) when level = 0 ->
      condition writer 0 a;
      add writer " or ";
      condition writer 1 b
  | And (a, b) when level <= 1 ->
      condition writer 1 a;
      add writer " and ";
      condition writer 2 b
  | Grouped c | ((Or _ | And _) as c) -> between "(" ")" writer (fun () -> condition writer 0 c)

let written ~gap variables write =
  let writer = { text = Buffer.create 80; gap; variables } in
  write writer;
  Buffer.contents writer.text

let of_term ~gap variables t = written ~gap variables (fun writer -> term writer 0 t)
let of_condition ~gap variables c = written ~gap variables (fun writer -> condition writer 0 c)

(* A kind with some arguments, such as its parameters. *)
let heap ?(gap = "") kind arguments =
  written ~gap [||] (fun writer -> applied writer kind (add writer) (Array.to_list arguments))

let arity (book : rule_book) kind = Number.of_unary (List.nth book.arities (Number.of_unary kind))

let of_lines ~gap (names : Written_rules.names) (book : rule_book) =
  let of_line line variables =
    let name kind = names.kinds.(Number.of_unary kind) in
    let left kind = heap ~gap (name kind) (Array.sub variables 0 (arity book kind)) in
    let part (kind, terms) = heap ~gap (name kind) (Array.map (of_term ~gap variables) (Array.of_list terms)) in
    match line with
    | Where (kind, c) -> left kind ^ " where " ^ of_condition ~gap variables c
    | Arrow (kind, _, sum, guard) ->
        let right = if sum = [] then "0" else String.concat " + " (List.map part sum) in
        left kind ^ " -> " ^ right ^ Option.fold guard ~none:"" ~some:(fun c -> " if " ^ of_condition ~gap variables c)
  in
  Long_list.map2 of_line book.lines (Array.to_list names.variables)
