//! The solver's modules import each other in no circle, as `docs/internals/architecture.md` promises.
//!
//! Folders are compared with folders and files with the files beside them. A file may use the `mod.rs` above it, but
//! what that only passes on from another file counts as that file's. Tests may import anything.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::programs::repository;

/// The names that lead from the root of a crate to a module or an item.
type Names = Vec<String>;

/// Each module's code, without its comments and tests.
struct Crate(BTreeMap<Names, String>);

impl Crate {
    fn read(folder: &Path) -> Crate {
        let mut source = Crate(BTreeMap::new());
        source.add_folder(folder, &[]);
        source
    }

    fn add_folder(&mut self, folder: &Path, module: &[String]) {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap();
            let child = [module, &[name.to_owned()]].concat();
            let is_rust = path.extension().is_some_and(|ending| ending == "rs");
            match name {
                "tests" => {}
                _ if path.is_dir() => self.add_folder(&path, &child),
                "main" => {}
                "lib" | "mod" => self.add_file(module.to_vec(), &fs::read_to_string(&path).unwrap()),
                _ if is_rust => self.add_file(child, &fs::read_to_string(&path).unwrap()),
                _ => {}
            }
        }
    }

    fn add_file(&mut self, module: Names, text: &str) {
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        let code: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        self.0.insert(module, code.join("\n"));
    }

    /// Every item that a module names by way of `crate::` or `super::`.
    fn imports(&self, module: &Names) -> Vec<Names> {
        let code = &self.0[module];
        let starts = ["crate::", "super::"].into_iter().flat_map(|word| code.match_indices(word));
        let starts = starts.map(|(start, _)| start).filter(|&start| !code[..start].ends_with("::"));
        starts.flat_map(|start| use_tree(&mut &code[start..], module.clone())).collect()
    }

    /// The module that defines an item.
    fn home(&self, item: &[String]) -> Names {
        let depth = (0..=item.len()).rfind(|&depth| self.0.contains_key(&item[..depth])).unwrap();
        let module = item[..depth].to_vec();
        let code = &self.0[&module];
        let uses = code.match_indices("use ").map(|(start, word)| start + word.len());
        let mut passed_on = uses.flat_map(|start| use_tree(&mut &code[start..], module.clone()));
        let is_in_child = |path: &Names| path.get(..=depth).is_some_and(|child| self.0.contains_key(child));
        match passed_on.find(|path| path.last() == item.get(depth) && is_in_child(path)) {
            Some(path) => self.home(&path),
            None => module,
        }
    }

    /// The imports that lie on a circle or lead from one to another, each between two modules of one parent.
    fn circles(&self) -> Vec<String> {
        let mut edges = BTreeSet::new();
        for module in self.0.keys() {
            for item in self.imports(module) {
                let home = self.home(&item);
                if let Some(fork) = module.iter().zip(&home).position(|(ours, theirs)| ours != theirs) {
                    edges.insert((module[..=fork].join("/"), home[..=fork].join("/")));
                }
            }
        }
        loop {
            let (importers, imported): (BTreeSet<String>, BTreeSet<String>) = edges.iter().cloned().unzip();
            let count = edges.len();
            edges.retain(|(from, to)| imported.contains(from) && importers.contains(to));
            if edges.len() == count {
                return edges.iter().map(|(from, to)| format!("{from} uses {to}")).collect();
            }
        }
    }
}

/// Reads a path such as `super::a::{b, c::D}` off the front of `text`, and gives what it names as seen from `path`.
fn use_tree(text: &mut &str, mut path: Names) -> Vec<Names> {
    loop {
        *text = text.trim_start();
        if text.starts_with('{') {
            let mut paths = Vec::new();
            while let Some(rest) = text.strip_prefix(['{', ',']) {
                *text = rest;
                paths.extend(use_tree(text, path.clone()));
                *text = text.trim_start_matches(|c| c != ',' && c != '}');
            }
            *text = text.strip_prefix('}').unwrap_or(text);
            return paths;
        }
        let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        match &text[..text.len() - rest.len()] {
            "" | "self" => {}
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            name => path.push(name.to_owned()),
        }
        *text = rest.strip_prefix("::").unwrap_or(rest);
        if !rest.starts_with("::") {
            return vec![path];
        }
    }
}

#[test]
fn the_solver_has_no_import_circle() {
    for (folder, known_module) in [("solver/core/src", "proof"), ("solver/src", "saving")] {
        let source = Crate::read(&repository(folder));
        assert!(!source.imports(&vec![known_module.to_owned()]).is_empty(), "{folder} was not understood");
        assert_eq!(source.circles(), [""; 0], "in {folder}");
    }
}

#[test]
fn circles_are_found_between_folders_and_between_files() {
    let circles = |files: &[(&str, &str)]| {
        let mut source = Crate(BTreeMap::new());
        for (path, text) in files {
            source.add_file(path.split_terminator('/').map(String::from).collect(), text);
        }
        source.circles()
    };
    let (root, a, b) = (("", "pub use b::Thing;"), ("a", "pub use y::Y;"), ("b", "use crate::a::{\n x::X,\n};"));
    let (x, y) = (("a/x", "use super::{Other, Y as Z};"), ("a/y", "// crate::b\nmod tests {\nuse crate::b;"));
    assert_eq!(circles(&[root, a, b, x, y]), [""; 0]);
    assert_eq!(circles(&[root, a, b, x, ("a/y", "use super::x::X;")]), ["a/x uses a/y", "a/y uses a/x"]);
    assert_eq!(circles(&[root, a, b, x, ("a/y", "fn f() { crate::Thing::new() }")]), ["a uses b", "b uses a"]);
}
