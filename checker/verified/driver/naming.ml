(* What the author of a listed game calls it and its heaps. The checker never sees these. *)

open Json

type t = {
  title : string option;
  (* One for each heap, or none at all. So too the lists of aliases. *)
  names : string array;
  aliases : string list array;
  (* Whether some name is not its heap's place in decimal. If so, a place must never be shown as a heap. *)
  by_name : bool;
  (* How many Nim heaps the proof of a value has added after the named ones. *)
  nim_heaps : int;
}

let none = { title = None; names = [||]; aliases = [||]; by_name = false; nim_heaps = 0 }
let keys = [ "title"; "names"; "aliases"; "ruleset" ]
let most_aliases = 20_000_000

let text ~most json =
  let text = string json in
  if String.length text > most then malformed "a label is longer than %d bytes" most;
  if List.exists Text.is_control (Option.get (Text.characters text)) then malformed "a label has a control character";
  text

let label ~most json = if json = String "" then malformed "a label is empty" else text ~most json
let name = label ~most:10_000
let title members = optional_field members "title" (label ~most:1_000)

let names ~heaps json =
  let names = Array.of_list (list name json) in
  if Array.length names <> heaps then malformed "there must be one name for each heap, from heap 0";
  names

let aliases ~names json =
  let lists = Array.of_list (list (list Fun.id) json) in
  if names = [||] || Array.length lists <> Array.length names then
    malformed "there must be one list for each of \"names\"";
  if Array.fold_left (fun count aliases -> count + List.length aliases) 0 lists > most_aliases then
    Refusal.fail "the number of aliases is past the limit of %d" most_aliases;
  Array.map (Long_list.map name) lists

let require_different names aliases =
  let all = Array.fold_left (Fun.flip List.rev_append) (Array.to_list names) aliases in
  let once (label, times) = if times > 1 then malformed "%s is given twice as a name or an alias" (Text.quoted label) in
  List.iter once (Long_list.runs (List.sort String.compare all))

let read members ~heaps =
  let labels key read = Option.value (optional_field members key read) ~default:[||] in
  ignore (optional_field members "ruleset" (text ~most:1_000_000));
  let title = title members in
  let names = labels "names" (names ~heaps) in
  let aliases = labels "aliases" (aliases ~names) in
  require_different names aliases;
  { none with title; names; aliases; by_name = names <> Array.init (Array.length names) string_of_int }

let at_place n = "at place " ^ Number.to_string n

(* A heap as the reader is shown it: its name in quotes, or its number if that is all that it is called. *)
let heap labels n =
  let place = if Number.is_small n then Number.to_int n else max_int and named = Array.length labels.names in
  if not labels.by_name then Number.to_string n
  else if place < named then Text.quoted labels.names.(place)
  else if place - named < labels.nim_heaps then Printf.sprintf "*%d" (place - named + 1)
  else at_place n

let heaps_up_to labels last = "heaps up to " ^ heap labels last ^ if labels.by_name then " in the order listed" else ""

(* Heaps with their copies, as a sum in which k copies of heap n are k×n. *)
let sum labels heaps =
  let term (n, copies) = (if copies = Number.natural 1 then "" else Number.to_string copies ^ "×") ^ heap labels n in
  String.concat " + " (Long_list.map term heaps)

(* A list of heaps as such a sum, in order and without heap 0. The empty position is 0. *)
let position labels heaps =
  match Long_list.runs (List.sort Int.compare (List.filter (( <> ) 0) heaps)) with
  | [] -> "0"
  | runs -> sum labels (Long_list.map (fun (n, copies) -> (Number.natural n, Number.natural copies)) runs)
