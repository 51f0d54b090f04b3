//! `misere report`: merges survey folders and writes them out.

mod selection;

use std::path::{Path, PathBuf};
use std::{fs, io};

use self::selection::SelectionArgs;
use crate::cli::survey_progress::SurveyProgress;
use crate::cli::{Exit, output, saving};
use crate::survey::{Report, ReportFormat};
use crate::{Destination, Disk, Error, RenderOptions};

/// Merge the shards of a survey, and print a summary, CSV, a LaTeX chart or an HTML atlas
#[derive(clap::Args)]
#[command(after_help = "Examples:
  misere report octal3
  misere report shard-1 shard-2 -o games.csv
  misere report octal3 --format html -o atlas
  misere report octal3 --order 100..200 --format csv
  misere report octal3 --status infinite
  misere report day5 --verify --sample 10000

The exit code is 3 if some games have no row yet, and 1 if two rows disagree or one fails --verify.")]
pub struct Args {
    /// Folders written by `misere survey`, all of one family
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// What to write [default: by the ending of -o, else text]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Write to this file, not to standard output; for html, the folder to write
    #[arg(short, long, visible_alias = "out", value_name = "PATH")]
    output: Option<PathBuf>,
    /// First check every row against its certificate, making those again that were not kept
    #[arg(long)]
    verify: bool,
    /// Make only a uniform sample of N of those again
    #[arg(long, value_name = "N", requires = "verify")]
    sample: Option<u32>,
    /// Which sample to draw
    #[arg(long, value_name = "N", default_value_t = 0, requires = "sample")]
    seed: u64,
    #[command(flatten)]
    selection: SelectionArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A summary to read
    #[value(alias = "txt")]
    Text,
    /// The summary as JSON, with every isomorphism class
    Json,
    /// The merged rows
    Jsonl,
    /// A line for each game
    Csv,
    /// A document with the chart and the isomorphism classes
    #[value(alias = "tex")]
    Latex,
    /// An atlas, with a page for each game; needs -o
    #[value(alias = "htm")]
    Html,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let path = args.output.as_deref().unwrap_or(Path::new("-"));
    let asked = args.format.or(args.json.then_some(Format::Json));
    let format = match crate::saving::chosen(asked, path)?.unwrap_or(Format::Text) {
        Format::Text => ReportFormat::Text,
        Format::Json => ReportFormat::Json,
        Format::Jsonl => ReportFormat::JsonLines,
        Format::Csv => ReportFormat::Csv,
        Format::Latex => ReportFormat::Latex,
        Format::Html => return write_atlas(&args, path),
    };
    let inputs = Disk::default();
    if path.is_file() {
        args.folders.iter().flat_map(|folder| records_in(folder)).for_each(|record| inputs.protect(&record));
    }
    let destination = Destination::new(path, &inputs)?;
    let report = read(&args)?;
    if path == Path::new("-") {
        print(&report, format)?;
    } else {
        let mut bytes = Vec::new();
        report.write(format, &RenderOptions::default(), &mut bytes)?;
        // Excel takes a file for UTF-8 only if it begins with this mark.
        if format == ReportFormat::Csv && !bytes.is_ascii() {
            bytes.splice(..0, "\u{FEFF}".bytes());
        }
        saving::save(destination, bytes)?;
    }
    Ok(exit(&report))
}

fn write_atlas(args: &Args, folder: &Path) -> Result<Exit, Error> {
    if folder == Path::new("-") {
        return Err(Error::Input("an atlas is a folder of pages: name it with -o DIR".into()));
    }
    let report = read(args)?;
    let mut bar = SurveyProgress::new("pages");
    let written = report.write_atlas(folder, |done, all| bar.show(all, done, all - done));
    bar.finish();
    warn(&written?);
    output::note(&format!("The atlas begins at {:?}.", folder.join("index.html")));
    Ok(exit(&report))
}

/// The merged and selected rows, verified if that was asked for.
fn read(args: &Args) -> Result<Report, Error> {
    let report = Report::read(&args.folders)?.select(args.selection.selection())?;
    warn(report.warnings());
    if args.verify {
        let mut bar = SurveyProgress::new("rows");
        let show = |done, all| bar.show(all, done, all - done);
        let verified = report.verify(args.sample.map(|size| (size, args.seed)), show);
        bar.finish();
        output::note(&verified?.to_string());
    }
    Ok(report)
}

fn exit(report: &Report) -> Exit {
    if report.is_complete() { Exit::Done } else { Exit::Stopped }
}

/// A survey folder's description, rows and certificates, which no report may replace.
fn records_in(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let is_record = |name: &str| name == "survey.json" || (name.starts_with("rows") && name.ends_with(".jsonl"));
    let files = |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let records = files(folder.to_owned())
        .filter(move |file| file.file_name().and_then(|name| name.to_str()).is_some_and(is_record));
    records.chain(files(folder.join("certificates"))).chain(files(folder.join("classes")))
}

/// Streams a report to standard output, and stops when its reader has gone away.
pub fn print(report: &Report, format: ReportFormat) -> Result<(), Error> {
    match report.write(format, &output::for_stdout(), io::stdout().lock()) {
        Err(Error::Io { path, source }) if path == Path::new("-") => output::printed(Err(source)),
        result => result,
    }
}

fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| output::note(&format!("warning: {warning}")));
}
