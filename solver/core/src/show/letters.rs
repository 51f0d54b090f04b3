//! The characters beyond ASCII that LaTeX's own fonts can set.

/// Each symbol, followed by its spelling in mathematics mode.
const MATHEMATICS: &str = "\
    α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa λ\\lambda μ\\mu \
    ν\\nu ξ\\xi οo π\\pi ρ\\rho ς\\varsigma σ\\sigma τ\\tau υ\\upsilon φ\\varphi χ\\chi ψ\\psi ω\\omega \
    Α\\mathrm{A} Β\\mathrm{B} Γ\\Gamma Δ\\Delta Ε\\mathrm{E} Ζ\\mathrm{Z} Η\\mathrm{H} Θ\\Theta Ι\\mathrm{I} \
    Κ\\mathrm{K} Λ\\Lambda Μ\\mathrm{M} Ν\\mathrm{N} Ξ\\Xi Ο\\mathrm{O} Π\\Pi Ρ\\mathrm{P} Σ\\Sigma Τ\\mathrm{T} \
    Υ\\Upsilon Φ\\Phi Χ\\mathrm{X} Ψ\\Psi Ω\\Omega ϵ\\epsilon ϑ\\vartheta ϕ\\phi µ\\mu ℓ\\ell ℵ\\aleph ⟨\\langle \
    ⟩\\rangle ≥\\geq ≤\\leq ≠\\neq ≅\\cong ≡\\equiv ≢\\not\\equiv ∉\\notin ⌊\\lfloor ⌋\\rfloor \
    ∈\\in ×\\times ·\\cdot −- ±\\pm ÷\\div →\\to ←\\leftarrow \
    ↑\\uparrow ↓\\downarrow ∞\\infty …\\dots ∗\\ast ★\\star ∅\\emptyset ∪\\cup ∩\\cap ⊕\\oplus ⊗\\otimes ○\\circ \
    ●\\bullet •\\bullet △\\triangle ♠\\spadesuit ♣\\clubsuit ♥\\heartsuit ♦\\diamondsuit ′{}' °{}^\\circ";

/// The same for text mode.
const TEXT: &str = "\
    ß\\ss{} æ\\ae{} Æ\\AE{} œ\\oe{} Œ\\OE{} ø\\o{} Ø\\O{} å\\aa{} Å\\AA{} ł\\l{} Ł\\L{} ı\\i{} …\\dots{} §\\S{} \
    –\\textendash{} —\\textemdash{} ‘\\textquoteleft{} ’\\textquoteright{} “\\textquotedblleft{} \
    ”\\textquotedblright{} \u{a0}~";

/// Each accent, the letters that have it, and those letters without it.
const ACCENTS: [(&str, &str, &str); 13] = [
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜŸ", "aeiouyAEIOUY"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("=", "āēīōūĀĒĪŌŪ", "aeiouAEIOU"),
    (".", "ėżĖŻİ", "ezEZI"),
    ("c ", "çşţÇŞŢ", "cstCST"),
    ("v ", "čďěňřšťžČĎĚŇŘŠŤŽ", "cdenrstzCDENRSTZ"),
    ("H ", "őűŐŰ", "ouOU"),
    ("u ", "ăğĂĞ", "agAG"),
    ("k ", "ąęįųĄĘĮŲ", "aeiuAEIU"),
    ("r ", "ůŮ", "uU"),
];

pub(super) fn in_mathematics(symbol: char) -> Option<&'static str> {
    spelling(MATHEMATICS, symbol)
}

pub(super) fn in_text(letter: char) -> Option<String> {
    let accented = |&(accent, letters, bare): &(&str, &str, &str)| {
        let (_, bare) = letters.chars().zip(bare.chars()).find(|&(own, _)| own == letter)?;
        Some(format!("\\{accent}{bare}"))
    };
    ACCENTS.iter().find_map(accented).or_else(|| spelling(TEXT, letter).map(String::from))
}

fn spelling(table: &'static str, symbol: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(symbol))
}
