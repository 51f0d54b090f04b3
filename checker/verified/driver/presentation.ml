(* A monoid as papers print it: elements are words in the letters a, b, c and so on, with relations between them. *)

open Generated

(* Drops each generator that is a product of the others, the last first. *)
let of_values monoid values =
  let drop generator kept =
    let others = Array.of_seq (Seq.filter (( <> ) generator) (Array.to_seq kept)) in
    if (by monoid others).place.(generator) < 0 then kept else others
  in
  let all = (by monoid values).generators in
  by monoid (Array.fold_right drop all all)

let in_digits digits n =
  let digit character = digits.(Char.code character - Char.code '0') in
  String.concat "" (List.of_seq (Seq.map digit (String.to_seq (string_of_int n))))

let raised = in_digits [| "⁰"; "¹"; "²"; "³"; "⁴"; "⁵"; "⁶"; "⁷"; "⁸"; "⁹" |]
let lowered = in_digits [| "₀"; "₁"; "₂"; "₃"; "₄"; "₅"; "₆"; "₇"; "₈"; "₉" |]

(* After z come a₁ to z₁, and so on. *)
let letter index =
  String.make 1 (Char.chr (Char.code 'a' + (index mod 26))) ^ if index < 26 then "" else lowered (index / 26)

let spell word =
  let power (index, exponent) = letter index ^ if exponent = 1 then "" else raised exponent in
  if word = [] then "1" else String.concat "" (List.rev_map power (Long_list.runs word))

(* The name of each element. *)
let names presented = Array.map spell presented.word

(* The rules that rewrite any word to the least equal one. A left side is not least, but its proper divisors are. *)
let relations monoid presented =
  let rows = Array.map monoid.row presented.generators in
  let value word = List.fold_left (fun x index -> rows.(index).(x)) 0 word in
  let is_least word = presented.word.(value word) = word in
  let rec divisors_are_least passed = function
    | [] -> true
    | index :: rest -> is_least (List.rev_append passed rest) && divisors_are_least (index :: passed) rest
  in
  let found = ref [] in
  let try_product index x =
    let word = index :: presented.word.(x) and least = presented.word.(rows.(index).(x)) in
    if List.for_all (( >= ) index) word && word <> least && divisors_are_least [] word then
      found := (spell word ^ "=" ^ spell least) :: !found
  in
  Array.iteri (fun index _ -> Array.iter (try_product index) presented.elements) presented.generators;
  List.rev !found
