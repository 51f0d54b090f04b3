(* Files as people save them: undoes gzip, byte-order marks and UTF-16. A file with no mark is UTF-8. *)

open Refusal

let most_bytes = 256_000_000

let admit bytes = if bytes > most_bytes then fail "the text is past the limit of %d bytes" most_bytes

let from_utf16 unit_at bytes =
  if String.length bytes mod 2 = 1 then fail "the UTF-16 text is cut off in the middle of a character";
  let text = Buffer.create (String.length bytes / 2) and at = ref 0 in
  let next () =
    at := !at + 2;
    if !at <= String.length bytes then Some (unit_at bytes (!at - 2)) else None
  in
  while !at < String.length bytes do
    Text.add_utf16 text (Option.get (next ())) ~next
  done;
  Buffer.contents text

let decode bytes =
  let after count = String.sub bytes count (String.length bytes - count) in
  match List.init (min 4 (String.length bytes)) (String.get_uint8 bytes) with
  | [ 0xff; 0xfe; 0; 0 ] | [ 0; 0; 0xfe; 0xff ] -> fail "the file is in UTF-32; save it as UTF-8"
  | 0xef :: 0xbb :: 0xbf :: _ -> after 3
  | 0xff :: 0xfe :: _ -> from_utf16 String.get_uint16_le (after 2)
  | 0xfe :: 0xff :: _ -> from_utf16 String.get_uint16_be (after 2)
  | _ -> bytes

(* The JSON text in a file's bytes. *)
let text bytes =
  admit (String.length bytes);
  decode (if String.starts_with ~prefix:"\x1f\x8b" bytes then Gzip.expand ~admit bytes else bytes)
