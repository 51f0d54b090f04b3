(* Take-and-break codes: from text to the digits of Spec.v, and back. *)

open Refusal
module Z = BinInt.Z

let letters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
let longest_code = 100_000
let integer = Number.integer

(* For each pattern of parts, the numbers of them that a digit allows, as bits. *)
type digit = { equal : BinNums.coq_Z; distinct : BinNums.coq_Z; mixed : BinNums.coq_Z }

let zero = integer 0
let nothing = { equal = zero; distinct = zero; mixed = zero }

(* It takes two parts to be distinct and three to be mixed. No modifier bears on fewer than two. *)
let modified counts modifier =
  let masked mask = Z.coq_land counts (integer mask) in
  let at_most_one = masked 0b11 and distinct = masked (lnot 0b11) and mixed = masked (lnot 0b111) in
  match modifier with
  | "!" -> { equal = at_most_one; distinct; mixed = zero }
  | "?" -> { equal = at_most_one; distinct; mixed }
  | "=" -> { nothing with equal = counts }
  | _ -> { equal = counts; distinct; mixed }

let union a b =
  { equal = Z.coq_lor a.equal b.equal; distinct = Z.coq_lor a.distinct b.distinct; mixed = Z.coq_lor a.mixed b.mixed }

let of_digits head cycle =
  let bits digits pattern =
    let of_digit d = match pattern with Spec.Equal -> d.equal | Distinct -> d.distinct | Mixed -> d.mixed in
    Long_list.map of_digit digits
  in
  let is_plain = List.for_all (fun digit -> digit = modified digit.equal "") in
  if is_plain head && is_plain cycle then Spec.Code (bits head Equal, bits cycle Equal)
  else Spec.Modified (bits head, bits cycle)

let parse text =
  if String.length text > longest_code then fail "the code is past the limit of %d characters" longest_code;
  let at = ref 0 in
  let fault what = fail "expected %s at character %d of the code" what (!at + 1) in
  let peek () = if !at < String.length text then Some text.[!at] else None in
  let accept character =
    let found = peek () = Some character in
    if found then incr at;
    found
  in
  let expect character = if not (accept character) then fault (Printf.sprintf "%C" character) in
  let number ~below ~what =
    let start = !at in
    let rec more value =
      if not (Z.ltb value below) then fault what;
      match peek () with
      | Some ('0' .. '9' as digit) ->
          incr at;
          more (Z.add (Z.mul value (integer 10)) (integer (String.index letters digit)))
      | _ -> if !at = start then fault what else value
    in
    more (integer 0)
  in
  let modifier () = if accept '!' then "!" else if accept '?' then "?" else if accept '=' then "=" else "" in
  let rec entries read =
    let parts = number ~below:(integer 64) ~what:"a number up to 63" in
    let early = modifier () in
    let counts = Z.shiftl (integer (if accept '+' then -1 else 1)) parts in
    let read = (counts, if early = "" then modifier () else early) :: read in
    if accept ',' then entries read
    else (
      expect '}';
      read)
  in
  let counts () =
    if accept '*' then integer (-1)
    else if accept '&' then (
      let bits = number ~below:(Z.shiftl (integer 1) (integer 64)) ~what:"a number below 2^64" in
      expect ';';
      bits)
    else
      match Option.bind (peek ()) (fun letter -> String.index_opt letters (Char.uppercase_ascii letter)) with
      | Some value ->
          incr at;
          integer value
      | None -> fault "a digit"
  in
  let digit () =
    let entries = if not (accept '{') then [ (counts (), "") ] else if accept '}' then [] else entries [] in
    let outer = modifier () in
    let add digit (counts, inner) =
      if inner <> "" && outer <> "" then fail "a digit of the code has modifiers both inside and after its braces";
      union digit (modified counts (inner ^ outer))
    in
    List.fold_left add nothing entries
  in
  let rec digits read =
    match peek () with None | Some ('[' | ']') -> List.rev read | Some _ -> digits (digit () :: read)
  in
  let first = digit () in
  expect '.';
  let head = digits [ first ] in
  let cycle = if accept '[' then digits [ digit () ] else [] in
  if cycle <> [] then expect ']';
  if peek () <> None then fault "the end";
  of_digits head cycle

