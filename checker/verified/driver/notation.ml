(* Reads terms and conditions, by the grammar of docs/formats/rules.md. *)

open Spec

(* [variable] gives the number of a name. [nesting] counts the brackets, "not" and signs around the place. *)
type context = { source : Tokens.t; digits : numeration; variable : string -> int; nesting : int }

let deepest = 100

(* The checker calls itself for each level of a tree, and a browser has little stack. *)
let tallest = 1_000
let most_bits = 1_024

let within_reach height =
  if height > tallest then Refusal.fail "a chain of operators is past the limit of %d" tallest;
  height

let nested context =
  if context.nesting = deepest then Json.malformed "brackets, \"not\" and signs nest more than %d deep" deepest;
  { context with nesting = context.nesting + 1 }

let between opening closing context read =
  Tokens.expect context.source opening;
  let inside = read (nested context) in
  Tokens.expect context.source closing;
  inside

(* Items with operators between them, which bind to the left. *)
let leftwards context operators read join =
  let rec more left =
    match List.assoc_opt (Tokens.peek context.source) operators with
    | None -> left
    | Some operator ->
        Tokens.advance context.source;
        more (join operator left (read context))
  in
  more (read context)

(* Terms *)

(* [constant] is the value of a term that has no variable. *)
type read_term = { term : term; constant : BinNums.coq_Z option; height : int }

let bits = function BinNums.Z0 -> 0 | Zpos size | Zneg size -> Number.bits (Npos size)
let is_small { constant; _ } = match constant with Some value -> bits value <= 32 | None -> false
let tallest_of = List.fold_left (fun most { height; _ } -> max most height) 0
let terms_of = Long_list.map (fun { term; _ } -> term)

let operated operator a b =
  match (a, b) with
  | Some a, Some b ->
      let value = operate operator a b in
      if bits value > most_bits then Refusal.fail "a constant is past the limit of %d binary digits" most_bits;
      Some value
  | _ -> None

let infix operator a b =
  (match (operator, b.constant) with
  | Times, _ when not (is_small a || is_small b) -> Json.malformed "one side of \"*\" must be a constant below 2³²"
  | (Over | Modulo), Some (Zpos _) when is_small b -> ()
  | (Over | Modulo), _ -> Json.malformed "\"//\" and \"%%\" need a positive constant below 2³² on their right"
  | _ -> ());
  {
    term = Infix (operator, a.term, b.term);
    constant = operated operator a.constant b.constant;
    height = within_reach (tallest_of [ a; b ] + 1);
  }

let call operator = function
  | first :: (_ :: _ as more) as all ->
      {
        term = Call (operator, first.term, terms_of more);
        constant = List.fold_left (fun value next -> operated operator value next.constant) first.constant more;
        height = within_reach (tallest_of all + 1);
      }
  | _ -> Json.malformed "\"min\", \"max\" and \"xor\" need two terms or more"

let rec sum context = leftwards context [ ("+", Plus); ("-", Minus) ] product infix
and product context = leftwards context [ ("*", Times); ("//", Over); ("%", Modulo) ] factor infix
and sums context = Tokens.separated context.source "," (fun () -> sum context)

and factor ({ source; _ } as context) =
  let around make f { term; constant; height } =
    { term = make term; constant = Option.map f constant; height = within_reach (height + 1) }
  in
  if Tokens.accept source "-" then around (fun t -> Negative t) BinInt.Z.opp (factor (nested context))
  else if Tokens.peek source = "(" then around (fun t -> Bracketed t) Fun.id (between "(" ")" context sum)
  else if Tokens.accept source "abs" then around (fun t -> Absolute t) BinInt.Z.abs (between "(" ")" context sum)
  else if Tokens.accept source "min" then call Minimum (between "(" ")" context sums)
  else if Tokens.accept source "max" then call Maximum (between "(" ")" context sums)
  else if Tokens.accept source "xor" then
    if context.digits = Binary then call Xor (between "(" ")" context sums)
    else Json.malformed "\"xor\" needs binary digits"
  else if Tokens.is_name (Tokens.peek source) then
    { term = Name (Number.unary (context.variable (Tokens.name source))); constant = None; height = 0 }
  else
    let n = Tokens.number source in
    { term = Numeral n; constant = Some (BinInt.Z.of_N n); height = 0 }

let term context = (sum context).term
let arguments context = terms_of (between "(" ")" context sums)

(* Conditions, each with its height *)

let comparators = [ ("==", Is); ("!=", Is_not); ("<", Below); ("<=", At_most); (">", Above); (">=", At_least) ]

(* Every condition has a comparator or "in", and no term has. *)
let opens_a_condition source =
  let rec from ahead depth =
    match Tokens.peek ~ahead source with
    | "(" -> from (ahead + 1) (depth + 1)
    | ")" -> depth > 1 && from (ahead + 1) (depth - 1)
    | "" -> false
    | token -> token = "in" || List.mem_assoc token comparators || from (ahead + 1) depth
  in
  Tokens.peek source = "(" && from 1 1

let comparison ({ source; _ } as context) =
  let first = sum context in
  let among make =
    Tokens.expect source "in";
    let members = between "{" "}" context sums in
    (make first.term (terms_of members), tallest_of (first :: members))
  in
  let rec chain links height =
    match List.assoc_opt (Tokens.peek source) comparators with
    | Some comparator ->
        Tokens.advance source;
        let next = sum context in
        chain ((comparator, next.term) :: links) (within_reach (max height next.height + 1))
    | None when links = [] -> Tokens.unexpected source "a comparison or \"in\""
    | None -> (Chain (first.term, List.rev links), height)
  in
  if Tokens.accept source "not" then among (fun t members -> Not_among (t, members))
  else if Tokens.peek source = "in" then among (fun t members -> Among (t, members))
  else chain [] first.height

let joined make (c, height) (d, other) = (make c d, within_reach (max height other + 1))

let rec any context = leftwards context [ ("or", fun c d -> Or (c, d)) ] all joined
and all context = leftwards context [ ("and", fun c d -> And (c, d)) ] single joined

and single context =
  let around make (c, height) = (make c, within_reach (height + 1)) in
  if Tokens.accept context.source "not" then around (fun c -> Not c) (single (nested context))
  else if opens_a_condition context.source then around (fun c -> Grouped c) (between "(" ")" context any)
  else comparison context

let condition context = fst (any context)
