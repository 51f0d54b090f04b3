(* The keys of each kind of certificate. What their numbers must satisfy is for the checker to say. *)

open Json

let naturals = list natural

(* The game of one position, which may be listed in part. *)
type described_game = { game : Spec.game; partial : BinNums.coq_N list; labels : Naming.t }

let described_game = function
  | Object [ ("code", code) ] -> { game = Code.parse (string code); partial = []; labels = Naming.none }
  | Object members when List.mem_assoc "code" members -> malformed "a game with a \"code\" has no other key"
  | json ->
      let members = fields [ "options" ] ~optional:("partial" :: Naming.keys) json in
      let options = field members "options" (list (list naturals)) in
      let labels = Naming.read members ~heaps:(List.length options) in
      let partial = optional_field members "partial" naturals in
      if options = [] then malformed "the game lists no heaps; it starts at heap 0";
      if partial = Some [] then malformed "\"partial\" is empty; leave it out";
      if partial <> None && labels.names = [||] then malformed "a game with \"partial\" must have \"names\"";
      { game = Spec.Listed options; partial = Option.value partial ~default:[]; labels }

let game json =
  match described_game json with
  | { game; partial = []; _ } -> game
  | _ -> malformed "\"partial\" is allowed only with the evidence \"search\""

(* The labels of a certificate that has been read. *)
let labels = function Object members -> (field members "game" described_game).labels | _ -> Naming.none

(* Those of the certificate that is embedded in it, if one is. *)
let embedded_labels = function Object members -> optional_field members "certificate" labels | _ -> None

let period = function
  | Null -> Spec.No_period_claimed
  | json ->
      let members = fields [ "start"; "length" ] json in
      Spec.Period (field members "start" natural, field members "length" natural)

(* As in misere-check, a parent or a heap of 2^32 or more makes a record false, not malformed. *)
let record json =
  let members = fields [ "parent"; "heap"; "value"; "options" ] json in
  {
    Records.parent = field members "parent" (nullable long_natural);
    heap = field members "heap" long_natural;
    stated = (field members "value" natural, field members "options" naturals);
  }

let finite json =
  let members = fields [ "format"; "version"; "game"; "table"; "p_set"; "pretending"; "period"; "records" ] json in
  {
    Finite.finite_game = field members "game" game;
    finite_table = field members "table" (list (nullable naturals));
    finite_p_set = field members "p_set" naturals;
    finite_pretending = field members "pretending" naturals;
    finite_period = field members "period" period;
    finite_records = field members "records" (list record);
  }

let octal_game = function
  | Object [ ("code", String code) ] when not (String.for_all (String.contains "01234567.") code) ->
      malformed "an algebraic certificate needs a code that is written in octal digits"
  | json -> game json

let algebraic json =
  let keys = [ "format"; "version"; "game"; "table"; "values"; "weights"; "reaches"; "period"; "p_sets" ] in
  let members = fields keys json in
  let period = field members "period" (fields [ "start"; "length"; "step" ]) in
  let rule =
    {
      Spec.rule_table = field members "table" (list naturals);
      rule_values = field members "values" naturals;
      rule_weights = field members "weights" naturals;
      rule_reaches = field members "reaches" naturals;
      rule_start = field period "start" natural;
      rule_period = field period "length" natural;
      rule_step = field period "step" natural;
      rule_p_sets = field members "p_sets" (list naturals);
    }
  in
  WholeGame.Algebraic_certificate (field members "game" octal_game, rule)

let repeatable_heap json =
  let members = fields [ "heap"; "map"; "weight" ] json in
  {
    Infinite.which_heap = field members "heap" natural;
    map_index = field members "map" natural;
    own_weight = field members "weight" integer;
  }

let context json =
  let members = fields [ "heaps"; "state" ] json in
  (field members "heaps" naturals, field members "state" natural)

let window json =
  let members = fields [ "low"; "high" ] json in
  (field members "low" integer, field members "high" integer)

let letters json =
  let is_p = function 'P' -> true | 'N' -> false | _ -> malformed "expected the letters P and N" in
  List.of_seq (Seq.map is_p (String.to_seq (string json)))