(* A digit in braces. The last entry has a plus sign, for it stands for all greater numbers of parts too. *)
let spell_entries digit =
  let last_bit bits = Number.to_int (Rules.last_bit bits) in
  let least = if digit = modified digit.equal "" then 0 else 2 in
  let last = 1 + List.fold_left max least (List.map last_bit [ digit.equal; digit.distinct; digit.mixed ]) in
  let entries parts =
    let has bits = Rules.allows bits (Number.natural parts) in
    let unequal = if has digit.mixed then [ "?" ] else if has digit.distinct then [ "!" ] else [] in
    let all = has digit.equal && (parts < 2 || has digit.distinct) && (parts < 3 || has digit.mixed) in
    let modifiers = if all then [ "" ] else unequal @ if has digit.equal then [ "=" ] else [] in
    List.map (fun modifier -> string_of_int parts ^ (if parts = last then "+" else "") ^ modifier) modifiers
  in
  "{" ^ String.concat "," (List.concat (List.init (last + 1) entries)) ^ "}"

(* A digit as a letter or a star if it has one, perhaps with a modifier. *)
let spell_digit digit =
  let counts = Z.coq_lor digit.equal digit.distinct in
  let letter = List.find_opt (fun value -> integer value = counts) (List.init (String.length letters) Fun.id) in
  match (letter, List.find_opt (fun modifier -> modified counts modifier = digit) [ ""; "!"; "?"; "=" ]) with
  | Some value, Some modifier -> String.make 1 letters.[value] ^ modifier
  | None, Some modifier when counts = integer (-1) -> "*" ^ modifier
  | _ -> spell_entries digit

(* The head and the cycle of a game that is a code. *)
let digits = function
  | Spec.Code (head, cycle) ->
      let digits = Long_list.map (fun counts -> modified counts "") in
      (digits head, digits cycle)
  | Spec.Modified (head, cycle) ->
      let digits bits =
        let unequal = Long_list.map2 (fun distinct mixed -> (distinct, mixed)) (bits Spec.Distinct) (bits Spec.Mixed) in
        Long_list.map2 (fun equal (distinct, mixed) -> { equal; distinct; mixed }) (bits Spec.Equal) unequal
      in
      (digits head, digits cycle)
  | Spec.Listed _ -> invalid_arg "a listed game has no digits"

let spell code =
  let head, cycle = digits code in
  let spell_all digits = String.concat "" (Long_list.map spell_digit digits) in
  spell_digit (List.hd head) ^ "." ^ spell_all (List.tl head) ^ if cycle = [] then "" else "[" ^ spell_all cycle ^ "]"

(* The shortest cycle, after the shortest head that holds the digit before the point. *)
let normal_form code =
  let head, cycle = digits code in
  let head = Array.of_list head and cycle = Array.of_list (if cycle = [] then [ nothing ] else cycle) in
  let written = Array.length cycle in
  let digit j = if j < Array.length head then head.(j) else cycle.((j - Array.length head) mod written) in
  let rec shortest length =
    if written mod length = 0 && Array.init written (fun j -> cycle.(j mod length)) = cycle then length
    else shortest (length + 1)
  in
  let length = shortest 1 in
  let repeats j = digit j = digit (j + length) in
  let rec earliest start = if start > 1 && repeats (start - 1) then earliest (start - 1) else start in
  let start = earliest (Array.length head) in
  (Array.init start digit, Array.init length (fun j -> digit (start + j)))

(* Stands for every number of parts from itself up. *)
let many = 64

(* The numbers of parts that some bits allow. *)
let counts bits =
  let allows parts = Rules.allows bits (Number.natural parts) in
  if bits = zero then [] else List.filter allows (List.init (many + 1) Fun.id)

(* The numbers of parts that a digit allows, as in "0, 1; 2 or more (no two equal)". *)
let in_words digit =
  let spell (bits, remark) =
    let rec from = function
      | first :: later when first + List.length later = many -> [ Printf.sprintf "%d or more" first ]
      | first :: later -> string_of_int first :: from later
      | [] -> []
    in
    if bits = zero then None else Some (String.concat ", " (from (counts bits)) ^ remark)
  in
  (* The counts that are too few for a pattern count as allowed in it. *)
  let distinct = Z.coq_lor digit.distinct (integer 0b11) and mixed = Z.coq_lor digit.mixed (integer 0b111) in
  let any = Z.coq_land digit.equal (Z.coq_land distinct mixed) in
  let besides bits = Z.coq_land bits (Z.add (Z.opp any) (integer (-1))) in
  let restricted =
    [
      (besides digit.equal, " (all equal)");
      (besides digit.distinct, " (no two equal)");
      (besides digit.mixed, " (some equal, but not all)");
    ]
  in
  if digit = nothing then "no move" else String.concat "; " (List.filter_map spell ((any, "") :: restricted))
