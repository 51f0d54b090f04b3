(* Why a file is not accepted, in words. The checker gives a text, and a number for each # in it. It knows positions
   only by their places in the file, so they are looked up here. Nothing is proved of any of this. *)

open Printf

(* [spell] is given the text before a #, and its number. *)
let fill spell text numbers =
  let rec from pieces numbers =
    match (pieces, numbers) with
    | piece :: (_ :: _ as later), n :: numbers -> piece ^ spell piece n ^ from later numbers
    | _ -> String.concat "#" pieces
  in
  from (String.split_on_char '#' text) numbers

let starts_with_any prefixes text = List.exists (fun prefix -> String.starts_with ~prefix text) prefixes
let names_a_heap before = String.ends_with ~suffix:" heap " before

(* A malformed file is mended by places, and its fault may be in the embedded certificate or the one around it. *)
let refusal ~(labels : Naming.t) ~(embedded : Naming.t option) =
  let by_name = labels.by_name || (Option.value embedded ~default:Naming.none).by_name in
  fill (fun before -> if by_name && names_a_heap before then Naming.at_place else Number.to_string)

let nth items index = List.nth items (Number.to_int index)

(* The heap of a record plus those of its ancestors, whose parents the checker has found to be earlier records. *)
let of_record labels (file : Finite.finite_certificate) index =
  let records = Array.of_list file.finite_records in
  let rec from index heaps =
    let { Records.parent; heap; _ } = records.(Number.to_int index) in
    let heaps = Naming.heap labels heap :: heaps in
    match parent with Some parent -> from parent heaps | None -> List.rev heaps
  in
  String.concat " + " (from index [])

let condition = function
  | Counterexample.Ends _ -> "the ends condition fails: "
  | P _ -> "the P-condition fails: "
  | N _ -> "the N-condition fails: "

let of_fault labels fault =
  let position heaps = if heaps = [] then "the empty position" else Naming.position labels heaps in
  condition fault
  ^
  match fault with
  | Ends heaps -> sprintf "the file calls %s P, but it has no move" (position heaps)
  | P (heaps, option) -> sprintf "the file calls both %s and its option %s P" (position heaps) (position option)
  | N heaps -> sprintf "the file calls %s N, but calls none of its options P" (position heaps)

(* A reason that names a position, in place of one that has only a record, a value or a state. *)
let with_position labels certificate text numbers =
  let starts prefix = String.starts_with ~prefix text in
  let wanted fault = starts (condition fault) in
  let fails_n format = ksprintf (fun words -> Some ("the N-condition fails: " ^ words)) format in
  match (certificate, text, numbers) with
  | WholeGame.Finite_certificate file, "the N-condition fails: record # is not in P and has no move into P", [ k ] ->
      let position = of_record labels file k in
      fails_n "position %s (record %s) is not in P and has no move into P" position (Number.to_string k)
  | Finite_certificate file, "the N-condition fails: record # is not the record of its position", [ k ] ->
      fails_n "record %s is not the record of its position, %s" (Number.to_string k) (of_record labels file k)
  | Finite_certificate file, "the N-condition fails: no record subsumes the sum of record # and heap #", [ k; heap ] ->
      fails_n "no record subsumes position %s + %s" (of_record labels file k) (Naming.heap labels heap)
  | Finite_certificate file, _, _ when starts "the P-condition" ->
      Option.map (of_fault labels) (Counterexample.in_quotient ~wanted file)
  | Algebraic_certificate (game, rule), _, largest :: _ when starts "the rule contradicts itself" ->
      Option.map (of_fault labels) (Counterexample.in_rule ~largest:(Number.to_int largest) game rule)
  | Infinite_certificate file, _, _ when starts_with_any [ "the ends "; "the P-condition"; "the N-condition" ] text ->
      Option.map (of_fault labels) (Counterexample.in_counting_rule ~wanted file)
  | _ -> None

(* The same for a strategy. One that proves a value above 0 is of a larger game than the file's, and is left alone. *)
let in_a_strategy labels (file : OnePosition.position_certificate) text =
  match (file.position_evidence, file.position_value) with
  | By_strategy rows, (None | Some N0) when starts_with_any [ "the P-condition"; "the N-condition" ] text ->
      Option.map (of_fault labels) (Counterexample.in_strategy file.position_game rows file.position_heaps)
  | _ -> None

let of_a_search labels (search : Search.search) index =
  let heaps, forms = nth search.search_p_positions index in
  let form f = "form " ^ Number.to_string f in
  match Long_list.append (Long_list.map (Naming.heap labels) heaps) (Long_list.map form forms) with
  | [] -> "the empty position"
  | terms -> String.concat " + " terms

(* The reasons that say that there is a false position, but not which. *)
let of_some_position =
  [
    "the ends condition fails: a position";
    "the P-condition fails: a move";
    "the N-condition fails: a position";
    "the P-condition fails: the strategy";
    "the N-condition fails: the strategy";
    "the rule contradicts itself at heaps";
  ]

(* [labels] are those of the certificate in which the fault lies. *)
let in_words labels certificate text numbers =
  let of_a_game, search =
    match certificate with
    | Checker.Of_a_game inner | Of_a_position { position_evidence = By_certificate inner; _ } -> (Some inner, None)
    | Of_a_position { position_evidence = By_search search; _ } -> (None, Some search)
    | Of_a_position _ | Of_rules _ -> (None, None)
  in
  let spell before n =
    let follows suffix = String.ends_with ~suffix before in
    match (of_a_game, search) with
    | Some (Infinite_certificate file), _ when follows " context " ->
        let heaps = Long_list.map Number.to_int (fst (nth file.infinite_contexts n)) in
        sprintf "%s (%s)" (Number.to_string n) (Naming.position labels heaps)
    | _, Some search when follows " P-position " -> sprintf "%s (%s)" (Number.to_string n) (of_a_search labels search n)
    | _ -> if names_a_heap before then Naming.heap labels n else Number.to_string n
  in
  let found =
    match (of_a_game, certificate) with
    | Some inner, _ -> with_position labels inner text numbers
    | None, Of_a_position file -> in_a_strategy labels file text
    | None, (Of_a_game _ | Of_rules _) -> None
  in
  match found with
  | Some reason -> reason
  | None -> fill spell text numbers ^ if starts_with_any of_some_position text then "; misere-check says where" else ""

(* The reasons that speak of a position's own claim, and not of the certificate that is embedded for it. *)
let of_the_claim = [ "the outcome condition"; "the scope condition fails: the embedded certificate" ]

let rejection ~(labels : Naming.t) ~embedded certificate text numbers =
  match (embedded, certificate) with
  | Some inner, _ when not (starts_with_any of_the_claim text) ->
      let warning = "in the embedded certificate, where a heap not in quotes is a place in the list, " in
      (if labels.by_name then warning else "") ^ in_words inner certificate text numbers
  | _, Checker.Of_a_position { position_value = Some value; _ } when Number.is_small value ->
      in_words { labels with nim_heaps = Number.to_int value } certificate text numbers
  | _ -> in_words labels certificate text numbers

(* In a reason of a certificate for all sizes, @ stands for a kind and its arguments, and $ for all the numbers that are
   left. *)
let of_rules (names : Written_rules.names) text numbers =
  let number n =
    if Number.bits n <= 400 then Number.to_string n else sprintf "a number of %d binary digits" (Number.bits n)
  in
  let left = ref numbers and words = Buffer.create 128 in
  let take () =
    let first = List.hd !left in
    left := List.tl !left;
    first
  in
  let spell = function
    | '@' ->
        let kind = Number.to_int (take ()) in
        Formula_text.heap names.kinds.(kind) (Array.map (fun _ -> number (take ())) names.parameters.(kind))
    | '#' -> number (take ())
    | '$' -> "[" ^ String.concat ", " (Long_list.map number !left) ^ "]"
    | character -> String.make 1 character
  in
  String.iter (fun character -> Buffer.add_string words (spell character)) text;
  Buffer.contents words
