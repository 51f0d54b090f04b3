(* A strategy as docs/formats/position.md defines it, for the wording of a rejection. Nothing is proved of this.
   A position here is its runs of equal heaps, the largest first. *)

(* The weight of each heap up to the largest of [heaps]. It is 0 if the heap does not arise from them or has no move. *)
let weights game heaps =
  let options_of = Partitions.options_of game and last = List.fold_left max 0 heaps in
  let options = Array.init (last + 1) (fun heap -> lazy (Theorem.in_order (options_of (Number.natural heap)))) in
  let arises = Array.make (last + 1) false and weights = Array.make (last + 1) 0 in
  let meet = List.iter (fun heap -> arises.(heap) <- true) in
  let weigh = List.fold_left (fun sum heap -> sum + weights.(heap)) 0 in
  meet heaps;
  for heap = last downto 1 do
    if arises.(heap) then List.iter meet (Lazy.force options.(heap))
  done;
  for heap = 1 to last do
    if arises.(heap) then
      weights.(heap) <- List.fold_left (fun most parts -> max most (max 1 (weigh parts))) 0 (Lazy.force options.(heap))
  done;
  weights

let weight_from weights least position =
  List.fold_left (fun sum (heap, copies) -> if heap < least then sum else sum + (copies * weights.(heap))) 0 position

let in_region weights ~start position =
  List.for_all (fun (heap, _) -> weight_from weights heap position <= weight_from weights heap start) position

(* The order of the nodes must have passed the checker. *)
let holds rows =
  let nodes = Array.map (fun ((h, a), b) -> Number.(to_int h, to_int a, to_int b)) (Array.of_list rows) in
  let rec in_node node position =
    if node < 2 then node = 1 && position = []
    else
      match (nodes.(node - 2), position) with
      | (top, _, with_top), (heap, copies) :: rest when heap = top ->
          in_node with_top (if copies = 1 then rest else (heap, copies - 1) :: rest)
      | (_, without_top, _), _ -> in_node without_top position
  in
  in_node (if rows = [] then 0 else Array.length nodes + 1)
