//! The survey folder: what it says of itself, and where everything in it lies.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use misere_core::text;
use misere_core::text::shown;
use serde::{Deserialize, Serialize};

use super::row::{Row, Status};
use crate::os::files::{Disk, Lock, gzip, write_atomically, write_one_of_many};
use crate::survey::families::family::Family;
use crate::survey::families::game_file::GameFiles;
use crate::survey::families::sample::Sample;
use crate::survey::families::shard::Shard;
use crate::{Error, Files, Proof};

const MANIFEST: &str = "survey.json";
const FORMAT: &str = "misere-survey";
/// Version 2 has infinite rows and compressed certificates. A folder of version 1 is read as one that has neither.
const SURVEY_VERSION: u32 = 2;
/// Version 3 is a census: rows inherit the certificates of sets, and no others are kept.
const CENSUS_VERSION: u32 = 3;
const LATEST_VERSION: u32 = CENSUS_VERSION;

/// A certificate of fewer bytes stays as people can read it.
const SMALLEST_COMPRESSED: usize = 16 << 10;

/// What a run asks of its folder.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub(crate) shards: u32,
    pub(crate) compress: bool,
    pub(crate) census: bool,
}

/// The contents of `survey.json`.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Manifest {
    format: String,
    version: u32,
    family: String,
    sample: Option<Sample>,
    shards: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    games: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "GameFiles::is_empty")]
    files: GameFiles,
}

/// A folder that holds some or all shards of one survey.
pub(crate) struct Folder {
    path: PathBuf,
    manifest: Manifest,
    /// Whether this run compresses the games' own certificates.
    compresses: bool,
}

impl Folder {
    pub(crate) fn open(path: &Path) -> Result<Folder, Error> {
        let file = path.join(MANIFEST);
        fs::read_dir(path).map_err(Error::at(path))?;
        if !file.exists() {
            return Err(refusal(path, &format!("is not a survey folder: it has no {MANIFEST}")));
        }
        let damaged = |error: &dyn std::error::Error| refusal(&file, &format!("is damaged: {error}"));
        let bytes = Disk::default().read(&file)?;
        let text = text::decode(&bytes).map_err(|error| damaged(&error))?;
        let json: serde_json::Value = serde_json::from_str(&text).map_err(|error| damaged(&error))?;
        if json["format"] != FORMAT {
            return Err(refusal(&file, "does not describe a survey"));
        }
        if let Some(version) = json["version"].as_u64().filter(|version| !(1..=LATEST_VERSION.into()).contains(version))
        {
            let problem = format!("has version {version}; this release reads versions 1 to {LATEST_VERSION}");
            return Err(refusal(&file, &problem));
        }
        let manifest = Manifest::deserialize(json).map_err(|error| damaged(&error))?;
        if !(1..=Shard::MOST).contains(&manifest.shards) {
            return Err(refusal(&file, &format!("is damaged: it speaks of {} shards", manifest.shards)));
        }
        Ok(Folder { path: path.to_owned(), manifest, compresses: false })
    }

    /// Makes the folder, or opens it if it holds this very survey.
    pub(crate) fn prepare(path: &Path, family: &Family, plan: Plan) -> Result<Folder, Error> {
        let manifest = Manifest {
            format: FORMAT.to_owned(),
            version: if plan.census { CENSUS_VERSION } else { SURVEY_VERSION },
            family: family.name().to_owned(),
            sample: family.sampling(),
            shards: plan.shards,
            games: family.list().map(<[String]>::to_vec),
            files: family.files().clone(),
        };
        let wanted = Folder { path: path.to_owned(), manifest, compresses: plan.compress };
        fs::create_dir_all(path).map_err(Error::at(path))?;
        // The shards of a job array start together. Where there are no locks, they write the same bytes.
        let _lock = Lock::wait_for(&wanted.lock_file(MANIFEST)).map_err(Error::at(path))?;
        if path.join(MANIFEST).exists() {
            let found = Folder::open(path)?;
            found.insist_on(&wanted)?;
            if found.manifest.version < wanted.manifest.version {
                wanted.write_manifest()?;
            }
        } else {
            wanted.begin()?;
        }
        let store = path.join(if family.is_vast() && !plan.census { "classes" } else { "certificates" });
        fs::create_dir_all(&store).map_err(Error::at(store))?;
        Ok(wanted)
    }

