//! The HTML atlas: a page for each certificate of a survey, and an index that leads to them.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use misere_core::show::html::{self, assets};
use misere_core::text::shown;

use super::atlas_index::{FOLDER, Files, Index};
use super::merge::Merged;
use super::parallel::{OnProgress, for_each};
use super::summary::Summary;
use super::{evidence, grouped};
use crate::Error;
use crate::os::files::{gzip, write_atomically, write_one_of_many};
use crate::survey::storage::folder::{file_stem, is_saved};
use crate::survey::storage::row::{Row, Status};

/// How many of the commonest classes are listed, and how many of the largest.
const CLASSES_OF_EACH_KIND: usize = 500;
/// A table of more games of a vast family would be too slow to use.
const MOST_GAMES: u32 = 5000;

/// A certificate to be shown, and a row that it stands behind.
struct Page {
    /// `None` if it has to be made again.
    certificate: Option<PathBuf>,
    row: Row,
}

pub(super) fn write(merged: &Merged, folder: &Path, on_progress: OnProgress) -> Result<Vec<String>, Error> {
    let summary = Summary::of(merged)?;
    let classes = summary.notable_classes(CLASSES_OF_EACH_KIND);
    let lists_games = !merged.family.is_vast() || summary.games <= MOST_GAMES;
    let first_of_sets = summary.sets.iter().map(|set| set.first_index);
    let first_games: HashSet<u32> = classes.iter().map(|class| class.first_index).chain(first_of_sets).collect();

    let (mut rows, mut pages, mut absent) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
    merged.each_row(|row, _, source| {
        if lists_games || first_games.contains(&row.index) {
            let mut files = None;
            match source.certificate_file(&row) {
                Some(certificate) if !is_saved(&certificate) => absent.push(certificate),
                None if !source.is_census() || row.status == Status::Failed => (),
                certificate => {
                    let names = files.insert(file_names(&row, certificate.as_deref())).clone();
                    pages.entry(names).or_insert_with(|| Page { certificate, row: row.clone() });
                }
            }
            rows.insert(row.index, (row, files));
        }
        Ok(())
    })?;
    fs::create_dir_all(folder.join(FOLDER)).map_err(Error::at(folder))?;
    let older = files_of_index(folder);
    write_atomically(&folder.join(FOLDER).join(assets::SHARED_SCRIPT), assets::player_script().as_bytes())?;
    let pages = Vec::from_iter(pages);
    let owners = Mutex::new(BTreeMap::new());
    let write = |(names, page): &(Files, Page)| {
        let owner = page.write(&folder.join(FOLDER), names)?;
        owners.lock().unwrap_or_else(PoisonError::into_inner).insert(names.certificate.clone(), owner);
        Ok(())
    };
    for_each(&pages, write, &mut |done| on_progress(done, pages.len()))?;
    let owners = &owners.into_inner().unwrap_or_else(PoisonError::into_inner);

    let absence = |first: &PathBuf| {
        format!("no page for {} rows, whose certificates are absent, such as {}", grouped(absent.len()), shown(first))
    };
    let index = Index { merged, summary: &summary, classes: &classes, rows: &rows, owners, lists_games };
    write_atomically(&folder.join("index.html"), html::write(&index.document(), None).as_bytes())?;
    for name in older.difference(&files_of_index(folder)) {
        // It may have been deleted by hand.
        let _ = fs::remove_file(folder.join(FOLDER).join(name));
    }
    Ok(absent.first().map(absence).into_iter().collect())
}

/// The pages and certificates that the atlas in a folder links, if there is one. No other file there is ours.
fn files_of_index(folder: &Path) -> HashSet<String> {
    let (index, opening) =
        (fs::read_to_string(folder.join("index.html")).unwrap_or_default(), format!("href=\"{FOLDER}/"));
    let links = index.split(&opening).skip(1).filter_map(|rest| rest.split('"').next());
    links
        .filter(|name| index.contains("<title>Misère quotients of") && !name.contains(['/', '\\']))
        .map(String::from)
        .collect()
}

fn file_names(row: &Row, certificate: Option<&Path>) -> Files {
    let stem = match (&row.certificate, &row.class) {
        (Some(path), _) if row.contains.is_some() => path.split(['/', '.']).nth(1).unwrap_or_default().to_owned(),
        (None, Some(class)) => format!("class-{class}"),
        _ => file_stem(row),
    };
    let is_compressed = certificate.is_none_or(|file| file.extension().is_some_and(|ending| ending == "gz"));
    let ending = if is_compressed { "json.gz" } else { "json" };
    Files { page: format!("{stem}.html"), certificate: format!("{stem}.{ending}") }
}

impl Page {
    /// Writes the page, and beside it a copy of its certificate, so that the atlas can be published alone.
    ///
    /// Returns the game that the certificate is of. One that stands for a class may be any game in it.
    fn write(&self, folder: &Path, names: &Files) -> Result<String, Error> {
        let (proof, saved) = match &self.certificate {
            Some(file) => (evidence::read(file, &self.row)?, fs::read(file).map_err(Error::at(file))?),
            None => evidence::remake(&self.row).map(|proof| (proof.clone(), gzip(proof.as_bytes())))?,
        };
        write_one_of_many(&folder.join(&names.certificate), &saved)?;
        write_one_of_many(&folder.join(&names.page), proof.atlas_page("../index.html", &names.certificate).as_bytes())?;
        let is_own = self.row.sha256.as_deref() == Some(proof.sha256());
        Ok(if is_own { self.row.game.clone() } else { proof.game().to_string() })
    }
}
