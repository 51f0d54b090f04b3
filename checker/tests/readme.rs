//! The tables of `README.md` name every source file, count the lines rightly, and leave out nothing that a kind uses.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

struct Row {
    name: String,
    files: BTreeSet<PathBuf>,
    lines: usize,
}

/// The file itself, or those in and below a folder, without tests.
fn sources(path: &Path) -> BTreeSet<PathBuf> {
    if !path.is_dir() {
        return [path.into()].into();
    }
    let entries = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
    let is_source = |path: &PathBuf| path.is_dir() || path.extension() == Some("rs".as_ref());
    entries.filter(|path| is_source(path) && !path.ends_with("tests")).flat_map(|path| sources(&path)).collect()
}

/// The rows of the table whose files are in `folder`.
fn table(folder: &str) -> Vec<Row> {
    let row = |line: &str| {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        let paths = cells[2].split(", ").map(|path| Path::new(folder).join(path.trim_matches('`')));
        let files = paths.flat_map(|path| sources(&path)).collect();
        Row { name: cells[1].into(), files, lines: cells[3].replace(',', "").parse().unwrap() }
    };
    let heading = format!("| files in `{folder}` |");
    let lines = include_str!("../README.md").lines().skip_while(|line| !line.contains(&heading));
    lines.skip(2).take_while(|line| line.starts_with('|')).map(row).collect()
}

fn all_rows() -> impl Iterator<Item = Row> {
    table("src/proof/").into_iter().chain(table("src/"))
}

#[test]
fn every_source_file_is_in_a_row() {
    assert_eq!(all_rows().flat_map(|row| row.files).collect::<BTreeSet<_>>(), sources(Path::new("src")));
}

#[test]
fn each_row_has_its_number_of_lines() {
    let count = |row: &Row| row.files.iter().map(|file| fs::read_to_string(file).unwrap().lines().count()).sum();
    let found: Vec<(String, usize)> = all_rows().map(|row| (row.name.clone(), count(&row))).collect();
    let stated: Vec<(String, usize)> = all_rows().map(|row| (row.name, row.lines)).collect();
    assert_eq!(found, stated, "README.md should have the numbers on the left");
}

#[test]
fn a_kind_uses_only_the_files_of_its_row_and_of_the_first() {
    let rows = table("src/proof/");
    for row in &rows {
        let listed = &rows[0].files | &row.files;
        // The README speaks of embedded certificates apart.
        let embeds = |file: &PathBuf| file.ends_with("position/embedded.rs") || file.ends_with("rules/model.rs");
        for file in row.files.iter().filter(|file| !embeds(file)) {
            for path in fs::read_to_string(file).unwrap().split("crate::proof::").skip(1) {
                let item = path.split([':', ';']).next().unwrap();
                let is_in_mod_rs = item.starts_with(char::is_uppercase);
                let module = Path::new("src/proof").join(item);
                let is_listed = listed.iter().any(|file| file.with_extension("").starts_with(&module));
                assert!(is_in_mod_rs || is_listed, "{}: {file:?} uses {item}", row.name);
            }
        }
    }
}
