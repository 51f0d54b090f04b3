(* From a file's bytes to what is said of it. The command and the page share all of this. *)

type answer =
  (* The sentence has no full stop. The fingerprint is the SHA-256 of [encoding]. *)
  | Valid of { sentence : string; encoding : string; statement : Layout.block list Lazy.t }
  | False of string

let of_rules json =
  let { Rules_syntax.certificate; names; labels } = Rules_syntax.read json in
  match Checker.check (Of_rules certificate) with
  | Yes (All_sizes (book, digits, claims)) ->
      let theorem = { Rules_theorem.book; digits; claims; names; labels } in
      let sentence = Rules_theorem.sentence theorem and encoding = Rules_theorem.encoding theorem in
      Valid { sentence; encoding; statement = lazy (Rules_statement.blocks theorem) }
  | Yes _ -> invalid_arg "a certificate for all sizes has a verdict for all sizes"
  | No (Rejected, text, numbers) -> False (Reason.of_rules names text numbers)
  | No (Unchecked, text, numbers) -> Refusal.fail "%s" (Reason.of_rules names text numbers)

let of_a_game_or_position json =
  let certificate = Syntax.certificate json in
  let labels = Syntax.labels json and embedded = Syntax.embedded_labels json in
  match Checker.check certificate with
  | Yes verdict ->
      let theorem = Theorem.of_verdict labels certificate verdict in
      let sentence = Sentence.verdict labels verdict and encoding = Fingerprint.encoding theorem in
      Valid { sentence; encoding; statement = lazy (Statement.blocks theorem) }
  | No (Rejected, text, numbers) -> False (Reason.rejection ~labels ~embedded certificate text numbers)
  | No (Unchecked, text, numbers) -> Refusal.fail "%s" (Reason.refusal ~labels ~embedded text numbers)

(* Raises [Refusal.Not_checked] if the file is neither valid nor false. *)
let file bytes =
  let json = Json.parse (Saved.text bytes) in
  if Syntax.format json = "misere-rules" then of_rules json else of_a_game_or_position json
