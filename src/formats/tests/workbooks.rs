//! Workbooks and zip files, and the limits on the memory that they can take.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;
use crate::formats::workbook::{self, Room};

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Changes a field in the first entry of a zip file's directory.
fn with_field(mut bytes: Vec<u8>, offset: usize, value: &[u8]) -> Vec<u8> {
    let entry = bytes.windows(4).position(|signature| signature == b"PK\x01\x02").unwrap();
    bytes[entry + offset..][..value.len()].copy_from_slice(value);
    bytes
}

fn opened(name: &str, bytes: Vec<u8>) -> Reading {
    read(&[SourceFile::new(name, bytes)], &ReadOptions::default(), &Progress::default())
}

fn refusal(name: &str, bytes: Vec<u8>) -> String {
    opened(name, bytes).instance().unwrap_err().to_string()
}

fn ods_sheet(name: &str, style: &str, rows: &[&[&str]]) -> String {
    let cell = |cell: &&str| match cell.parse::<f64>() {
        Ok(_) => format!("<table:table-cell office:value-type=\"float\" office:value=\"{cell}\"/>"),
        Err(_) if cell.starts_with("table:") || cell.starts_with("office:") => format!("<table:table-cell {cell}/>"),
        Err(_) => format!("<table:table-cell office:value-type=\"string\">{cell}</table:table-cell>"),
    };
    let row =
        |cells: &&[&str]| format!("<table:table-row>{}</table:table-row>", cells.iter().map(cell).collect::<String>());
    format!(
        "<table:table table:name=\"{name}\" table:style-name=\"{style}\">{}</table:table>",
        rows.iter().map(row).collect::<String>()
    )
}

fn ods(sheets: &[String]) -> Vec<u8> {
    let styles = "<style:style style:name=\"unseen\"><style:table-properties table:display=\"false\"/></style:style>";
    zipped(&[(
        "content.xml",
        &format!("<office:document-content>{styles}{}</office:document-content>", sheets.concat()),
    )])
}

fn distances() -> String {
    ods_sheet("Distances", "", &[&["0", "4"], &["4", "0"]])
}

#[test]
fn ods_cells_are_read_with_their_text_their_times_and_their_hiding() {
    let name = "<office:annotation><text:p>a remark</text:p></office:annotation><text:p>A<text:s/>&amp; <text:span>B</text:span></text:p>";
    let time = "office:time-value=\"PT01H30M30S\"";
    let sheets = [
        ods_sheet("Flows", "", &[&["", name, "C"], &[name, "0", "5"], &["C", "7", "0"]]),
        ods_sheet("Old flows", "unseen", &[&["0", "1"], &["1", "0"]]),
        ods_sheet("Times", "", &[&["0", time], &[time, "0"]]),
    ];
    let reading = opened("book.ods", ods(&sheets));
    assert!(reading.log.notes.iter().any(|note| note.text.contains("“Old flows” is hidden, so it is not used")));
    let instance = reading.instance().unwrap();
    assert_eq!((instance.label(0), instance.flow()[1][0], instance.distance()[0][1]), ("A & B".into(), 7.0, 90.5));
}

#[test]
fn a_formula_without_a_value_is_refused_only_where_it_is_needed() {
    let formula = "table:formula=\"of:=5*5\"";
    let needed = [ods_sheet("Flows", "", &[&["0", formula], &["7", "0"]]), distances()];
    assert!(refusal("book.ods", ods(&needed)).contains("(B1): found a formula whose value is not stored"));
    let beside = [ods_sheet("Flows", "", &[&["from", "to", "tons", "share"], &["1", "2", "5", formula]]), distances()];
    assert_eq!(opened("book.ods", ods(&beside)).instance().unwrap().total_flow(), 5.0);
}

#[test]
fn a_formula_that_failed_is_no_number_in_any_language() {
    let with_cell = |sheet: &str, rows: &[&[&str]], attributes: &str, shown: &str| {
        let cell = format!("<table:table-cell {attributes}><text:p>{shown}</text:p>");
        let sheet = ods_sheet(sheet, "", rows).replace("<table:table-cell office:value-type=\"string\">CELL", &cell);
        ods(&[sheet, distances()])
    };
    let matrix: &[&[&str]] = &[&["0", "CELL"], &["7", "0"]];
    let list: &[&[&str]] = &[&["from", "to", "tons"], &["1", "2", "5"], &["2", "1", "CELL"], &["1", "1", "3"]];
    let by_excel = "office:value-type=\"float\" office:value=\"0\"";
    let by_libre_office = "office:value-type=\"string\" office:string-value=\"\" calcext:value-type=\"error\"";
    let as_time = "office:value-type=\"time\" office:time-value=\"PT00H00M00S\"";
    for error in ["#N/A", "#DIV/0!", "#NV", "#WERT!", "#¡REF!", "#Н/Д", "#SPILL!", "Err:502", "Fehler:522"] {
        for (rows, attributes) in [(matrix, by_excel), (matrix, by_libre_office), (matrix, as_time), (list, by_excel)] {
            let refusal = refusal("book.ods", with_cell("Flows", rows, attributes, error));
            assert!(refusal.contains(&format!("found “{error}”, but expected a flow")), "{refusal}");
        }
    }
    // A column that is too narrow shows only signs, and a format may put one before its numbers.
    for shown in ["###", "#0", "-"] {
        assert_eq!(
            opened("book.ods", with_cell("Flows", matrix, by_excel, shown)).instance().unwrap().total_flow(),
            7.0
        );
    }
}