    fn begin(&self) -> Result<(), Error> {
        if self.file_names()?.iter().any(|name| name.starts_with("rows") && name.ends_with(".jsonl")) {
            return Err(refusal(&self.path, &format!("has rows but no {MANIFEST}; give --out another folder")));
        }
        self.write_manifest()
    }

    fn write_manifest(&self) -> Result<(), Error> {
        let json = serde_json::to_string_pretty(&self.manifest).expect("a manifest is plain data");
        write_atomically(&self.path.join(MANIFEST), (json + "\n").as_bytes())
    }

    fn insist_on(&self, wanted: &Folder) -> Result<(), Error> {
        let problem = match self.shards() {
            _ if !self.has_family_of(wanted) => {
                self.changed_file(wanted).unwrap_or_else(|| format!("holds another survey, of {}", self.subject()))
            }
            _ if self.is_census() && !wanted.is_census() => "holds a census: add --census".to_owned(),
            _ if wanted.is_census() && !self.is_census() => "holds a survey: leave out --census".to_owned(),
            shards if shards == wanted.shards() => return Ok(()),
            1 => "holds this survey unsharded: leave out --shard".to_owned(),
            shards => format!("holds this survey in {shards} shards: use --shard K/{shards}"),
        };
        Err(refusal(&self.path, &format!("{problem}; to start anew, give --out another folder")))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn shards(&self) -> u32 {
        self.manifest.shards
    }

    pub(crate) fn is_census(&self) -> bool {
        self.manifest.version == CENSUS_VERSION
    }

    /// Whether this is the census of a whole family, and the other folder has a sample of it.
    pub(crate) fn is_census_around(&self, other: &Folder) -> bool {
        self.is_census() && self.manifest.sample.is_none() && self.manifest.family == other.manifest.family
    }

    pub(crate) fn has_family_of(&self, other: &Folder) -> bool {
        let (ours, theirs) = (&self.manifest, &other.manifest);
        (&ours.family, ours.sample, &ours.games, &ours.files)
            == (&theirs.family, theirs.sample, &theirs.games, &theirs.files)
    }

    /// What sets this survey apart from another that lists the same names, if a file has changed between them.
    pub(crate) fn changed_file(&self, other: &Folder) -> Option<String> {
        let (ours, theirs) = (&self.manifest, &other.manifest);
        let has_changed = |name: &&String| ours.files.get(*name) != theirs.files.get(*name);
        let name = ours.files.keys().find(has_changed).filter(|_| ours.games == theirs.games)?;
        Some(format!("holds a survey for which {} had another game or title in it", name.escape_debug()))
    }

    /// What is surveyed, in words.
    pub(crate) fn subject(&self) -> String {
        let whole = match &self.manifest.games {
            Some(_) => "a list of games".to_owned(),
            None => self.manifest.family.escape_debug().to_string(),
        };
        match self.manifest.sample {
            Some(Sample { size, seed }) => format!("a sample of {size} from {whole} (seed {seed})"),
            None => whole,
        }
    }

    pub(crate) fn family(&self) -> Result<Family, Error> {
        let family = match &self.manifest.games {
            Some(games) if games.iter().any(|game| game.contains(char::is_control)) => None,
            Some(games) => Some(Family::listing(games.clone(), self.manifest.files.clone())),
            None => Family::named(&self.manifest.family),
        };
        let family = family.ok_or_else(|| refusal(&self.path, "surveys a family that this release does not know"))?;
        match self.manifest.sample {
            Some(Sample { size, seed }) => family.sample(size, seed),
            None => Ok(family),
        }
    }

    pub(crate) fn rows_file(&self, shard: Shard) -> PathBuf {
        self.path.join(rows_name(shard))
    }

    /// The rows files that are there, in the order of their shards.
    pub(crate) fn rows_files(&self) -> Result<Vec<PathBuf>, Error> {
        let mut shards: Vec<Shard> = self.file_names()?.iter().filter_map(|name| shard_of(name)).collect();
        shards.sort_unstable();
        Ok(shards.into_iter().map(|shard| self.rows_file(shard)).collect())
    }

    fn file_names(&self) -> Result<Vec<String>, Error> {
        let names = fs::read_dir(&self.path).and_then(|entries| {
            entries.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect::<Result<_, _>>()
        });
        names.map_err(Error::at(&self.path))
    }

    /// Keeps other runs off a shard until the lock is dropped, or this run is killed.
    pub(crate) fn claim(&self, shard: Shard) -> Result<Lock, Error> {
        let lock = Lock::try_take(&self.lock_file(&rows_name(shard))).map_err(Error::at(&self.path))?;
        lock.ok_or_else(|| {
            refusal(&self.rows_file(shard), "is being written by another survey, which is still running")
        })
    }

    fn lock_file(&self, name: &str) -> PathBuf {
        self.path.join(format!(".{name}.lock"))
    }

    /// The certificate that stands behind a row: the one that it names, or that of its isomorphism class.
    pub(crate) fn certificate_file(&self, row: &Row) -> Option<PathBuf> {
        let of_class = || row.class.as_deref().filter(|_| !self.is_census()).map(class_name);
        Some(self.path.join(row.certificate.clone().or_else(of_class)?))
    }

    /// Saves a certificate in `certificates/`, and returns its path within the folder.
    pub(crate) fn store(&self, stem: &str, certificate: &[u8]) -> Result<String, Error> {
        let is_compressed = self.compresses && certificate.len() >= SMALLEST_COMPRESSED;
        let name = certificate_name(stem, is_compressed);
        let file = self.path.join(&name);
        // A vast family has this folder only once it has a certificate that belongs to no class.
        fs::create_dir_all(self.path.join("certificates")).map_err(Error::at(&file))?;
        if is_compressed { write_compressed(&file, certificate) } else { write_one_of_many(&file, certificate) }?;
        Ok(name)
    }

    /// What was [stored](Self::store) under this name, with its path, if the checker still accepts it.
    pub(crate) fn stored(&self, stem: &str) -> Option<(String, Proof)> {
        let names = [false, true].map(|is_compressed| certificate_name(stem, is_compressed));
        names
            .into_iter()
            .find_map(|name| Proof::read(&self.path.join(&name), &Disk::default()).ok().map(|proof| (name, proof)))
    }

    /// Saves a certificate if it is the first of its isomorphism class.
    pub(crate) fn store_for_class(&self, class: &str, certificate: &[u8]) -> Result<(), Error> {
        let file = self.path.join(class_name(class));
        if is_saved(&file) { Ok(()) } else { write_compressed(&file, certificate) }
    }

    /// Removes the certificate of a row that another has replaced.
    pub(crate) fn discard(&self, certificate: &str) -> Result<(), Error> {
        let path = self.path.join(certificate);
        match fs::remove_file(&path) {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(Error::at(path)(error)),
            _ => Ok(()),
        }
    }
}

/// A name for the files of one game that is safe on every system: its code, or else its index.
pub(crate) fn file_stem(row: &Row) -> String {
    let is_plain = row.game.len() <= 64 && row.game.chars().all(|c| c.is_ascii_digit() || c == '.');
    if is_plain { row.game.clone() } else { format!("game-{}", row.index) }
}

/// What a game's certificate is called. The name tells how much it proves, so that it outlasts an unfinished rerun.
pub(crate) fn certificate_stem(row: &Row) -> String {
    match (row.status, row.heap) {
        (Status::Partial, Some(heap)) => format!("{}-to-heap-{heap}", file_stem(row)),
        (Status::Infinite, _) => format!("{}-infinite", file_stem(row)),
        _ => file_stem(row),
    }
}

fn certificate_name(stem: &str, is_compressed: bool) -> String {
    format!("certificates/{stem}.json{}", if is_compressed { ".gz" } else { "" })
}

fn class_name(class: &str) -> String {
    format!("classes/{class}.json.gz")
}

fn write_compressed(file: &Path, certificate: &[u8]) -> Result<(), Error> {
    write_one_of_many(file, &gzip(certificate))
}

/// Whether a file is there. A power cut can leave an empty one in its place.
pub(crate) fn is_saved(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| metadata.len() > 0)
}

fn rows_name(Shard { number, count }: Shard) -> String {
    if count == 1 { "rows.jsonl".to_owned() } else { format!("rows-{number}-of-{count}.jsonl") }
}

fn shard_of(name: &str) -> Option<Shard> {
    let numbers = name.strip_prefix("rows")?.strip_suffix(".jsonl")?;
    let shard = numbers.trim_start_matches('-').replace("-of-", "/").parse().unwrap_or_default();
    (rows_name(shard) == name).then_some(shard)
}

pub(crate) fn refusal(path: &Path, problem: &str) -> Error {
    Error::Input(format!("{} {problem}", shown(path)))
}
