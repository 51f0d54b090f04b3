//! What a page about one game tells a newcomer: the rules, what is proved, and how to check it.

use maud::{Markup, html};

use crate::show::document::{Document, Download, Seal};

pub(super) fn introduction(document: &Document) -> Markup {
    let Some(game) = &document.game else { return Markup::default() };
    let (position, moves) = match game.setup().and_then(|setup| setup.catalogue().description()) {
        Some(moves) => {
            ("some positions side by side, which are called heaps here, and each time in one of them", moves)
        }
        None if game.last_heap().is_some() || game.is_written() => ("some heaps", game.moves_in_words()),
        None => ("some heaps of tokens", game.moves_in_words()),
    };
    html! {
        dl.guide {
            dt { "The game" }
            dd #rules {
                "Two players move in turn on " (position) ". " (moves) " "
                @if document.is_normal_play {
                    "Play is normal: whoever makes the last move wins."
                } @else {
                    "Play is misère: whoever makes the last move loses."
                }
            }
            @if !document.meaning.is_empty() {
                dt { "What is proved" }
                dd { (document.meaning) @if document.seal.is_some() { " " a href="#check" { "Check it yourself." } } }
            }
        }
    }
}

pub(super) fn checking(document: &Document, seal: &Seal) -> Markup {
    html! {
        section #check {
            h2 { "How to check it" }
            @if let Some(Download { name, address }) = &document.download {
                p {
                    "This page was made from a certificate. "
                    @match address {
                        Some(address) => { "Save " a href=(address) download=(name) { (name) } }
                        None => { "It is too large to enclose, so get its file, call it " code { (name) } "," }
                    }
                    " and give it to the checker, which shares no code with the program that found it:"
                }
                pre { code { "misere-check " (name) } }
                p { "It accepts the certificate with these words:" }
            }
            blockquote { (seal.verdict) }
            @if let (Some(Download { name, .. }), Some(player)) = (&document.download, &document.player) {
                p { "The same file answers a position on the command line:" }
                pre { code { "misere outcome " (name) " " (shell_words(&player.example)) } }
            }
        }
    }
}

/// A position as the last arguments of a command.
fn shell_words(position: &str) -> String {
    let is_plain = position.chars().all(|c| c.is_ascii_alphanumeric() || " +./".contains(c));
    let end_of_flags = if position.starts_with('-') { "-- " } else { "" };
    if is_plain { position.to_owned() } else { format!("{end_of_flags}'{}'", position.replace('\'', r"'\''")) }
}
