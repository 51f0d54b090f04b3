//! Keeping any text as text in HTML, in LaTeX and on a terminal.

/// For the content of an element, or of an attribute in quotes.
pub(crate) fn html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// For LaTeX's text mode. Whatever pdflatex may have no glyph for becomes a question mark.
pub(crate) fn latex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' => escaped.extend(['\\', c]),
            '{' | '}' => escaped.extend(['$', '\\', c, '$']),
            '<' | '>' | '|' | '*' => escaped.extend(['$', '{', c, '}', '$']),
            '[' | ']' | '!' | '?' => escaped.extend(['{', c, '}']),
            '\\' => escaped.push_str("$\\backslash$"),
            '^' => escaped.push_str("\\^{}"),
            '~' => escaped.push_str("\\~{}"),
            'è' => escaped.push_str("\\`e"),
            'Φ' => escaped.push_str("$\\Phi$"),
            '≥' => escaped.push_str("$\\geq$"),
            '≤' => escaped.push_str("$\\leq$"),
            '…' => escaped.push_str("\\dots{}"),
            ' '..='~' => escaped.push(c),
            _ => escaped.push_str("{?}"),
        }
    }
    escaped
}

/// A quotient's name, such as `S12'`, for LaTeX's mathematics mode.
pub(crate) fn latex_name(name: &str) -> String {
    let (letter, rest) = name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len()));
    let number = rest.trim_end_matches('\'');
    format!("\\mathcal{{{letter}}}_{{{number}}}{}", &rest[number.len()..])
}

/// For a terminal: control characters, and those that turn the direction of writing, become `�`.
pub(crate) fn terminal(text: &str) -> String {
    let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(is_unsafe, "\u{fffd}")
}