let outcome = function
  | String "P" -> Spec.Outcome_P
  | String "N" -> Spec.Outcome_N
  | _ -> malformed "expected \"P\" or \"N\""

let witness json =
  let members = fields [ "base"; "step"; "against"; "outcome" ] json in
  {
    Witness.base_heaps = field members "base" naturals;
    step_heaps = field members "step" naturals;
    against_heaps = field members "against" naturals;
    on_diagonal = field members "outcome" outcome;
  }

let cancellations json =
  let members = fields [ "top"; "period"; "from"; "least"; "gain"; "sums" ] json in
  {
    Infinite.written_top = field members "top" natural;
    written_period = field members "period" natural;
    written_from = field members "from" natural;
    written_least = field members "least" naturals;
    written_gain = field members "gain" natural;
    written_sums = field members "sums" (list naturals);
  }

let infinite json =
  let keys = [ "format"; "version"; "game"; "maps"; "heaps"; "contexts"; "window"; "outcomes"; "witness" ] in
  let members = fields keys ~optional:[ "cancellations" ] json in
  let low, high = field members "window" window in
  {
    Infinite.infinite_game = field members "game" game;
    infinite_maps = field members "maps" (list naturals);
    infinite_heaps = field members "heaps" (list repeatable_heap);
    infinite_contexts = field members "contexts" (list context);
    infinite_low = low;
    infinite_high = high;
    infinite_outcomes = field members "outcomes" (list letters);
    infinite_witness = field members "witness" witness;
    infinite_cancellations = optional_field members "cancellations" cancellations;
  }

let format json =
  let member key = match json with Object members -> List.assoc_opt key members | _ -> None in
  match (member "format", member "version") with
  | Some (String format), Some (Natural (Npos Coq_xH)) -> format
  | Some (String format), Some (Natural version) ->
      Refusal.fail "format %S, version %s, is not covered by this checker" format (Number.to_string version)
  | _ -> Refusal.fail "this JSON file is not a certificate: it lacks a \"format\" or a \"version\""

let of_a_game json =
  match format json with
  | "misere-quotient" -> WholeGame.Finite_certificate (finite json)
  | "misere-algebraic" -> algebraic json
  | "misere-infinite" -> WholeGame.Infinite_certificate (infinite json)
  | "misere-position" -> malformed "the certificate of a position cannot be embedded"
  | format -> Refusal.fail "format %S is not covered by this checker" format

let search json =
  let members = fields [ "forms"; "sums"; "equals"; "p_positions" ] json in
  {
    Search.search_forms = field members "forms" (list naturals);
    search_sums = field members "sums" (list (triple natural));
    search_equals = field members "equals" (list (nullable natural));
    search_p_positions = field members "p_positions" (list (pair naturals));
  }

let theorem = function String "bouton" -> OnePosition.By_bouton | _ -> malformed "the only theorem is \"bouton\""

let kinds_of_evidence =
  [
    ("strategy", fun json -> OnePosition.By_strategy (list (triple natural) json));
    ("certificate", fun json -> OnePosition.By_certificate (of_a_game json));
    ("theorem", theorem);
    ("search", fun json -> OnePosition.By_search (search json));
  ]

let evidence members =
  match List.filter (fun (key, _) -> List.mem_assoc key members) kinds_of_evidence with
  | [ (key, read) ] -> field members key read
  | _ -> malformed "there must be one of \"strategy\", \"certificate\", \"theorem\" and \"search\""

let of_a_position json =
  let optional = "value" :: List.map fst kinds_of_evidence in
  let members = fields [ "format"; "version"; "game"; "position"; "outcome" ] ~optional json in
  let { game; partial; _ } = field members "game" described_game in
  {
    OnePosition.position_game = game;
    position_partial = partial;
    position_heaps = field members "position" (list (pair long_natural));
    position_outcome = field members "outcome" outcome;
    position_value = optional_field members "value" long_natural;
    position_evidence = evidence members;
  }

let certificate json =
  if format json = "misere-position" then Checker.Of_a_position (of_a_position json)
  else Checker.Of_a_game (of_a_game json)
