(* Expands gzip (RFC 1952) and the deflated data in it (RFC 1951). *)

let damaged () = Refusal.fail "the gzip data is damaged or cut off"

(* The next bit is bit [bit] of byte [at]. *)
type input = { bytes : string; mutable at : int; mutable bit : int }

let next_bit input =
  if input.at >= String.length input.bytes then damaged ();
  let value = (Char.code input.bytes.[input.at] lsr input.bit) land 1 in
  input.bit <- (input.bit + 1) land 7;
  if input.bit = 0 then input.at <- input.at + 1;
  value

(* A number of up to 16 bits, the lowest first. *)
let bits input count =
  let value = ref 0 in
  for place = 0 to count - 1 do
    value := !value lor (next_bit input lsl place)
  done;
  !value

(* Whole bytes, from the next boundary on. *)
let take input count =
  ignore (bits input ((8 - input.bit) land 7));
  if input.at + count > String.length input.bytes then damaged ();
  input.at <- input.at + count;
  String.sub input.bytes (input.at - count) count

let take_16 input = String.get_uint16_le (take input 2) 0
let take_32 input = String.get_int32_le (take input 4) 0

(* Copies are read from [recent], a ring of the last bytes. In a browser, to read a buffer between writes is to copy all
   of it. *)
type output = { text : Buffer.t; recent : char array }

let farthest_copy = 32768

let add output byte =
  output.recent.(Buffer.length output.text mod farthest_copy) <- byte;
  Buffer.add_char output.text byte

(* Huffman codes *)

(* How many words there are of each length, and their symbols in order. *)
type code = { counts : int array; symbols : int array }

let longest_word = 15

let code_of_lengths lengths =
  let all = List.init (Array.length lengths) Fun.id in
  let of_length length = if length = 0 then [] else List.filter (fun symbol -> lengths.(symbol) = length) all in
  let groups = List.init (longest_word + 1) of_length in
  { counts = Array.of_list (List.map List.length groups); symbols = Array.of_list (List.concat groups) }

let symbol input code =
  (* [rank] counts from the first word of this length, and [before] is the number of shorter words. *)
  let rec from length rank before =
    if length > longest_word then damaged ();
    let rank = (2 * rank) + next_bit input and count = code.counts.(length) in
    if rank < count then code.symbols.(before + rank) else from (length + 1) (rank - count) (before + count)
  in
  from 1 0 0

let fixed_codes =
  let length symbol = if symbol < 144 then 8 else if symbol < 256 then 9 else if symbol < 280 then 7 else 8 in
  (code_of_lengths (Array.init 288 length), code_of_lengths (Array.make 30 5))

let read_codes input =
  let literals = bits input 5 + 257 in
  let distances = bits input 5 + 1 in
  let order = [| 16; 17; 18; 0; 8; 7; 9; 6; 10; 5; 11; 4; 12; 3; 13; 2; 14; 1; 15 |] in
  let of_lengths = Array.make (Array.length order) 0 in
  for index = 0 to bits input 4 + 3 do
    of_lengths.(order.(index)) <- bits input 3
  done;
  let code = code_of_lengths of_lengths and lengths = Array.make (literals + distances) 0 and filled = ref 0 in
  while !filled < Array.length lengths do
    let length, times =
      match symbol input code with
      | 16 -> if !filled = 0 then damaged () else (lengths.(!filled - 1), 3 + bits input 2)
      | 17 -> (0, 3 + bits input 3)
      | 18 -> (0, 11 + bits input 7)
      | length -> (length, 1)
    in
    if !filled + times > Array.length lengths then damaged ();
    Array.fill lengths !filled times length;
    filled := !filled + times
  done;
  (code_of_lengths (Array.sub lengths 0 literals), code_of_lengths (Array.sub lengths literals distances))

(* Blocks *)

(* Lengths and distances come in groups of symbols. Each group after the second has one more extra bit. *)
let in_groups input ~group symbol =
  let extra = (symbol / group) - 1 in
  if extra <= 0 then symbol else ((group + (symbol mod group)) lsl extra) + bits input extra

let rec read_symbols ~admit input output ((literals, distances) as codes) =
  match symbol input literals with
  | 256 -> ()
  | byte when byte < 256 ->
      add output (Char.chr byte);
      read_symbols ~admit input output codes
  | copy ->
      let length = if copy = 285 then 258 else 3 + in_groups input ~group:4 (copy - 257) in
      let far = symbol input distances in
      let distance = 1 + in_groups input ~group:2 far in
      if copy > 285 || far > 29 || distance > Buffer.length output.text then damaged ();
      admit (Buffer.length output.text + length);
      for _ = 1 to length do
        add output output.recent.((Buffer.length output.text - distance) mod farthest_copy)
      done;
      read_symbols ~admit input output codes

let rec read_blocks ~admit input output =
  let is_last = bits input 1 = 1 in
  (match bits input 2 with
  | 0 ->
      let length = take_16 input in
      if take_16 input <> 0xffff - length then damaged ();
      String.iter (add output) (take input length)
  | 1 -> read_symbols ~admit input output fixed_codes
  | 2 -> read_symbols ~admit input output (read_codes input)
  | _ -> damaged ());
  admit (Buffer.length output.text);
  if not is_last then read_blocks ~admit input output

(* Members *)

let checksum =
  let open Int32 in
  let halve crc = logxor (shift_right_logical crc 1) (if logand crc 1l = 1l then 0xedb88320l else 0l) in
  let table = Array.init 256 (fun byte -> List.fold_left (fun crc _ -> halve crc) (of_int byte) (List.init 8 Fun.id)) in
  let add crc byte = logxor (shift_right_logical crc 8) table.(to_int crc land 0xff lxor Char.code byte) in
  fun text -> lognot (String.fold_left add minus_one text)

let skip_header input =
  let header = take input 10 in
  let flags = Char.code header.[3] in
  let rec skip_name () = if take input 1 <> "\000" then skip_name () in
  if (not (String.starts_with ~prefix:"\x1f\x8b\x08" header)) || flags >= 32 then damaged ();
  if flags land 4 <> 0 then ignore (take input (take_16 input));
  if flags land 8 <> 0 then skip_name ();
  if flags land 16 <> 0 then skip_name ();
  if flags land 2 <> 0 then ignore (take input 2)

(* The text of all the members. [admit] is told its length as it grows, and may refuse. *)
let expand ~admit bytes =
  let input = { bytes; at = 0; bit = 0 } and text = Buffer.create 65536 in
  let output = { text; recent = Array.make farthest_copy '\000' } in
  while input.at < String.length bytes do
    let start = Buffer.length text in
    skip_header input;
    read_blocks ~admit input output;
    let member = Buffer.sub text start (Buffer.length text - start) in
    if take_32 input <> checksum member then damaged ();
    if take_32 input <> Int32.of_int (String.length member) then damaged ()
  done;
  Buffer.contents text
