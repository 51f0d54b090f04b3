(* The elements of a monoid that some values generate, in the canonical order of docs/formats/quotient.md. *)

(* A commutative monoid on the numbers below [order], with the identity 0. [row x] lists the products of x. *)
type monoid = { order : int; row : int -> int array }

let of_quotient (quotient : _ Spec.quotient) =
  let order = Number.to_int quotient.order in
  let product x y = Number.to_int (quotient.product (Number.natural x) (Number.natural y)) in
  let rows = Array.init order (fun x -> lazy (Array.init order (product x))) in
  { order; row = (fun x -> Lazy.force rows.(x)) }

let of_rule (rule : Spec.rule) =
  let rows = Array.map Number.to_ints (Array.of_list rule.rule_table) in
  { order = Array.length rows; row = Array.get rows }

type t = {
  (* The values that are no product of earlier ones. *)
  generators : int array;
  elements : int array;
  (* Each element's place in [elements], or -1 if it is not generated. *)
  place : int array;
  (* Each element's least word: the places of its factors in [generators], the greatest first. *)
  word : int list array;
}

let by monoid values =
  let elements = Array.make monoid.order 0 and count = ref 1 and generators = Queue.create () in
  let place = Array.make monoid.order (-1) and word = Array.make monoid.order [] in
  let multiply_all generator =
    let row = monoid.row generator and next = ref 0 in
    while !next < !count do
      let x = elements.(!next) in
      let product = row.(x) in
      if place.(product) < 0 then (
        elements.(!count) <- product;
        place.(product) <- !count;
        word.(product) <- Queue.length generators :: word.(x);
        incr count);
      incr next
    done;
    Queue.add generator generators
  in
  place.(0) <- 0;
  Array.iter (fun value -> if place.(value) < 0 then multiply_all value) values;
  { generators = Array.of_seq (Queue.to_seq generators); elements = Array.sub elements 0 !count; place; word }
