(* Coq's binary numbers, from and to OCaml's integers and decimal text. *)

open BinNums

(* A file repeats a few numbers many times, so each is built once. *)
let built = Hashtbl.create 4096

let rec natural n =
  assert (n >= 0);
  match Hashtbl.find_opt built n with
  | Some number -> number
  | None when n = 0 -> N0
  | None ->
      let number =
        match natural (n / 2) with
        | N0 -> Npos Coq_xH
        | Npos half -> Npos (if n mod 2 = 0 then Coq_xO half else Coq_xI half)
      in
      Hashtbl.add built n number;
      number

let integer n = match natural (abs n) with N0 -> Z0 | Npos size -> if n > 0 then Zpos size else Zneg size

(* In a browser OCaml's integers have 32 bits, so they take no more than nine digits at once. *)
let rec of_string digits =
  let high = String.length digits - 9 in
  if high <= 0 then natural (int_of_string digits)
  else
    let billions = BinNat.N.mul (of_string (String.sub digits 0 high)) (natural 1_000_000_000) in
    BinNat.N.add billions (of_string (String.sub digits high 9))

let bits n =
  let rec count so_far = function Coq_xH -> so_far | Coq_xO half | Coq_xI half -> count (so_far + 1) half in
  match n with N0 -> 0 | Npos n -> count 1 n

(* A number modulo 2^64. *)
let to_int64 n =
  let rec value = function
    | Coq_xH -> 1L
    | Coq_xO half -> Int64.shift_left (value half) 1
    | Coq_xI half -> Int64.succ (Int64.shift_left (value half) 1)
  in
  match n with N0 -> 0L | Npos n -> value n

let low_word n = Int64.to_int32 (to_int64 n)
let high_word n = Int64.to_int32 (Int64.shift_right_logical (to_int64 n) 32)

(* Whether OCaml's integers hold a number, in a browser too. *)
let is_small n = bits n <= 30

let to_int n =
  let rec value = function Coq_xH -> 1 | Coq_xO half -> 2 * value half | Coq_xI half -> (2 * value half) + 1 in
  if not (is_small n) then Refusal.fail "a number is past the limit of 2^30, and cannot be printed";
  match n with N0 -> 0 | Npos n -> value n

let to_ints numbers = Array.map to_int (Array.of_list numbers)
let to_signed = function Z0 -> 0 | Zpos size -> to_int (Npos size) | Zneg size -> -to_int (Npos size)

(* Twice a number, plus [carry]. The number is its decimal digits, the lowest first, so it cannot overflow. *)
let rec double carry = function
  | [] -> if carry = 0 then [] else [ carry ]
  | digit :: higher ->
      let sum = (2 * digit) + carry in
      (sum mod 10) :: double (sum / 10) higher

let rec decimal = function
  | Coq_xH -> [ 1 ]
  | Coq_xO half -> double 0 (decimal half)
  | Coq_xI half -> double 1 (decimal half)

let to_string = function
  | Npos size as n when not (is_small n) -> String.concat "" (List.rev_map string_of_int (decimal size))
  | n -> string_of_int (to_int n)

(* Coq's unary numbers, which count kinds and variables. *)
let unary n = Loops.unary (natural n)

let of_unary n =
  let rec count so_far = function Datatypes.O -> so_far | S fewer -> count (so_far + 1) fewer in
  count 0 n
