//! The parts of a page in which one plays and asks. The scripts of `assets.rs` bring them to life.

use maud::{Markup, PreEscaped, html};

use crate::show::document::Player;

pub(super) fn sections(player: &Player, is_normal_play: bool) -> Markup {
    html! {
        noscript { p.note { "With scripts allowed, this page also plays the game, and answers for any position." } }
        section #play aria-label="Play" hidden {
            p { strong { "Play" } " against the page, in misère play: whoever moves last loses." }
            div #boards {}
            output #standing aria-live="polite" {}
            div.controls {
                button #reply { "Let the page move" }
                button #undo { "Undo" }
                button #restart { "Start again" }
                span #additions {}
                label { input #hints type="checkbox"; " Show the winning moves" }
            }
        }
        section #ask class="try" hidden {
            label for="position" { "Try a position" } "\n"
            input #position value=(player.example) placeholder={ "such as " (player.example) }
                autocomplete="off" autocapitalize="off" spellcheck="false";
            div.controls {
                button #typed { "Play from it" }
                label { input #valued type="checkbox"; " Grundy value" }
                label { input #normal type="checkbox" checked[is_normal_play]; " Normal play" }
                span.note { "A range such as 1..20 in place of a number gives a table." }
            }
            output #answer for="position" aria-live="polite" {}
            p {
                label for="other" { "Compare it with" } "\n"
                input #other placeholder="another position; 0 is the empty one"
                    autocomplete="off" autocapitalize="off" spellcheck="false";
                output #comparison for="position other" aria-live="polite" {}
            }
        }
    }
}

/// JSON for a script to find. A script's content knows no entities, and ends at any `</script`.
pub(super) fn data(id: &str, json: &str) -> Markup {
    html! { script id=(id) type="application/json" { (PreEscaped(json.replace('<', "\\u003c"))) } "\n" }
}
