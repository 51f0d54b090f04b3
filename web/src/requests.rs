//! What a page may ask of the engine. Each request is answered as a command would answer it.

use base64::Engine as _;
use misere_core::control::{Control, Stop};
use misere_core::error::Error;
use misere_core::game::ruleset::Setup;
use misere_core::game::{Game, Play};
use misere_core::import::claims::{Claim, Finding, audit};
use misere_core::proof::Proof;
use misere_core::run::answer::{Position, Question};
use misere_core::run::formula::{Formula, Standing};
use misere_core::run::sitting::Sitting;
use misere_core::run::solve::Solver;
use misere_core::run::table::{OutcomeTable, Ranges};
use misere_core::show::{Format, RenderOptions};
use misere_core::text;
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Request {
    /// Solves a game, checks a certificate or audits a table, whichever the input is.
    Solve {
        input: Input,
    },
    Formula {
        input: Input,
        normal: bool,
        test: String,
    },
    /// Opens a game or a certificate, and proves nothing.
    Open {
        input: Input,
    },
    /// Opens the game that a result's page carries.
    Unpack {
        game: String,
        certificate: Option<String>,
    },
    /// The last result, as a file.
    Save {
        format: Saved,
    },
    Outcome {
        text: String,
        value: bool,
        normal: bool,
    },
    Compare {
        x: String,
        y: String,
    },
    Parts {
        text: String,
    },
    Look {
        names: Vec<String>,
    },
    Judge {
        names: Vec<String>,
    },
    Move {
        name: String,
        text: String,
    },
    Nothing,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Input {
    Text(String),
    /// A file's contents, in base 64.
    File(String),
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Saved {
    Certificate,
    Latex,
    Fragment,
}

/// The game that is open, and the last result.
#[derive(Default)]
pub struct Engine {
    sitting: Option<Sitting>,
    result: Option<Proof>,
}

impl Engine {
    /// The reply to a request in JSON. It has the key `error` if there is no other.
    pub fn answer(&mut self, request: &[u8], control: &Control) -> Value {
        let request = serde_json::from_slice(request).map_err(|error| Error::Input(error.to_string()));
        request
            .and_then(|request| self.reply(request, control))
            .unwrap_or_else(|error| json!({ "error": error.to_string() }))
    }

    fn reply(&mut self, request: Request, control: &Control) -> Result<Value, Error> {
        Ok(match request {
            Request::Solve { input } => self.solve(&input.bytes()?, control)?,
            Request::Formula { input, normal, test } => self.formula(&input.bytes()?, play(normal), &test, control)?,
            Request::Open { input } => json!({ "page": self.open(&input.bytes()?)?.page()? }),
            Request::Unpack { game, certificate } => {
                let sitting = self.sitting.insert(Sitting::of_packed(&game)?);
                // Boards are answered from their rules, as they lie.
                let certificate = certificate.filter(|_| !sitting.has_boards());
                certificate
                    .and_then(|text| Proof::from_bytes(text.as_bytes()).ok())
                    .inspect(|proof| sitting.learn(proof));
                json!({})
            }
            Request::Save { format } => json!({ "text": self.save(format)? }),
            Request::Outcome { text, value, normal } => {
                let shape = |question: Question| question.value(value).play(play(normal));
                match self.sitting()?.table(&text, shape, control)? {
                    Some(table) => json!({ "page": table.render(Format::Html, &RenderOptions::default())? }),
                    None => json!({ "text": self.sitting()?.answer(&text, shape, control)?.to_text() }),
                }
            }
            Request::Compare { x, y } => json!({ "text": self.sitting()?.compare(&x, &y, control)?.to_text() }),
            Request::Parts { text } => json!({ "parts": self.sitting()?.parts(&text)? }),
            Request::Look { names } => {
                let look = |name: &String| Ok(json!([name, self.sitting()?.look(name)?]));
                json!({ "looks": names.iter().map(look).collect::<Result<Value, Error>>()? })
            }
            Request::Judge { names } => self.sitting()?.judge(&names, control)?,
            Request::Move { name, text } => json!({ "parts": self.sitting()?.typed_move(&name, &text)? }),
            Request::Nothing => json!({}),
        })
    }

    fn sitting(&mut self) -> Result<&mut Sitting, Error> {
        self.sitting.as_mut().ok_or_else(|| Error::Input("no game is open".into()))
    }

    fn open(&mut self, bytes: &[u8]) -> Result<&mut Sitting, Error> {
        *self = Engine::default();
        if Proof::is_meant(bytes) {
            return self.keep(Proof::from_bytes(bytes)?);
        }
        Ok(self.sitting.insert(Sitting::of_text(&text::decode(bytes)?)?))
    }

    fn keep(&mut self, proof: Proof) -> Result<&mut Sitting, Error> {
        let sitting = Sitting::of_proof(self.result.insert(proof))?;
        Ok(self.sitting.insert(sitting))
    }

    /// The page of a result, under a remark, and its certificate.
    fn shown(&mut self, proof: Proof, remark: String) -> Result<Value, Error> {
        let page = proof.render(Format::Html, &RenderOptions::default())?;
        self.keep(proof)?;
        Ok(json!({ "page": page, "remark": remark, "certificate": self.save(Saved::Certificate)? }))
    }

    fn solve(&mut self, bytes: &[u8], control: &Control) -> Result<Value, Error> {
        if Proof::is_meant(bytes) {
            return self.shown(Proof::from_bytes(bytes)?, "The checker accepts this certificate.".into());
        }
        let text = text::decode(bytes)?;
        if let Some(ranges) = Ranges::parse(&text)?.filter(|_| Setup::is_meant(&text)) {
            let boards = Setup::of_each(text.trim(), ranges.each(), None)?;
            let question = Question::of_setup(&boards[0]);
            let table = OutcomeTable::compute(question, &ranges, boards.into_iter().map(Position::Setup), control)?;
            return Ok(json!({ "page": table.render(Format::Html, &RenderOptions::default())? }));
        }
        let game = match (Claim::all_from_bytes(bytes), self.open(bytes)) {
            (Ok(claims), _) => return self.audit(&claims, control),
            (Err(error), Err(_)) if text.contains("relations") || text.contains("pretending") => return Err(error),
            (_, sitting) => sitting?.game(control),
        };
        match game.and_then(|game| Solver::new(&game).run(control)) {
            Ok(solution) => {
                let remark = solution.stop.as_ref().map(|stop| unfinished(&solution.proof, stop));
                self.shown(solution.proof, remark.unwrap_or_default())
            }
            Err(cause @ (Error::Input(_) | Error::Stopped(_))) => Ok(
                json!({ "remark": format!("Nothing is proved: {cause}.\n“Just play” may still answer for single positions.") }),
            ),
            Err(other) => Err(other),
        }
    }

    fn audit(&mut self, claims: &[Claim], control: &Control) -> Result<Value, Error> {
        let findings: Vec<Finding> = claims.iter().map(|claim| audit(claim, control)).collect::<Result<_, _>>()?;
        let report = |(claim, finding): (&Claim, &Finding)| {
            claim.remark().map(String::from).into_iter().chain([claim.report(finding)]).collect::<Vec<_>>().join("\n")
        };
        let report = claims.iter().zip(&findings).map(report).collect::<Vec<_>>().join("\n\n");
        match &findings[..] {
            [Finding::Holds(proof)] => self.shown(proof.clone(), report),
            _ => Ok(json!({ "remark": report })),
        }
    }

    fn formula(&mut self, bytes: &[u8], play: Play, test: &str, control: &Control) -> Result<Value, Error> {
        let game: Game = self.open(bytes)?.game(control)?;
        let formula = match test.trim() {
            "" => Formula::find(&game, play, control)?,
            condition => Formula::test(&game, play, condition, control)?,
        };
        match &formula.standing {
            Standing::Proved(proof) => {
                self.shown(proof.clone(), if test.trim().is_empty() { "" } else { "The formula holds." }.into())
            }
            _ => Ok(json!({ "remark": formula.to_text(&RenderOptions::default()) })),
        }
    }

    fn save(&self, format: Saved) -> Result<String, Error> {
        let proof = self.result.as_ref().ok_or_else(|| Error::Input("there is no result to save".into()))?;
        match format {
            Saved::Certificate => Ok(text::decode(proof.as_bytes())?.into_owned()),
            Saved::Latex => proof.render(Format::Latex, &RenderOptions::default()),
            Saved::Fragment => proof.render(Format::Fragment, &RenderOptions::default()),
        }
    }
}

impl Input {
    fn bytes(self) -> Result<Vec<u8>, Error> {
        match self {
            Input::Text(text) if text.trim().is_empty() => {
                Err(Error::Input("type a game, or choose an example".into()))
            }
            Input::Text(text) => Ok(text.into_bytes()),
            Input::File(file) => {
                base64::engine::general_purpose::STANDARD.decode(file).map_err(|error| Error::Input(error.to_string()))
            }
        }
    }
}

fn play(normal: bool) -> Play {
    if normal { Play::Normal } else { Play::Misere }
}

fn unfinished(proof: &Proof, stop: &Stop) -> String {
    let further = match stop {
        Stop::Timeout | Stop::Memory => " The command misere is faster, and has flags to go further.",
        _ => "",
    };
    format!("This is proved, but it does not cover every sum of heaps of {}: {stop}.{further}", proof.game().title())
}
