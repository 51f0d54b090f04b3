(* The misere-verified command: reads files, hands them to the extracted checker and prints its answers. *)

(* How a file fared, from best to worst. *)
type status = Valid | Unchecked | False

type options = { limits : Limits.t; statement : bool }

let usage =
  "Checks certificates with a checker that is proved correct in Coq.\n\n\
   Usage: misere-verified FILE... [OPTIONS]\n\n\
   A FILE is a certificate (JSON, plain or gzip), a folder of them, or - for standard input.\n\n\
   Exit codes:\n\
  \  0  every certificate is valid\n\
  \  1  one is well-formed and false\n\
  \  2  bad usage, or a file is unreadable, not covered or past a limit (and none is false)\n\n\
   Options:"

let read_all channel =
  let bytes = Buffer.create 65536 and chunk = Bytes.create 65536 in
  let rec more () =
    match input channel chunk 0 (Bytes.length chunk) with
    | 0 -> Buffer.contents bytes
    | length ->
        Buffer.add_subbytes bytes chunk 0 length;
        Saved.admit (Buffer.length bytes);
        more ()
  in
  more ()

let read_file path =
  if path = "-" then read_all stdin
  else
    let channel = open_in_bin path in
    Fun.protect ~finally:(fun () -> close_in_noerr channel) (fun () -> read_all channel)

(* A file's status, the line that is said of it, and as much of its statement as is asked for. *)
let check options path =
  let judge () =
    match Judge.file (read_file path) with
    | Judge.False reason -> (False, reason, [])
    | Judge.Valid { sentence; encoding; statement } ->
        let fingerprint = Sha256.to_hex (Sha256.string encoding) in
        let blocks = if options.statement then Lazy.force statement else [] in
        (Valid, Printf.sprintf "%s (SHA-256 %s)." sentence fingerprint, blocks)
  in
  try Limits.within options.limits judge with
  | Refusal.Not_checked reason -> (Unchecked, reason, [])
  | Sys_error reason -> (Unchecked, "cannot be read: " ^ reason, [])

let is_folder path = path <> "-" && Sys.file_exists path && Sys.is_directory path

(* The .json and .json.gz files in and below a folder. It passes over hidden names and follows no link to a folder. *)
let rec certificates_in folder =
  let visit name =
    let path = Filename.concat folder name in
    let has suffix = Filename.check_suffix (String.lowercase_ascii name) suffix in
    if name.[0] = '.' then []
    else if (Unix.lstat path).st_kind = S_DIR then certificates_in path
    else if has ".json" || has ".json.gz" then [ path ]
    else []
  in
  List.concat_map visit (List.sort compare (Array.to_list (Sys.readdir folder)))

(* Prints how a file fared. With nobody left to read it, the exit code must still speak for the file. *)
let report ~named path (status, message, blocks) =
  let print channel line = Printf.fprintf channel "%s\n%!" (Text.printable line) in
  try
    (match status with
    | Valid -> print stdout (if named then path ^ ": " ^ message else message)
    | False -> print stderr (path ^ ": REJECTED: " ^ message)
    | Unchecked -> print stderr (path ^ ": NOT CHECKED: " ^ message));
    List.iter (Layout.print_block (print stdout)) blocks;
    if named && List.length blocks > 0 then print stdout "";
    status
  with Sys_error reason -> if reason = Unix.error_message EPIPE then status else max status Unchecked

let check_path options ~named path =
  let check_file ~named path = report ~named path (check options path) in
  let refuse reason = report ~named path (Unchecked, reason, []) in
  if not (is_folder path) then check_file ~named path
  else
    match certificates_in path with
    | [] -> refuse "the folder holds no .json or .json.gz file"
    | files -> List.fold_left (fun worst file -> max worst (check_file ~named:true file)) Valid files
    | exception Sys_error reason -> refuse ("cannot be read: " ^ reason)
    | exception Unix.Unix_error (error, _, _) -> refuse ("cannot be read: " ^ Unix.error_message error)

let arguments () =
  let paths = ref [] and limits = ref Limits.default and statement = ref false in
  let add path = paths := path :: !paths in
  let limit set = Arg.Int (fun n -> if n < 1 then raise (Arg.Bad "a limit is 1 or more") else limits := set n) in
  let options =
    Arg.align
      [
        ("--statement", Arg.Set statement, " Write out the whole theorem: the moves, tables and values");
        ( "--max-seconds",
          limit (fun seconds -> { !limits with seconds }),
          Printf.sprintf "N The most CPU time for a file [default: %d]" Limits.default.seconds );
        ( "--max-megabytes",
          limit (fun megabytes -> { !limits with megabytes }),
          Printf.sprintf "N The most memory [default: %d]" Limits.default.megabytes );
        ("-", Arg.Unit (fun () -> add "-"), " Read standard input");
        ("--", Arg.Rest add, " Take the rest as files");
      ]
  in
  Arg.parse options add usage;
  if !paths = [] then (
    Arg.usage options usage;
    exit 2);
  (List.rev !paths, { limits = !limits; statement = !statement })

let () =
  Sys.set_signal Sys.sigpipe Signal_ignore;
  (* The extracted code allocates a great deal that it soon drops. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  let paths, options = arguments () in
  let named = List.length paths > 1 in
  let worst = List.fold_left (fun worst path -> max worst (check_path options ~named path)) Valid paths in
  (* Everything is flushed. [exit] would try a closed pipe again, and fail with a code of its own. *)
  Unix._exit (match worst with Valid -> 0 | False -> 1 | Unchecked -> 2)
