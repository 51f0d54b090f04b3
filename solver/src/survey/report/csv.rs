//! Rows as CSV, by RFC 4180.

use crate::survey::row::Row;

pub(super) const HEADER: &str = "index,game,status,heap,order,p_count,period,period_start,tame,name,class,\
                                 normal_period,normal_period_start,standard_form,stop,sha256,error\n";

pub(super) fn line(row: &Row) -> String {
    let fields = [
        row.index.to_string(),
        text(Some(&row.game)),
        row.status.word().to_owned(),
        value(row.heap),
        value(row.order),
        value(row.p_count),
        value(row.period),
        value(row.period_start),
        value(row.tame),
        text(row.name.as_deref()),
        text(row.class.as_deref()),
        value(row.normal_period),
        value(row.normal_period_start),
        text(row.standard_form.as_deref()),
        text(row.stop.as_deref()),
        text(row.sha256.as_deref()),
        text(row.error.as_deref()),
    ];
    fields.join(",") + "\n"
}

fn value(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// A field that stays text: no spreadsheet takes it for a formula, and no terminal for a command.
fn text(text: Option<&str>) -> String {
    let mut field = text.unwrap_or_default().replace(char::is_control, " ");
    if field.trim_start().starts_with(['=', '+', '-', '@']) {
        field.insert(0, '\'');
    }
    if field.contains([',', '"']) { format!("\"{}\"", field.replace('"', "\"\"")) } else { field }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(text(Some("{*2,*0}")), "\"{*2,*0}\"");
        assert_eq!(text(Some("=A1&\"\x1b\n")), "\"'=A1&\"\"  \"");
        assert_eq!(line(&Row::default()).split(',').count(), HEADER.split(',').count());
    }
}
