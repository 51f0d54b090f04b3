//! The Markdown pages are true: their commands run as shown, and their links lead somewhere.

#[cfg(unix)]
mod commands;
mod links;

use std::fs;
use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, TagEnd};

use crate::programs::repository;

/// The path of every page, from the root of the repository.
fn pages() -> Vec<String> {
    let others = [
        "README.md",
        "CHANGELOG.md",
        "certs/README.md",
        "checker/README.md",
        "solver/README.md",
        "tests/data/README.md",
    ];
    others.map(String::from).into_iter().chain(pages_in("docs")).collect()
}

fn pages_in(folder: &str) -> Vec<String> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(repository(folder)).unwrap().map(Result::unwrap) {
        let path = format!("{folder}/{}", entry.file_name().to_str().unwrap());
        if entry.path().is_dir() {
            pages.extend(pages_in(&path));
        } else if path.ends_with(".md") {
            pages.push(path);
        }
    }
    pages
}

fn parse(text: &str) -> Vec<Event<'static>> {
    Parser::new_ext(text, Options::ENABLE_TABLES).map(Event::into_static).collect()
}

fn read(page: &Path) -> Vec<Event<'static>> {
    parse(&fs::read_to_string(page).unwrap())
}

/// The text of a heading or a block of code, given what follows its start.
fn text_of(events: &[Event]) -> String {
    let is_end = |event: &&Event| matches!(event, Event::End(TagEnd::Heading(_) | TagEnd::CodeBlock));
    let inside = events.iter().take_while(|event| !is_end(event));
    inside
        .filter_map(|event| if let Event::Text(text) | Event::Code(text) = event { Some(&**text) } else { None })
        .collect()
}
