(* From a file's bytes to what is said of it. The command and the page share all of this. *)

type answer =
  (* The sentence has no full stop. *)
  | Valid of { sentence : string; theorem : Theorem.t }
  | False of string

(* Raises [Refusal.Not_checked] if the file is neither valid nor false. *)
let file bytes =
  let json = Json.parse (Saved.text bytes) in
  let certificate = Syntax.certificate json in
  let labels = Syntax.labels json and embedded = Syntax.embedded_labels json in
  match Checker.check certificate with
  | Answer.Yes verdict ->
      Valid { sentence = Sentence.verdict labels verdict; theorem = Theorem.of_verdict labels certificate verdict }
  | Answer.No (Answer.Rejected, text, numbers) -> False (Reason.rejection ~labels ~embedded certificate text numbers)
  | Answer.No (Answer.Unchecked, text, numbers) -> Refusal.fail "%s" (Reason.refusal ~labels ~embedded text numbers)
