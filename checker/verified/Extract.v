(** Turns the checker into OCaml. Booleans, options, pairs, lists and the text of a refusal become OCaml's own.
    Numbers stay as Coq has them, lists of bits of any length, so none can overflow. *)

From Coq Require Import NArith ZArith Extraction ExtrOcamlBasic ExtrOcamlNativeString.
From Misere Require Import Spec Loops Rules Checker.

Extraction Blacklist Bool Int List String.
Set Extraction KeepSingleton.

Cd "_build/ocaml".
Separate Extraction
  check
  (* For the reader and the printer. *)
  size allows last_bit N.add N.mul N.succ Z.add Z.mul Z.land Z.lor Z.shiftl Z.ltb Z.of_N Z.opp Z.abs operate unary.
