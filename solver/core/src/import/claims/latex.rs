//! What a reader sees of pasted LaTeX: its symbols without its layout.
//!
//! A command that is not listed here stays, so that it is a generator's name or an error, and never passes unnoticed.

/// Commands, and what each shows.
const SYMBOLS: [(&[&str], &str); 19] = [
    (&["langle", "<"], "⟨"),
    (&["rangle"], "⟩"),
    (&["mid", "vert", "|"], "|"),
    (&["colon"], ":"),
    (&["cong", "simeq"], "≅"),
    (&["geq", "ge"], "≥"),
    (&["ldots", "cdots", "dots"], "…"),
    (&["vdots"], "⋮"),
    (&["emptyset", "varnothing"], "∅"),
    (&["cdot", "times", "ast"], "·"),
    (&["prime"], "'"),
    (&["Phi", "varPhi"], "Φ"),
    (&["Q"], "Q"),
    (&["P"], "P"),
    (&["par", "cr", "newline", "tabularnewline", "\n"], "\n"),
    (&[",", ";", ":", " ", "quad", "qquad", "enspace", "thinspace", "hfill"], " "),
    (&["{", "}", "lbrace", "rbrace", "[", "]", "(", ")", "!", "left", "right", "middle", "big", "bigl", "bigr"], ""),
    (&["mathcal", "mathscr", "mathbf", "mathrm", "mathit", "mathsf", "text", "textbf", "textit", "textrm"], ""),
    (&["underline", "boldsymbol", "mbox", "ensuremath", "cal", "bf", "rm", "it", "bfseries", "mdseries"], ""),
];

/// Commands of layout, and how many of their arguments show nothing.
///
/// Those that set a presentation, a P-set or a pretending function are the macros of Plambeck and Siegel's papers.
const LAYOUT: [(&[&str], usize); 6] = [
    (&["hline", "toprule", "midrule", "bottomrule", "endhead", "bigstrut", "strut", "allowbreak", "nobreak"], 0),
    (&["centering", "raggedright", "noindent", "displaystyle", "small", "footnotesize", "scriptsize"], 0),
    (&["end", "cline", "vspace", "hspace", "raisebox", "parbox", "label", "caption"], 1),
    (&["present", "hangingpresent", "plist", "centeredplist"], 1),
    (&["pretend", "xpretend", "cxpretend"], 1),
    (&["cpretend"], 0),
];

/// Environments whose second argument is a layout of columns or a width.
const TABLES: [&str; 5] = ["{array}", "{tabular}", "{longtable}", "{minipage}", "{alignat}"];

/// The text without LaTeX's layout, and with one character for each symbol, whether it came as LaTeX or as Unicode.
///
/// A row of a table ends in a line end. Braces stay only round a subscript or an exponent, and two groups side by
/// side, as a macro's arguments are, have a bar between them.
pub(super) fn plain(text: &str) -> String {
    let mut scanner = Scanner {
        rest: text,
        shown: String::with_capacity(text.len()),
        braces: Vec::new(),
        has_row_ends: text.contains("\\\\"),
        has_columns: text.contains('&'),
        has_short_angles: text.contains("\\<"),
    };
    while let Some(next) = scanner.take() {
        scanner.show(next);
    }
    scanner.shown.replace("^{'}", "'").replace("^'", "'").replace("...", "…")
}

struct Scanner<'a> {
    rest: &'a str,
    shown: String,
    /// For each open brace, whether it stays.
    braces: Vec<bool>,
    has_row_ends: bool,
    has_columns: bool,
    /// Whether `\>` closes a `\<`, rather than being a space.
    has_short_angles: bool,
}

