//! Files as people save them give the same verdict, and files that are no certificate get a clear error.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use super::gallery::wild;
use crate::{Error, Limits};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, spell: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(spell).collect()
}

fn cause(bytes: &[u8]) -> String {
    match crate::check(bytes, &Limits::default()) {
        Err(error @ Error::Malformed(_)) => error.to_string(),
        other => panic!("not malformed: {other:?}"),
    }
}

#[test]
fn every_saved_form_gives_the_same_verdict() {
    assert_same_in_every_saved_form(&wild().json());
}

/// The game must be given by a code that starts with `0.`.
pub fn assert_same_in_every_saved_form(certificate: &serde_json::Value) {
    let text = serde_json::to_string_pretty(certificate).unwrap();
    let marked = format!("\u{feff}{text}");
    let keys = certificate.as_object().unwrap().iter().rev().map(|(key, value)| format!("\t{key:?} : {value}"));
    let (first_half, second_half) = text.as_bytes().split_at(100);
    let forms = [
        marked.clone().into_bytes(),
        format!("\r\n{}\r\n", text.replace('\n', "\r\n")).into_bytes(),
        format!("{{{}}}", keys.collect::<Vec<_>>().join(",\r")).into_bytes(),
        text.replace("0.", r"0\u002e").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        gzip(text.as_bytes()),
        gzip(&utf16(&marked, u16::to_le_bytes)),
        [gzip(first_half), gzip(second_half)].concat(),
    ];
    let expected = super::check(certificate).unwrap();
    for (index, bytes) in forms.iter().enumerate() {
        assert_eq!(crate::check(bytes, &Limits::default()).as_ref(), Ok(&expected), "form {index}");
    }
}

#[test]
fn a_file_cut_off_anywhere_is_called_so() {
    let text = super::gallery::loves_me().json().to_string();
    for end in 1..text.len() {
        assert!(cause(&text.as_bytes()[..end]).contains("cut off"), "{}", &text[..end]);
    }
    assert!(cause(&gzip(text.as_bytes())[..50]).contains("gzip data is damaged or cut off"));
    let wide = utf16(&format!("\u{feff}{text}"), u16::to_le_bytes);
    assert!(cause(&wide[..50]).contains("cut off"));
    assert!(cause(&[wide, vec![b' ']].concat()).contains("middle of a character"));
}

#[test]
fn other_files_get_a_clear_error() {
    let cases: [(&[u8], &str); 13] = [
        (b" \n", "empty"),
        (b"\n<!DOCTYPE html><html>", "opens with '{'"),
        (b"PK\x03\x04", "opens with '{'"),
        (b"404: Not Found", "opens with '{'"),
        (b"[\"misere-quotient\", 1]", "opens with '{'"),
        (b"\xff\xfe\0\0{\0\0\0", "opens with '{'"),
        (b"\xff\xfe{\0\0\xd8", "not valid UTF-16"),
        (b"{'format': 1}", "not valid JSON"),
        (b"{\"format\": 1}", "not a well-formed certificate"),
        (b"{\"message\": \"Not Found\"}", "no key \"format\""),
        (b"{\0}\0", "not valid JSON"),
        (b"{\"format\": \"misere-quotient\", \"version\": 1.5}", "not a whole number"),
        (b"{\"new\": {}, \"format\": \"misere-quotient\", \"version\": 7}", "version 7 of format"),
    ];
    for (bytes, words) in cases {
        assert!(cause(bytes).contains(words), "{words}: {}", cause(bytes));
    }
    assert!(cause(format!("{0}\n{0}", wild().json()).as_bytes()).contains("trailing characters"));
}

#[test]
fn deep_nesting_does_not_exhaust_the_stack() {
    let nested = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    for key in ["table", "game", "unknown"] {
        let text = format!(r#"{{"format": "misere-quotient", "version": 1, "{key}": {nested}}}"#);
        assert!(cause(text.as_bytes()).contains("not a well-formed certificate"), "{key}");
    }
}

#[test]
fn a_gzip_bomb_is_refused() {
    let bomb = gzip(&vec![b' '; 1 << 20]).repeat(64);
    let refusal = |limits| crate::check(&bomb, &limits).unwrap_err().to_string();
    assert!(
        refusal(Limits { max_bytes: 1 << 20, ..Limits::default() })
            .contains("limit of 1048576 bytes; raise it with --max-bytes")
    );
    assert!(refusal(Limits::default()).contains("raise it with --effort"));

    let text = wild().json().to_string();
    assert!(crate::check(&gzip((" ".repeat(1 << 20) + &text).as_bytes()), &Limits::default()).is_ok());
    assert!(crate::check(&gzip(text.as_bytes()), &Limits { max_bytes: text.len(), ..Limits::default() }).is_ok());
}

#[test]
fn text_from_a_file_is_shown_short_and_without_control_characters() {
    let with_key =
        |key: &str| cause(format!(r#"{{"format": "misere-quotient", "version": 1, "{key}": 0}}"#).as_bytes());
    assert!(with_key(r"\u001b[2J\n\u009b\u202e").contains(r#""\u{1b}[2J\n\u{9b}\u{202e}""#));
    let long = with_key(&"é".repeat(5000));
    assert!(long.chars().count() == 601 && long.ends_with("é…"));
}
