//! The analysis of a quotient. Text and print list its idempotents; a page has room for pictures and a wide table.

use super::abridge::Abridger;
use super::{View, figures, group_name, products};
use crate::algebra::Element;
use crate::algebra::presentation::Style;
use crate::algebra::quotient::structure::{Analysis, Component};
use crate::show::document::Formula;
use crate::show::phrases::counted;
use crate::show::table::Row;
use crate::show::{Block, Column, Content, Medium, Prose, Span, Table};

// What an abridged text shows at most.
const MAX_COMPONENTS: usize = 24;
const MAX_CLASSES: usize = 40;

/// The longest set that a page shows without being asked.
const UNFOLDED: usize = 24;

pub(super) fn sections(view: &View, analysis: &Analysis, medium: Medium, abridger: &Abridger) -> Vec<Block> {
    match medium {
        Medium::Text => as_text(view, analysis, abridger),
        Medium::Print => in_print(view, analysis, abridger),
        Medium::Page => on_page(view, analysis),
    }
}

/// An idempotent's lower covers, its maximal subgroup, that group's P-elements, and its archimedean component.
fn sets_of(view: &View, component: &Component) -> [Vec<Element>; 4] {
    let Component { lower_covers, group, members, .. } = component;
    [lower_covers.clone(), group.clone(), view.p_among(group), members.clone()]
}

fn idempotent(view: &View, component: &Component) -> String {
    view.presentation.spell(component.idempotent, Style::Unicode)
}

fn as_text(view: &View, analysis: &Analysis, abridger: &Abridger) -> Vec<Block> {
    let Analysis { components, classes, .. } = analysis;
    let idempotents: Vec<Element> = components.iter().map(|component| component.idempotent).collect();
    let all = abridger.set(view, format!("Idempotents ({}): ", idempotents.len()), &idempotents);
    let mut blocks = vec![Block::Formulas(vec![Formula::Set(all)])];

    let labels = ["lower covers", "maximal subgroup", "its P-elements", "archimedean component"];
    for component in &components[..abridger.shown(components.len(), MAX_COMPONENTS)] {
        let (name, group, order) = (idempotent(view, component), group_name(component), component.members.len());
        let sets = labels.into_iter().zip(sets_of(view, component)).map(|(label, set)| abridger.set(view, label, &set));
        let caption = format!("Idempotent {name}: group {group}, component of order {order}");
        blocks.push(Block::Entry { caption: caption.into(), sets: sets.collect(), closing: None });
    }

    let shown = abridger.shown(classes.len(), MAX_CLASSES);
    blocks.push(Block::Entry {
        caption: format!("Mutual divisibility classes ({}), each after its divisors:", classes.len()).into(),
        sets: classes[..shown].iter().map(|class| abridger.set(view, "", class)).collect(),
        closing: (shown < classes.len()).then(|| format!("  … {} more", classes.len() - shown).into()),
    });

    let kernel = analysis.lowest();
    blocks.push(Block::Entry {
        caption: format!("Kernel: {}, of order {}", group_name(kernel), kernel.group.len()).into(),
        sets: vec![abridger.set(view, "", &kernel.group)],
        closing: Some(view.outside_kernel(analysis)),
    });
    blocks
}

fn in_print(view: &View, analysis: &Analysis, abridger: &Abridger) -> Vec<Block> {
    let Analysis { components, classes, .. } = analysis;
    let mut blocks = vec![Block::Heading(format!("Idempotents ({})", components.len()))];
    let labels = ["Lower covers: ", "Maximal subgroup: ", "Its $P$-elements: ", "Archimedean component: "];
    for component in components {
        let facts = format!(" ${}$, with group ${}$", idempotent(view, component), group_name(component));
        let caption = Prose::from(Span::Strong("Idempotent".into())).then(Prose::marked(&facts));
        let labelled = labels.map(Prose::marked).into_iter().zip(sets_of(view, component));
        let sets = labelled.map(|(label, set)| abridger.set(view, label, &set)).collect();
        blocks.push(Block::Entry { caption, sets, closing: None });
    }

    let class_sets = classes.iter().map(|class| abridger.set(view, "", class)).collect();
    let kernel = analysis.lowest();
    let kernel = abridger.set(view, Prose::math(format!("{} ≅ ", group_name(kernel))), &kernel.group);
    blocks.extend([
        Block::Heading(format!("Mutual divisibility classes ({})", classes.len())),
        Block::Entry { caption: Prose::default(), sets: class_sets, closing: None },
        Block::Heading("Kernel".into()),
        Block::Formulas(vec![Formula::Set(kernel)]),
        Block::Paragraph(view.outside_kernel(analysis)),
    ]);
    blocks
}

fn on_page(view: &View, analysis: &Analysis) -> Vec<Block> {
    let kernel = group_name(analysis.lowest());
    vec![
        Block::PageHeading("Multiplication table"),
        Block::on_page(products::figure(view, analysis)),
        Block::PageHeading("Idempotents"),
        Block::Note(
            "The elements that are their own squares, each with its maximal subgroup, and above those that it divides."
                .into(),
        ),
        Block::on_page(figures::lattice(view, analysis)),
        Block::Table(component_table(view, analysis)),
        Block::Paragraph(
            Prose::from(format!("The kernel is the lowest group, {kernel}. ")).then(view.outside_kernel(analysis)),
        ),
        Block::Supplement {
            introduction: format!("Mutual divisibility classes ({})", analysis.classes.len()),
            formulas: analysis.classes.iter().map(|class| braced(view, class)).collect(),
        },
    ]
}

fn component_table(view: &View, analysis: &Analysis) -> Table {
    let headings =
        ["idempotent", "lower covers", "group", "maximal subgroup", "its P-elements", "archimedean component"];
    let foldable = |elements: Vec<Element>| match elements.len() {
        ..=UNFOLDED => Span::Math(braced(view, &elements)),
        count => Span::Folded { summary: counted(count, "element"), formula: braced(view, &elements) },
    };
    let row = |component: &Component| {
        let [covers, subgroup, p_elements, members] = sets_of(view, component).map(foldable);
        let (idempotent, group) = (Span::Math(idempotent(view, component)), Span::Math(group_name(component)));
        Row::of([idempotent, covers, group, subgroup, p_elements, members])
    };
    Table {
        columns: headings.map(|heading| Column::new(heading, Content::Words)).into(),
        rows: analysis.components.iter().map(row).collect(),
        ..Table::default()
    }
}

fn braced(view: &View, elements: &[Element]) -> String {
    format!("{{{}}}", view.words(elements, Style::Unicode).join(", "))
}
