//! The JSON reader against serde's: whatever it accepts, serde reads as the same certificate.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::Value;

use super::gallery::loves_me;
use crate::reading::Json;
use crate::{Error, Limits};

fn numbers(text: &str) -> Result<Vec<u32>, Error> {
    Json::whole(text.as_bytes(), |json| json.numbers(|_| Ok(())))
}

#[test]
fn numbers_are_read_exactly_or_not_at_all() {
    assert_eq!(
        numbers(" [ 0 ,\t10,\r\n0,7,999999999,4294967295,1 ] "),
        Ok(vec![0, 10, 0, 7, 999_999_999, u32::MAX, 1])
    );
    let long: Vec<u32> = (0..30_000).collect();
    assert_eq!(numbers(&serde_json::to_string(&long).unwrap()), Ok(long));
    for item in ["01", "00", "1e0", "1E0", "-0", "+1", "", "1 2", "1]", "\u{c}1", "4294967296", "18446744073709551616"]
    {
        assert!(numbers(&format!("[{item},1]")).is_err() && numbers(&format!("[1,{item}]")).is_err(), "{item}");
    }
}

#[test]
fn a_fault_is_located() {
    let expected = "not a well-formed certificate, at line 3 column 5: expected a whole number, 0 or more";
    assert_eq!(numbers("[1,\n2,\n 3, x]").unwrap_err().to_string(), expected);
}

#[test]
fn strings_are_unescaped_and_must_be_text() {
    let string = |text: &[u8]| Json::whole(text, |json| json.string()).map(String::from).ok();
    assert_eq!(string(br#" "a\"\u0062" "#), Some("a\"b".into()));
    assert_eq!([&b"\"\xff\""[..], b"\"\n\"", br#""\x""#, b"\"a", b"a"].map(string), [const { None }; 5]);
}

proptest! {
    #![proptest_config(super::seeded(1000))]

    #[test]
    fn a_changed_byte_is_read_as_serde_reads_it(at: Index, byte in select(&b" \n\"\\,:[]{}0123.e-n"[..]), insert: bool) {
        let mut text = loves_me().json().to_string().into_bytes();
        let at = at.index(text.len());
        text.splice(at..at + usize::from(!insert), [byte]);
        if let Ok(verdict) = crate::check(&text, &Limits::default()) {
            let respelled: Value = serde_json::from_slice(&text).unwrap();
            prop_assert_eq!(super::check(&respelled), Ok(verdict));
        }
    }
}

proptest! {
    #![proptest_config(super::seeded(2000))]

    #[test]
    fn lists_of_numbers_are_read_as_serde_reads_them(text in r"\[([0-9]{1,11}(,|,|,|,|,|,|,|, |,,|:)){0,4}7\] {0,12}") {
        let read = Json::whole(text.as_bytes(), Json::any_numbers).ok();
        prop_assert_eq!(read, serde_json::from_str::<Vec<u32>>(&text).ok());
    }
}
