(* The bytes whose SHA-256 is a theorem's fingerprint, as the pages of docs/formats define them. Nothing is proved of
   this. The program and the page each hash them with their own library. *)

open Theorem

let add_words bytes words =
  Buffer.add_int32_le bytes (Int32.of_int (Array.length words));
  Array.iter (Buffer.add_int32_le bytes) words

let add bytes numbers = add_words bytes (Array.map Int32.of_int numbers)
let add_sorted bytes numbers = add bytes (Array.of_list (List.sort_uniq Int.compare (Array.to_list numbers)))
let add_outcome bytes outcome = add bytes [| Bool.to_int (outcome = Spec.Outcome_P) |]

let add_game bytes = function
  | Spec.Listed heaps ->
      let add_heap options =
        let options = in_order options in
        add bytes [| List.length options |];
        List.iter (fun parts -> add bytes (Array.of_list parts)) options
      in
      add bytes [| 1; List.length heaps |];
      List.iter add_heap heaps
  | code ->
      let head, cycle = Code.normal_form code in
      let add_digit (digit : Code.digit) =
        let add_counts bits = add bytes (Array.of_list (Code.counts bits)) in
        List.iter add_counts [ digit.equal; digit.distinct; digit.mixed ]
      in
      add bytes [| 0; Array.length head; Array.length cycle |];
      Array.iter add_digit (Array.append head cycle)

let add_quotient bytes (monoid : Generated.monoid) p_set values period =
  let { Generated.generators; elements; place; _ } = Generated.by monoid values in
  let renumbered = Array.map (Array.get place) in
  add bytes [| monoid.order; Array.length generators |];
  Array.iter (fun g -> add bytes (renumbered (Array.map (Array.get (monoid.row g)) elements))) generators;
  add_sorted bytes (renumbered p_set);
  add bytes (renumbered values);
  add bytes (match period with Some (start, length) -> [| start; length |] | None -> [||])

(* The least start, period and step that give every heap the same value, weight and reach. *)
let least_period (rule : Spec.rule) =
  let start, length, step = Number.(to_int rule.rule_start, to_int rule.rule_period, to_int rule.rule_step) in
  let at get heap = Number.to_int (get rule (Number.natural heap)) in
  let repeats (length, step) heap =
    let reach = at Spec.heap_reach heap in
    at Spec.heap_value (heap + length) = at Spec.heap_value heap
    && at Spec.heap_weight (heap + length) = at Spec.heap_weight heap + step
    && at Spec.heap_reach (heap + length) = if reach = 0 then 0 else reach + step
  in
  let rec shortest times =
    let period = (length / times, step / times) in
    let divides = length mod times = 0 && step mod times = 0 in
    if divides && List.for_all (repeats period) (List.init length (( + ) start)) then period else shortest (times - 1)
  in
  let period = shortest length in
  let rec earliest start = if start > 1 && repeats period (start - 1) then earliest (start - 1) else start in
  (earliest start, period)

let add_rule bytes game (rule : Spec.rule) =
  let start, (length, step) = least_period rule in
  let listed numbers = Array.sub (Number.to_ints numbers) 0 (start + length) in
  let monoid = Generated.of_rule rule in
  let { Generated.elements; place; _ } = Generated.by monoid (listed rule.rule_values) in
  let renumbered = Array.map (Array.get place) in
  let rec without_repeats = function
    | last :: (before :: _ as earlier) when last = before -> without_repeats earlier
    | sets -> List.rev sets
  in
  add bytes (Array.map (fun (digit : Code.digit) -> Number.to_signed digit.equal) (fst (Code.normal_form game)));
  add bytes [| monoid.order; start; length; step |];
  Array.iter (fun x -> add bytes (renumbered (Array.map (Array.get (monoid.row x)) elements))) elements;
  add bytes (renumbered (listed rule.rule_values));
  add bytes (listed rule.rule_weights);
  add bytes (listed rule.rule_reaches);
  without_repeats (List.rev_map (List.sort_uniq compare) rule.rule_p_sets)
  |> List.iter (fun set -> add_sorted bytes (renumbered (Number.to_ints set)))

(* The states that positions have, breadth first from [starts], and the place of each among them. *)
let canonical_states ~count starts maps =
  let states = Array.make count 0 and place = Array.make count (-1) and met = ref 0 and next = ref 0 in
  let meet state =
    if place.(state) < 0 then (
      states.(!met) <- state;
      place.(state) <- !met;
      incr met)
  in
  List.iter meet starts;
  while !next < !met do
    List.iter (fun map -> meet map.(states.(!next))) maps;
    incr next
  done;
  (Array.sub states 0 !met, place)

let add_counting_rule bytes (rule : Infinite.infinite_certificate) =
  let maps = Array.map Number.to_ints (Array.of_list rule.infinite_maps) in
  let map_of (heap : Infinite.repeatable_heap) = maps.(Number.to_int heap.map_index) in
  let outcomes = Array.of_list rule.infinite_outcomes in
  let context (heaps, state) = (Long_list.map Number.to_int heaps, Number.to_int state) in
  let contexts = List.sort compare (List.rev_map context rule.infinite_contexts) in
  let states, place =
    canonical_states ~count:(Array.length outcomes) (Long_list.map snd contexts)
      (Long_list.map map_of rule.infinite_heaps)
  in
  let add_heap (heap : Infinite.repeatable_heap) =
    let map = map_of heap in
    add bytes [| Number.to_int heap.which_heap; Number.to_signed heap.own_weight |];
    add bytes (Array.map (fun state -> place.(map.(state))) states)
  in
  add bytes [| Array.length states; List.length rule.infinite_heaps; List.length contexts |];
  List.iter add_heap rule.infinite_heaps;
  List.iter (fun (heaps, state) -> List.iter (add bytes) [ Array.of_list heaps; [| place.(state) |] ]) contexts;
  add bytes (Array.map Number.to_signed [| rule.infinite_low; rule.infinite_high |]);
  Array.iter (fun state -> add bytes (Array.map Bool.to_int (Array.of_list outcomes.(state)))) states

let add_position bytes heaps outcome value =
  let words (heap, copies) = [ Number.low_word heap; Number.high_word heap; Number.low_word copies ] in
  add_words bytes (Array.of_list (List.concat_map words heaps));
  add_outcome bytes outcome;
  Option.iter (fun value -> add_words bytes [| 1l; Number.low_word value; Number.high_word value |]) value

let add_partial_listing bytes partial names =
  add bytes [| 2 |];
  add bytes partial;
  Array.iter (fun name -> add bytes (Array.init (String.length name) (String.get_uint8 name))) names

let encoding { game; partial; labels; claim } =
  let bytes = Buffer.create 65536 in
  let start format = Printf.bprintf bytes "misere-%s 1\n" format in
  (match claim with
  | Quotient { monoid; p_set; values; period } ->
      start "quotient";
      add_game bytes game;
      add_quotient bytes monoid p_set values period
  | Rule rule ->
      start "algebraic";
      add_rule bytes game rule
  | Infinity { rule; witness; outcome; _ } ->
      start "infinite";
      add_game bytes game;
      add_counting_rule bytes rule;
      List.iter (fun position -> add bytes (Number.to_ints position)) witness;
      add_outcome bytes outcome
  | One_position { heaps; outcome; value } ->
      start "position";
      add_game bytes game;
      add_position bytes heaps outcome value;
      if partial <> [||] then add_partial_listing bytes partial labels.names);
  Buffer.contents bytes
