(* The keys of a certificate for all sizes, and all that makes one malformed. *)

open Json

(* [labels] has only the title. *)
type t = { certificate : AllSizes.rules_certificate; names : Written_rules.names; labels : Naming.t }

(* What the values of a function are. Elements are below an order. *)
type range = Sets | Numbers | Elements of int

let most_ranks = 8
let is_below bound n = Number.is_small n && Number.to_int n < bound

let digits = function
  | String "binary" -> Spec.Binary
  | String "fibonacci" -> Spec.Fibonacci
  | _ -> malformed "expected \"binary\" or \"fibonacci\""

let formula read digits parameters json =
  let source = Tokens.of_string (string json) in
  let found = read { Notation.source; digits; variable = Written_rules.parameter parameters; nesting = 0 } in
  Tokens.expect source "";
  found

let values range json =
  let values = list natural json in
  let require_below bound =
    if not (List.for_all (is_below bound) values) then malformed "the values must be below %d" bound
  in
  (match range with Sets -> require_below 2 | Elements order -> require_below order | Numbers -> ());
  values

let table range digits parameters json =
  let members = fields [ "listed"; "period"; "step" ] json in
  let listed = field members "listed" (values range) in
  let period = field members "period" natural and step = field members "step" natural in
  if digits <> Spec.Binary then malformed "a table needs binary digits";
  if Array.length parameters <> 1 then malformed "a table needs a kind with one argument";
  if period = N0 || not (is_below (List.length listed + 1) period) then
    malformed "the period must be from 1 to the length of the list";
  if step <> N0 && range <> Numbers then malformed "the step must be 0";
  Spec.By_table (listed, period, step)

let automaton range parameters json =
  let members = fields [ "next"; "output" ] json in
  let next = field members "next" (list (list natural)) and outputs = field members "output" (values range) in
  let states = List.length outputs and letters = 1 lsl Array.length parameters in
  if states = 0 then malformed "the automaton has no state";
  if List.length next <> states then malformed "the automaton must have a row for each output";
  if List.exists (fun row -> List.length row <> letters) next then malformed "each row must have %d states" letters;
  if not (List.for_all (List.for_all (is_below states)) next) then
    malformed "a row names a state past the automaton's %d" states;
  if List.hd (List.hd next) <> N0 then malformed "leading zeros must lead from state 0 to state 0";
  Spec.By_automaton (next, outputs)

let spelling range digits parameters json =
  match (json, range) with
  | String _, Sets -> Spec.By_condition (formula Notation.condition digits parameters json)
  | String _, Numbers -> Spec.By_term (formula Notation.term digits parameters json)
  | String _, Elements _ -> malformed "a formula cannot give elements"
  | Object members, _ when List.mem_assoc "listed" members -> table range digits parameters json
  | _ -> automaton range parameters json

(* An object with a member for each kind. [read] is given the kind's parameters. *)
let by_kind (names : Written_rules.names) read json =
  let members = fields (Array.to_list names.kinds) json in
  Array.to_list (Array.map2 (fun kind parameters -> field members kind (read parameters)) names.kinds names.parameters)

let ranks digits names json =
  let ranks = by_kind names (fun parameters -> list (formula Notation.term digits parameters)) json in
  match List.sort_uniq Int.compare (List.rev_map List.length ranks) with
  | [ count ] -> if 1 <= count && count <= most_ranks then ranks else malformed "a list has 1 to %d terms" most_ranks
  | _ -> malformed "the lists are not equally long"

let model json =
  if Syntax.format json <> "misere-quotient" then malformed "expected the certificate of a finite quotient";
  let model = Syntax.finite json in
  match model.finite_game with
  | Listed options when List.compare_lengths options model.finite_pretending = 0 -> model
  | _ -> malformed "there must be a listed game, and a value for its every heap"

let quotient digits names json =
  let members = fields [ "pretending"; "model" ] json in
  let model = field members "model" model in
  (field members "pretending" (by_kind names (spelling (Elements (List.length model.finite_table)) digits)), model)

let claims = [ "quotient"; "values"; "firm"; "misere"; "normal"; "differ" ]

let require_support members (book : Spec.rule_book) =
  let has key = List.mem_assoc key members in
  let splits = List.exists (function Spec.Arrow (_, _, _ :: _ :: _, _) -> true | _ -> false) book.lines in
  if not (List.exists has claims) then malformed "the file makes no claim";
  if has "firm" && not (has "values") then malformed "\"firm\" needs \"values\"";
  if has "misere" && splits && not (has "quotient" || has "firm") then
    malformed "\"misere\" needs \"quotient\" or \"firm\", since a move splits";
  if has "normal" && splits && not (has "values") then malformed "\"normal\" needs \"values\", since a move splits";
  if has "differ" && not (has "misere" && has "normal") then malformed "\"differ\" needs \"misere\" and \"normal\""

let read json =
  let members = fields [ "format"; "version"; "rules"; "digits"; "ranks" ] ~optional:("title" :: claims) json in
  let digits = field members "digits" digits in
  let book, names = field members "rules" (Written_rules.read digits) in
  let claim key range = optional_field members key (by_kind names (spelling range digits)) in
  require_support members book;
  let certificate =
    {
      AllSizes.stated_rules = book;
      stated_digits = digits;
      stated_ranks = field members "ranks" (ranks digits names);
      stated_quotient = optional_field members "quotient" (quotient digits names);
      stated_values = claim "values" Numbers;
      stated_firm = claim "firm" Sets;
      stated_misere = claim "misere" Sets;
      stated_normal = claim "normal" Sets;
      stated_differ = claim "differ" Sets;
    }
  in
  { certificate; names; labels = { Naming.none with title = Naming.title members } }