impl<'a> Scanner<'a> {
    fn take(&mut self) -> Option<char> {
        let next = self.rest.chars().next()?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(next)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn show(&mut self, next: char) {
        match next {
            '\\' => self.command(),
            '%' => drop(self.take_while(|c| c != '\n')),
            '$' | '\u{200b}' | '\u{2060}' | '\u{feff}' => {}
            '{' => {
                let stays = self.shown.trim_end_matches(' ').ends_with(['^', '_']);
                self.braces.push(stays);
                self.shown.extend(stays.then_some('{'));
            }
            '}' if self.braces.pop() == Some(true) => self.shown.push('}'),
            '}' => self.shown.extend(self.rest.starts_with('{').then_some('|')),
            '\n' if self.has_row_ends && self.is_within_a_row() => self.shown.push(' '),
            _ if next != '\n' && next != '\r' && (next == '~' || next.is_whitespace()) => {
                self.take_while(|c| c == ' ');
                self.shown.push(' ');
            }
            _ => self.shown.push(usual(next)),
        }
    }

    /// Whether a line of the source ends beside an `&`, and so not where a row does.
    fn is_within_a_row(&self) -> bool {
        self.shown.trim_end_matches(' ').ends_with('&') || self.rest.trim_start_matches([' ', '\t']).starts_with('&')
    }

    /// Reads what follows a backslash.
    fn command(&mut self) {
        let start = self.rest;
        if self.take_while(|c| c.is_ascii_alphabetic()).is_empty() {
            self.take();
        }
        let name = &start[..start.len() - self.rest.len()];
        let symbol = SYMBOLS.iter().find(|(names, _)| names.contains(&name)).map(|&(_, symbol)| symbol);
        let arguments = LAYOUT.iter().find(|(names, _)| names.contains(&name)).map(|&(_, arguments)| arguments);
        match (name, symbol, arguments) {
            ("\\", ..) => {
                self.skip_arguments(0);
                self.shown.push('\n');
            }
            // Between double quotes, TOML and JSON turn a table's `\\` into `\`.
            (" " | "", ..) if self.has_columns && !self.has_row_ends && self.shown.ends_with(' ') => {
                self.shown.push('\n');
            }
            (">", ..) => self.shown.push(if self.has_short_angles { '⟩' } else { ' ' }),
            ("begin", ..) => self.skip_arguments(1 + usize::from(TABLES.iter().any(|t| self.rest.starts_with(t)))),
            ("multicolumn", ..) if self.rest.starts_with("{1}") => self.skip_arguments(2),
            ("leftskip" | "parskip", ..) => drop(self.take_while(|c| c.is_ascii_alphanumeric() || "=.-".contains(c))),
            (_, Some(symbol), _) => self.shown.push_str(symbol),
            (_, _, Some(arguments)) => self.skip_arguments(arguments),
            _ => self.shown.extend(["\\", name]),
        }
    }

    /// Passes a star, so many arguments in braces, and the optional ones in square brackets among and after them.
    fn skip_arguments(&mut self, count: usize) {
        self.rest = self.rest.strip_prefix('*').unwrap_or(self.rest);
        for _ in 0..count {
            while self.skip_group('[', ']') {}
            self.take_while(char::is_whitespace);
            self.skip_group('{', '}');
        }
        while self.skip_group('[', ']') {}
    }

    /// Passes a group if one begins here. One that never ends takes the rest, and leaves its bracket as a mistake.
    fn skip_group(&mut self, opening: char, closing: char) -> bool {
        if !self.rest.starts_with(opening) {
            return false;
        }
        let mut depth = 0;
        while let Some(next) = self.take() {
            depth += i64::from(next == opening) - i64::from(next == closing);
            if depth == 0 {
                return true;
            }
        }
        self.shown.push(opening);
        false
    }
}

/// The usual character for one that a PDF or a word processor has in its place.
fn usual(c: char) -> char {
    match c {
        '𝑎'..='𝑧' => char::from(b'a' + (u32::from(c) - u32::from('𝑎')) as u8),
        'ℎ' => 'h',
        '𝒫' => 'P',
        '𝒬' => 'Q',
        'ℛ' => 'R',
        '𝒮' => 'S',
        '𝒯' => 'T',
        '\u{2329}' | '\u{3008}' => '⟨',
        '\u{232a}' | '\u{3009}' => '⟩',
        '∣' | '│' => '|',
        '′' | '’' => '\'',
        '⋯' => '…',
        '\r' => '\n',
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn layout_goes_and_symbols_stay() {
        assert_eq!(plain(r"$\langle a,b \mid {a^2=1},\ {b^{3}=b} \rangle$"), "⟨ a,b | a^2=1, b^{3}=b ⟩");
        assert_eq!(plain(r"\<~|~\>"), "⟨ | ⟩");
        assert_eq!(plain("\\begin{array}[t]{r|*{2}{c}}a &\nb \\\\[2pt]\\hline% c\n\\end{array}"), "a & b \n\n");
        assert_eq!(plain(r"\mathcal{S}^{\prime}_{12}"), "S'_{12}");
        assert_eq!(plain(r"\overline{a} \multicolumn{2}{c}{b}"), r"\overlinea \multicolumn2|c|b");
    }
}
