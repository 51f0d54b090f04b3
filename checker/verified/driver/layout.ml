(* The parts that a statement is made of, and their form on a terminal. Their form in the page is in page/statement.js. *)

type block =
  | Heading of string
  (* It holds no label, since it is broken into lines at any space. *)
  | Paragraph of string
  (* They are shown with commas between them. *)
  | Items of string list
  (* The heads of the columns, and the rows. No cell holds a control character. *)
  | Table of string list * string list Seq.t

let paragraph format = Printf.ksprintf (fun text -> Paragraph text) format
let indices count = Seq.unfold (fun index -> if index < count then Some (index, index + 1) else None) 0

(* A table of [count] rows, each of which is made only when it is shown. *)
let table heads count row = Table (heads, Seq.map row (indices count))

let line_width = 100

(* A longer cell does not widen its column. *)
let widest_column = 60
let width text = String.fold_left (fun count byte -> if Char.code byte lsr 6 = 2 then count else count + 1) 0 text

let print_wrapped print ~indent ~separator words =
  let add line word =
    if width line + 2 + width word <= line_width then line ^ separator ^ " " ^ word
    else (
      print (line ^ separator);
      indent ^ word)
  in
  match words with [] -> () | first :: rest -> print (List.fold_left add (indent ^ first) rest)

let print_table print heads rows =
  let rows = Seq.cons heads rows and widths = Array.make (List.length heads) 0 in
  let widen column cell = if width cell <= widest_column then widths.(column) <- max widths.(column) (width cell) in
  let print_row cells =
    let line = Buffer.create 128 and padding = ref 0 in
    let add column cell =
      Buffer.add_string line (String.make (!padding + 2) ' ' ^ cell);
      padding := max 0 (widths.(column) - width cell)
    in
    List.iteri add cells;
    print (Buffer.contents line)
  in
  Seq.iter (List.iteri widen) rows;
  Seq.iter print_row rows

(* Gives each line of a block to [print], after an empty one. *)
let print_block print block =
  print "";
  match block with
  | Heading text -> List.iter print [ text; String.make (width text) '-' ]
  | Paragraph text -> print_wrapped print ~indent:"" ~separator:"" (String.split_on_char ' ' text)
  | Items items -> print_wrapped print ~indent:"  " ~separator:"," items
  | Table (heads, rows) -> print_table print heads rows