#[test]
fn formulas_that_all_store_0_until_they_are_worked_out_have_no_values() {
    let xlsx = |calculation: &str, stored: u8| {
        let cells = format!(
            "<row><c><v>1</v></c><c><v>2</v></c><c><f>5*5</f><v>{stored}</v></c><c><v>4</v></c></row>\
             <row><c><v>2</v></c><c><v>1</v></c><c><v>7</v></c><c><v>4</v></c></row>"
        );
        let header = ["from", "to", "flow", "km"].map(|text| format!("<c t=\"str\"><v>{text}</v></c>")).concat();
        let relation = |kind: &str, target: &str| {
            let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
            format!("<Relationships><Relationship Id=\"rId1\" Type=\"{kind}\" Target=\"{target}\"/></Relationships>")
        };
        zipped(&[
            ("_rels/.rels", &relation("officeDocument", "xl/workbook.xml")),
            (
                "xl/workbook.xml",
                &format!("<workbook><sheets><sheet name=\"Lanes\" r:id=\"rId1\"/></sheets>{calculation}</workbook>"),
            ),
            ("xl/_rels/workbook.xml.rels", &relation("worksheet", "worksheets/sheet1.xml")),
            (
                "xl/worksheets/sheet1.xml",
                &format!("<worksheet><sheetData><row>{header}</row>{cells}</sheetData></worksheet>"),
            ),
        ])
    };
    let on_load = "<calcPr fullCalcOnLoad=\"1\"/>";
    assert!(refusal("book.xlsx", xlsx(on_load, 0)).contains("(C2): found a formula"));
    assert_eq!(opened("book.xlsx", xlsx(on_load, 25)).instance().unwrap().total_flow(), 32.0);
    assert_eq!(opened("book.xlsx", xlsx("", 0)).instance().unwrap().total_flow(), 7.0);
}

#[test]
fn the_limits_hold_over_all_sheets_together() {
    let progress = Progress::default();
    let sheets_within = |bytes: &[u8], mut room: Room| {
        workbook::sheets(&SourceFile::new("book", bytes), &mut 0, &mut room, &progress)
            .map(|sheets| sheets.len())
            .map_err(|error| error.to_string())
    };
    let three = ods(&[distances(), distances(), distances()]);
    assert_eq!(sheets_within(&three, Room { cells: 12, ..Room::default() }), Ok(3));
    let others = ["xlsx", "xls"].map(|ending| std::fs::read(format!("tests/fixtures/depots.{ending}")).unwrap());
    for bytes in others.iter().chain([&three]) {
        for room in [Room { cells: 8, ..Room::default() }, Room { bytes: 25, ..Room::default() }] {
            assert!(
                sheets_within(bytes, room)
                    .unwrap_err()
                    .contains("too many cells. An instance can have at most 3,000 nodes")
            );
        }
    }
}

#[test]
fn repeats_are_counted_before_they_take_memory() {
    let repeated = |times: u64, text: &str| {
        let cell = format!("<table:table-cell table:number-columns-repeated=\"{times}\">{text}</table:table-cell>");
        ods(&[format!(
            "<table:table><table:table-row table:number-rows-repeated=\"{times}\">{cell}</table:table-row></table:table>"
        )])
    };
    for bytes in [repeated(u64::MAX, "x"), repeated(1000, &"x".repeat(1000))] {
        assert!(refusal("book.ods", bytes).contains("too many cells"));
    }
    assert!(refusal("book.ods", repeated(u64::MAX, "")).contains("the workbook is empty"));
}

#[test]
fn a_zip_file_is_held_to_the_size_that_it_declares() {
    const UNPACKED_SIZE: usize = 24;
    for name in ["content.xml", "flows.csv"] {
        let declaring = |size: u32| with_field(zipped(&[(name, FLOWS)]), UNPACKED_SIZE, &size.to_le_bytes());
        assert!(refusal("a.zip", declaring(600 << 20)).contains("to 600 MB, but Hublab can read at most 512 MB"));
        assert!(refusal("a.zip", declaring(5)).contains("damaged"));
    }
    let half = SourceFile::new(
        "a.zip",
        with_field(zipped(&[("flows.csv", FLOWS)]), UNPACKED_SIZE, &(300u32 << 20).to_le_bytes()),
    );
    assert!(archive::members(&half, &mut (300 << 20)).unwrap_err().to_string().contains("at most 512 MB"));
}

#[test]
fn a_password_is_named_as_the_cause() {
    const FLAGS: usize = 8;
    let locked_ods = zipped(&[("content.xml", "?"), ("META-INF/manifest.xml", "<manifest:encryption-data/>")]);
    let locked_zip = with_field(zipped(&[("flows.csv", FLOWS)]), FLAGS, &[1]);
    for bytes in [locked_ods, locked_zip, std::fs::read("tests/fixtures/locked.xlsx").unwrap()] {
        assert_eq!(
            refusal("book", bytes),
            "book: this file is protected by a password. Save a copy without a password, and open that"
        );
    }
}

#[test]
fn a_packed_folder_is_read_without_its_readme_and_its_system_files() {
    let bytes = zipped(&[
        ("net/README.txt", "Our data, 2031"),
        ("net/flows.csv", FLOWS),
        ("net/nodes.csv", NODES),
        ("__MACOSX/._flows.csv", "\0"),
    ]);
    let instance = opened("net.zip", bytes).instance().unwrap();
    assert_eq!((instance.name(), instance.flow().values()), ("net", &FLOW[..]));
    assert!(
        refusal("net.zip", zipped(&[("net/flows.csv", &FLOWS.replace("20", "x")), ("net/nodes.csv", NODES)]))
            .contains("net.zip/net/flows.csv, row 2")
    );
}
