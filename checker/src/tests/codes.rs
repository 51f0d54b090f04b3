//! The code parser: spellings that mean the same rules, spellings that do not, and refusals.

use crate::proof::game::Code;

fn same(a: &str, b: &str) -> bool {
    let (a, b) = (a.parse::<Code>().unwrap(), b.parse::<Code>().unwrap());
    a.head == b.head && a.cycle == b.cycle
}

#[test]
fn spellings_of_the_same_rules_parse_alike() {
    let groups: &[&[&str]] = &[
        &["0.77", "0.770", "0.77[0]", "0.77[000]", "0.{0,1,2}&7;", "{}.{2,0,1,1}7", "0.{0,1,2!,2=}7"],
        &["0.0", "0.", "0.[0]", "0.0!"],
        &["0.[3310]", "0.3[3103]", "0.3310[33103310]", "0.331[0331]"],
        &["4!.0", "4?.0", "{2!}.0", "{2}!.0", "&4;!.0"],
        &["0.3", "0.3!", "0.3?", "0.3="],
        &["0.C", "0.c", "0.{2,3}", "0.&12;"],
        &["0.Z", "0.{0,1,5}"],
        &["0.*", "0.{0+}", "0.{0,1,2+}"],
        &["0.{2+}?", "0.{2?+}", "0.{2+?}", "0.{2!,3?+}"],
    ];
    for (i, group) in groups.iter().enumerate() {
        for (j, other) in groups.iter().enumerate() {
            group.iter().for_each(|code| assert_eq!(same(code, other[0]), i == j, "{code} and {}", other[0]));
        }
    }
}

#[test]
fn a_mistake_is_located() {
    let cases = [
        ("", "a digit at character 1"),
        (".77", "a digit at character 1"),
        ("0", "'.' (a code that adds tokens is not supported) at character 2"),
        ("40.7", "adds tokens"),
        ("1.7", "takes nothing"),
        ("2.7", "takes nothing"),
        ("*.7", "takes nothing"),
        ("0.7 7", "a digit at character 4"),
        ("0.7é", "a digit at character 4"),
        ("0.7!!", "a digit at character 5"),
        ("0.[]", "a digit at character 4"),
        ("0.[3", "a digit at character 5"),
        ("0.[3]3", "the end at character 6"),
        ("0.{64}", "a number up to 63 at character 4"),
        ("0.{1,}", "a number up to 63 at character 6"),
        ("0.{1", "',' or '}' at character 5"),
        ("0.{2!}=", "both inside and after"),
        ("0.&7", "';' at character 5"),
        ("0.&18446744073709551616;", "a number up to 18446744073709551615 at character 4"),
    ];
    for (code, message) in cases {
        let error = code.parse::<Code>().err().unwrap_or_else(|| panic!("{code} was accepted"));
        assert!(!error.is_false() && error.to_string().contains(message), "{code}: {error}");
    }
}

#[test]
fn the_last_distinction_is_the_least_number_of_parts_from_which_the_masks_stay_the_same() {
    // Under `*` that is 3, the fewest parts that can be neither all equal nor all distinct.
    for (code, parts) in [("0.0", 1), ("0.*", 3), ("0.3", 2), ("0.77", 3), ("0.{5+}7", 5), ("0.{62,63}*", 64)] {
        assert_eq!(code.parse::<Code>().unwrap().last_distinction(), parts, "{code}");
    }
}

#[test]
fn only_equal_parts_means_that_no_digit_allows_others() {
    for (code, expected) in [("0.3", true), ("0.3C=", true), ("0.77", false), ("4!.0", false), ("0.1D?", false)] {
        assert_eq!(code.parse::<Code>().unwrap().leaves_only_equal_parts(), expected, "{code}");
    }
}
