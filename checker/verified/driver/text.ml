(* Text from a file: that it is UTF-8, and how it is shown. *)

(* The characters of UTF-8 text, or [None] if it is not that. *)
let characters text =
  let byte index = if index < String.length text then Char.code text.[index] else 0 in
  let rec from at read =
    (* A character with [more] bytes after its first. A smaller one than [least] has a shorter form. *)
    let character first ~more ~least =
      let later = List.init more (fun index -> byte (at + 1 + index)) in
      let code = List.fold_left (fun code next -> (code lsl 6) lor (next land 0x3f)) first later in
      if List.for_all (fun next -> next lsr 6 = 2) later && code >= least && Uchar.is_valid code then
        Some (code, at + 1 + more)
      else None
    in
    if at = String.length text then Some (List.rev read)
    else
      let next =
        match byte at with
        | first when first < 0x80 -> Some (first, at + 1)
        | first when first lsr 5 = 0b110 -> character (first land 0x1f) ~more:1 ~least:0x80
        | first when first lsr 4 = 0b1110 -> character (first land 0x0f) ~more:2 ~least:0x800
        | first when first lsr 3 = 0b11110 -> character (first land 0x07) ~more:3 ~least:0x10000
        | _ -> None
      in
      match next with Some (code, at) -> from at (code :: read) | None -> None
  in
  from 0 []

let within ranges code = List.exists (fun (first, last) -> first <= code && code <= last) ranges
let is_control = within [ (0x00, 0x1f); (0x7f, 0x9f) ]

(* What breaks a line, cannot be seen, or turns the direction of writing, as the letters of some scripts do. *)
let disturbs =
  within
    [
      (0xad, 0xad); (0x590, 0x8ff); (0x200b, 0x200f); (0x2028, 0x202e); (0x2060, 0x206f); (0xfb1d, 0xfdff);
      (0xfe70, 0xfeff); (0xfff9, 0xfffb); (0x10800, 0x10fff); (0x1e800, 0x1efff); (0xe0000, 0xe0fff);
    ]

let looks_like_a_quote =
  within
    [
      (0x2ba, 0x2ba); (0x2dd, 0x2dd); (0x2ee, 0x2ee); (0x2f6, 0x2f6); (0x201c, 0x201f); (0x2033, 0x2037);
      (0x275d, 0x275e); (0x3003, 0x3003); (0x301d, 0x301f); (0xff02, 0xff02);
    ]

(* A label in quotes, as a JSON string. Nothing in it can end the quotation, move the words around it, or pass for a
   fingerprint. *)
let quoted label =
  let shown = Buffer.create 16 in
  let escape = Printf.bprintf shown "\\u%04x" in
  let ends_with_sha () = Buffer.length shown >= 3 && Buffer.sub shown (Buffer.length shown - 3) 3 = "SHA" in
  let add code =
    if code = Char.code '"' || code = Char.code '\\' then Printf.bprintf shown "\\%c" (Char.chr code)
    else if code = Char.code '-' && ends_with_sha () then escape code
    else if not (is_control code || disturbs code || looks_like_a_quote code) then
      Buffer.add_utf_8_uchar shown (Uchar.of_int code)
    else if code < 0x10000 then escape code
    else List.iter escape [ 0xd800 + ((code - 0x10000) lsr 10); 0xdc00 + (code land 0x3ff) ]
  in
  List.iter add (Option.get (characters label));
  "\"" ^ Buffer.contents shown ^ "\""

(* Adds the character at the front of some UTF-16 units. [next] gives the unit after, which a pair needs. *)
let add_utf16 buffer unit ~next =
  let is_half first unit = unit lsr 10 = first lsr 10 in
  let code =
    if not (is_half 0xd800 unit) then unit
    else
      match next () with
      | Some low when is_half 0xdc00 low -> 0x10000 + ((unit land 0x3ff) lsl 10) + (low land 0x3ff)
      | _ -> unit
  in
  if not (Uchar.is_valid code) then Refusal.fail "the text has half of a surrogate pair";
  Buffer.add_utf_8_uchar buffer (Uchar.of_int code)

(* Respells the bytes that would control a terminal: ASCII's controls, and in UTF-8 the C1 and direction controls. *)
let printable text =
  let byte index = if index < String.length text then Char.code text.[index] else 0 in
  let active_length index =
    match (byte index, byte (index + 1), byte (index + 2)) with
    | first, _, _ when first < 0x20 || first = 0x7f -> 1
    | 0xc2, second, _ when second >= 0x80 && second < 0xa0 -> 2
    | 0xe2, 0x80, third when third >= 0xa8 && third <= 0xae -> 3
    | 0xe2, 0x81, third when third >= 0xa6 && third <= 0xa9 -> 3
    | _ -> 0
  in
  let shown = Buffer.create (String.length text) and escape_until = ref 0 in
  String.iteri
    (fun index character ->
      escape_until := max !escape_until (index + active_length index);
      if index < !escape_until then Printf.bprintf shown "\\x%02x" (byte index) else Buffer.add_char shown character)
    text;
  Buffer.contents shown
