//! A quotient as input for GAP.

use super::View;
use crate::algebra::Element;
use crate::algebra::presentation::Style;
use crate::algebra::quotient::structure::Analysis;
use crate::proof::Kind;
use crate::show::{escape, wrap};

const LEGEND: &str = "\
# Reading this file defines:
#   Q               the monoid, as transformations of its own elements, in which GAP computes quickly
#   Qfp             the same monoid, as a quotient of the free monoid F by its rewriting rules, `relations`
#   InQ(word)       the element of Q that a word in F stands for
#   P               the P-set, as elements of Q
#   Pretend(n)      the element that heap n pretends to be, or `fail` past the last heap covered
#   IsPPosition(l)  whether the list of heaps l is a P-position
";

const MONOIDS: &str = "\
Q := Monoid(Concatenation(generators, [IdentityTransformation]));;
Qfp := F / Concatenation(relations,
  List(Combinations(GeneratorsOfMonoid(F), 2), pair -> [pair[2] * pair[1], pair[1] * pair[2]]));;
InQ := word -> Product(generators{LetterRepAssocWord(word)}, IdentityTransformation);;
";

const FUNCTIONS: &str = "\
Pretend := function(heap)
  local listed;
  listed := Length(pretending);
  if heap < listed then return InQ(pretending[heap + 1]); fi;
  if period = 0 then return fail; fi;
  return InQ(pretending[listed - period + (heap - listed) mod period + 1]);
end;;
IsPPosition := heaps -> Product(heaps, Pretend, IdentityTransformation) in P;;
";

const HEAP_NAMED: &str = "HeapNamed := name -> Position(names, name) - 1;;\n";

/// For a game whose heaps have numbers of their own.
const BY_OWN_NUMBERS: &str = "\
HeapNamed := name -> name;;
PretendAt := Pretend;;
Pretend := function(heap)
  if not String(heap) in names then return fail; fi;
  return PretendAt(Position(names, String(heap)) - 1);
end;;
";

pub(super) fn write(view: &View, analysis: Option<&Analysis>) -> String {
    let names = view.generators(Style::Gap);
    let quoted: Vec<String> = names.iter().map(|name| format!("\"{name}\"")).collect();
    let heap_words = view.heap_words(Style::Gap);
    let pretending: Vec<String> = view.quotient.pretending().iter().map(|x| heap_words[x.index()].clone()).collect();
    let mut parts = vec![
        format!(
            "# Misere quotient of {}: {}; {}.\n",
            escape::terminal(&view.certificate.game().title()),
            view.size(),
            view.scope()
        ),
        format!("# Certificate fingerprint: {}\n{LEGEND}\n", view.certificate.file().sha256()),
        list("F := FreeMonoid([", &quoted, "]);;"),
        generators(view, &names),
        list("relations := [", &view.relations(&view.presentation.relations(0).rules, Style::Gap), "];;"),
        transformations(view),
        MONOIDS.into(),
        set(view, "P := ", &view.p_set(), ";;"),
        "\n# From heap 0. The last `period` entries repeat for ever, unless that is 0.\n".into(),
        list("pretending := [", &pretending, "];;"),
        format!("period := {};;\n{FUNCTIONS}", view.quotient.period().map_or(0, |period| period.length)),
    ];
    parts.extend(heap_names(view));
    parts.extend(analysis.map(|analysis| structure(view, analysis)));
    parts.concat()
}

fn generators(view: &View, names: &[String]) -> String {
    let line = |((name, &heap), number): ((&String, _), usize)| {
        let remark =
            view.names.are_own().then(|| format!("  # The value of {}.", escape::terminal(&view.names.word(heap))));
        format!("{name} := F.{number};;{}\n", remark.unwrap_or_default())
    };
    names.iter().zip(&view.presentation.heaps).zip(1..).map(line).collect()
}

fn heap_names(view: &View) -> Option<String> {
    let names = view.certificate.game().own_names().filter(|_| view.names.are_own())?;
    let quoted = |name: &String| format!("\"{}\"", escape::terminal(name).replace('\\', "\\\\").replace('"', "\\\""));
    let names = list("names := [", &names.iter().map(quoted).collect::<Vec<_>>(), "];;");
    let functions = if view.certificate.game().has_other_numbers() { BY_OWN_NUMBERS } else { HEAP_NAMED };
    Some(format!(
        "\n# From heap 0. HeapNamed(name) gives the number that Pretend and IsPPosition take.\n{names}{functions}"
    ))
}

fn list(head: &str, items: &[String], tail: &str) -> String {
    wrap::list(head, items, tail, 4, wrap::STANDARD_WIDTH)
}

fn set(view: &View, head: &str, elements: &[Element], tail: &str) -> String {
    list(&format!("{head}List(["), &view.words(elements, Style::Gap), &format!("], InQ){tail}"))
}

fn transformations(view: &View) -> String {
    let transformation = |generator: Element| {
        let images: Vec<String> = view.quotient.monoid().row(generator).iter().map(|x| (x.0 + 1).to_string()).collect();
        list("  Transformation([", &images, "]),")
    };
    format!("generators := [\n{}];;\n", view.presentation.generators().map(transformation).collect::<String>())
}

fn structure(view: &View, analysis: &Analysis) -> String {
    let mut text = String::from("\ncomponents := [\n");
    for component in &analysis.components {
        text += &format!("  rec(idempotent := InQ({}),\n", view.presentation.spell(component.idempotent, Style::Gap));
        text += &set(view, "    lower_covers := ", &component.lower_covers, ",");
        text += &set(view, "    subgroup := ", &component.group, ",");
        text += &set(view, "    archimedean := ", &component.members, "),");
    }
    text += "];;\ndivisibility_classes := [\n";
    text.extend(analysis.classes.iter().map(|class| set(view, "  ", class, ",")));
    text + "];;\n"
        + &set(view, "kernel := ", &analysis.lowest().group, ";;")
        + "# "
        + &escape::terminal(&view.outside_kernel(analysis).plain())
        + "\n"
}
