(* The page's worker. It is sent the bytes of one file, and replies with an Answer, as page.js describes it. *)

open Js_of_ocaml

let text value = Js.Unsafe.inject (Js.string value)

(* Long lists go as one string, which the browser hands over without looking at each item. *)
let lines rows =
  let joined = Buffer.create 4096 in
  Seq.iter (fun row -> Buffer.add_string joined (String.concat "\t" row ^ "\n")) rows;
  Buffer.contents joined

let block part =
  let kind, heads, body =
    match part with
    | Layout.Heading words -> ("heading", [], words)
    | Paragraph words -> ("paragraph", [], words)
    | Items items -> ("items", [], String.concat ",\n" items)
    | Table (heads, rows) -> ("table", heads, lines rows)
  in
  Js.Unsafe.obj [| ("kind", text kind); ("heads", text (String.concat "\t" heads)); ("body", text body) |]

let to_bytes string =
  let bytes = Js.Unsafe.(new_obj Typed_array.uint8Array [| inject (String.length string) |]) in
  String.iteri (fun index byte -> Typed_array.set bytes index (Char.code byte)) string;
  bytes

let answer ?(more = []) status message =
  Js.Unsafe.obj (Array.of_list (("status", text status) :: ("message", text (Text.printable message)) :: more))

let judge bytes =
  match Judge.file (Typed_array.String.of_uint8Array bytes) with
  | False reason -> answer "rejected" reason
  | Valid { sentence; encoding; statement } ->
      let encoding = Js.Unsafe.inject (to_bytes encoding) in
      let blocks = Js.Unsafe.inject (Js.array (Array.map block (Array.of_list (Lazy.force statement)))) in
      answer "valid" (sentence ^ ".") ~more:[ ("encoding", encoding); ("blocks", blocks) ]

let reply bytes =
  Worker.post_message
    (try judge bytes with
    | Refusal.Not_checked reason -> answer "unchecked" reason
    | Stack_overflow -> answer "unchecked" "the check is past the limit of this browser's stack"
    | Out_of_memory -> answer "unchecked" "the check is past the limit of this browser's memory")

let () = Worker.set_onmessage reply
