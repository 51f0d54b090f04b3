(* Lists of any length. The library's [map] and the like use stack for each item, and a browser has little. *)

let map f items = List.rev (List.rev_map f items)
let map2 f first second = List.rev (List.rev_map2 f first second)
let append first second = List.rev_append (List.rev first) second

(* Each run of equal items, as the item and its length. *)
let runs items =
  let add found item =
    match found with
    | (last, length) :: earlier when last = item -> (item, length + 1) :: earlier
    | _ -> (item, 1) :: found
  in
  List.rev (List.fold_left add [] items)

(* The items in groups of [size]. The last group may be shorter. *)
let groups size items =
  let items = Array.of_list items in
  let group index = Array.sub items (index * size) (min size (Array.length items - (index * size))) in
  List.init ((Array.length items + size - 1) / size) (fun index -> Array.to_list (group index))
