(* Looks for a position at which a rejected file contradicts itself. The checker knows that there is one, but keeps no
   positions. This bears on no verdict, and gives up after a fixed amount of work. *)

(* What a file says of positions. Each of them is one of [starts] plus any of [heaps], and its summary decides whether
   the file calls it P. *)
type 'summary calls = {
  starts : int list list;
  heaps : int list;
  summary : int list -> 'summary;
  is_p : 'summary -> bool;
}

type fault = Ends of int list | P of int list * int list | N of int list

(* The work is counted in heaps of the options that are listed or looked at. *)
let most_work = 5_000_000

exception Found of fault

(* Goes breadth first, and adds heaps only to the first position that has each summary. It passes over a summary
   that the file does not cover. *)
let search ?(covers = Fun.const true) ?(wanted = Fun.const true) game calls =
  let options_of = Partitions.options_of game and listed = Hashtbl.create 64 in
  let work = ref 0 and seen = Hashtbl.create 64 and pending = Queue.create () in
  let charge heaps =
    work := !work + 1 + List.length heaps;
    if !work > most_work then raise Exit
  in
  let options heap =
    if not (Hashtbl.mem listed heap) then (
      let all = options_of (Number.natural heap) in
      List.iter charge all;
      Hashtbl.add listed heap (Theorem.in_order all));
    Hashtbl.find listed heap
  in
  let summary position =
    charge position;
    calls.summary position
  in
  let moves position (heap, copies) =
    let rest = List.rev_append (List.init (copies - 1) (Fun.const heap)) (List.filter (( <> ) heap) position) in
    Seq.map (fun parts -> List.rev_append parts rest) (List.to_seq (options heap))
  in
  let examine position own =
    let all = Seq.flat_map (moves position) (List.to_seq (Long_list.runs (List.sort Int.compare position))) in
    let report fault = if wanted fault then raise (Found fault) in
    (match (calls.is_p own, all (), Seq.filter (fun option -> calls.is_p (summary option)) all ()) with
    | true, Nil, _ -> report (Ends position)
    | true, _, Cons (option, _) -> report (P (position, option))
    | false, Cons _, Nil -> report (N position)
    | _ -> ());
    if not (Hashtbl.mem seen own) then (
      Hashtbl.add seen own ();
      Queue.add position pending)
  in
  let visit position =
    let own = summary position in
    if covers own then examine position own
  in
  try
    List.iter visit calls.starts;
    while not (Queue.is_empty pending) do
      let position = Queue.take pending in
      List.iter (fun heap -> visit (heap :: position)) calls.heaps
    done;
    None
  with
  | Found fault -> Some fault
  | Exit | Stack_overflow -> None

(* The file's shape and table must have passed the checker, here and below. *)
let in_quotient ~wanted (file : Finite.finite_certificate) =
  let rows = Array.map (fun row -> lazy (Number.to_ints (Option.get row))) (Array.of_list file.finite_table) in
  let values = Number.to_ints file.finite_pretending and in_p = Array.make (Array.length rows) false in
  let count = Array.length values in
  let length = match file.finite_period with Period (_, length) -> Number.to_int length | _ -> 0 in
  let value heap = values.(if heap < count then heap else count - length + ((heap - count) mod length)) in
  let summary = List.fold_left (fun x heap -> (Lazy.force rows.(value heap)).(x)) 0 in
  (* A false period shows only past the heaps that are listed. *)
  let heaps = List.init (if length = 0 then count - 1 else (2 * count) + 20) succ in
  List.iter (fun x -> in_p.(Number.to_int x) <- true) file.finite_p_set;
  search ~wanted file.finite_game { starts = [ [] ]; heaps; summary; is_p = Array.get in_p }

(* [largest] is the largest heap of the position at which the checker stopped. *)
let in_rule ~largest game (rule : Spec.rule) =
  let monoid = Generated.of_rule rule and p_sets = Array.map Number.to_ints (Array.of_list rule.rule_p_sets) in
  let last = largest + Number.to_int rule.rule_period in
  let listed get = Array.init (last + 1) (fun heap -> Number.to_int (get rule (Number.natural heap))) in
  let values = listed Spec.heap_value and weights = listed Spec.heap_weight and reaches = listed Spec.heap_reach in
  let add (value, weight, top) heap = ((monoid.row values.(heap)).(value), weight + weights.(heap), max top heap) in
  let is_p (value, weight, top) =
    let lead = max 0 (reaches.(top) - (weight - weights.(top))) in
    Array.mem value p_sets.(min lead (Array.length p_sets - 1))
  in
  let summary = List.fold_left add (0, 0, 0) in
  search game { starts = [ [] ]; heaps = List.init last succ; summary; is_p }

(* The scope must have passed the checker too, so that every option is in it. *)
let in_counting_rule ~wanted (file : Infinite.infinite_certificate) =
  let maps = Array.map Number.to_ints (Array.of_list file.infinite_maps) in
  let outcomes = Array.map Array.of_list (Array.of_list file.infinite_outcomes) in
  let low = Number.to_signed file.infinite_low and high = Number.to_signed file.infinite_high in
  let effects = Hashtbl.create 64 and states = Hashtbl.create 64 in
  let repeatable { Infinite.which_heap; map_index; own_weight } =
    Hashtbl.add effects (Number.to_int which_heap) (maps.(Number.to_int map_index), Number.to_signed own_weight);
    Number.to_int which_heap
  in
  let context (heaps, state) =
    let heaps = Long_list.map Number.to_int heaps in
    Hashtbl.add states heaps (Number.to_int state);
    heaps
  in
  let heaps = Long_list.map repeatable file.infinite_heaps and starts = Long_list.map context file.infinite_contexts in
  let add (state, weight, context) heap =
    let map, own = Hashtbl.find effects heap in
    (map.(state), weight + own, context)
  in
  let summary position =
    let repeated, others = List.partition (Hashtbl.mem effects) position in
    let context = List.sort Int.compare others in
    List.fold_left add (Hashtbl.find states context, 0, context) repeated
  in
  let is_p (state, weight, _) = outcomes.(state).(max low (min high weight) - low) in
  search ~wanted file.infinite_game { starts; heaps; summary; is_p }

(* The nodes and the weight of [start] must have passed the checker. *)
let in_strategy game rows start =
  let start = Long_list.map (fun (heap, copies) -> Number.(to_int heap, to_int copies)) start in
  let weights = Written_strategy.weights game (Long_list.map fst start) in
  let live = List.filter (fun heap -> weights.(heap) > 0) in
  let summary position = Long_list.runs (List.sort (Fun.flip Int.compare) (live position)) in
  let heaps = live (List.init (Array.length weights) Fun.id) in
  let covers = Written_strategy.in_region weights ~start in
  search ~covers game { starts = [ [] ]; heaps; summary; is_p = Written_strategy.holds rows }
