//! Tells a table's shape, and gives each thing in it the role that its words suggest.

use super::blocks::Block;
use super::item::{Data, Item, Line, folded, is_called};
use super::pairs::Pairs;
use super::square::Square;
use super::{Role, roles};
use crate::error::Error;
use crate::formats::{Log, stem};
use crate::text::quoted;

/// The most columns that a table of nodes or pairs is searched for.
const MOST_COLUMNS: usize = 100;

pub(super) fn items<'a>(block: Block<'a>, given: &[(&str, Role)], log: &mut Log) -> Vec<Item<'a>> {
    if let Some(items) =
        parameters(&block).or_else(|| (block.height() == 2).then(|| parameters(&block.turned())).flatten())
    {
        return items;
    }
    let (block, mut items) = peeled(block, log);
    let sheet = block.sheet;
    let by_user = given
        .iter()
        .rev()
        .find(|(name, role)| *role != Role::Ignore && (is_called(sheet, name) || folded(name) == folded(&block.title)));
    let names = [
        Some(block.title.as_str()),
        sheet.name.as_deref(),
        Some(stem(&sheet.file))
            .filter(|_| sheet.name.as_ref().is_none_or(|name| roles::network_words(name).len() <= 1)),
    ];
    let hint = by_user.map(|given| given.1).or_else(|| names.into_iter().flatten().find_map(roles::of_title));
    if block.height() > 0 {
        items.extend(table(&block, hint));
    }
    items
}

fn item<'a>(block: &Block<'a>, header: &str, role: Option<Role>, data: Data<'a>) -> Item<'a> {
    let mut item = Item {
        name: String::new(),
        sheet: block.sheet,
        title: block.title.clone(),
        header: header.into(),
        role: None,
        given: false,
        data,
    };
    item.role = role.filter(|&role| item.allows(role));
    item
}

/// A row such as `alpha, 0.75`.
fn parameter<'a>(block: &Block<'a>, row: usize) -> Option<Item<'a>> {
    let [key, value] = block.filled(row).take(3).collect::<Vec<_>>()[..] else { return None };
    let (text, is_saved) = (block.text(row, key), roles::of_parameter(&block.text(0, 0)) == Some(Role::Version));
    let role = if is_saved && text.eq_ignore_ascii_case("name") {
        Role::Title
    } else {
        roles::of_parameter(&text).filter(|_| is_saved || block.is_number(row, value))?
    };
    Some(item(
        block,
        &text,
        Some(role),
        Data::List(Line { sheet: block.sheet, cells: vec![block.at(row, value)] }, Vec::new()),
    ))
}

/// A table of parameters alone. Nodes called Alpha and Delta do not make one, as most rows must be known.
fn parameters<'a>(block: &Block<'a>) -> Option<Vec<Item<'a>>> {
    if block.height() > 20 || block.width() > 3 {
        return None;
    }
    let narrow = block.part(&block.rows, &block.columns[..block.width().min(2)]);
    let described = block.width() < 3 || block.column(2, 0).cells.iter().all(|&at| block.sheet.number(at).is_none());
    let items: Vec<Item> = (0..narrow.height()).filter_map(|row| parameter(&narrow, row)).collect();
    let numeric = (0..narrow.height()).filter(|&row| narrow.has_numbers(row)).count();
    let of_nodes = narrow.height() > 0
        && narrow.width() == 2
        && !narrow.has_numbers(0)
        && roles::of_column(&narrow.text(0, 1)).is_some();
    (described && !of_nodes && 2 * items.len() > numeric).then_some(items)
}

/// The table without its titles, notes and totals, and the parameters that stood above or below it.
fn peeled<'a>(mut block: Block<'a>, log: &mut Log) -> (Block<'a>, Vec<Item<'a>>) {
    let filled = |row: usize| block.filled(row).count();
    let widest = (0..block.height().min(12)).map(filled).max().unwrap_or(0);
    let is_header = |row: usize| {
        !block.has_numbers(row) && filled(row) + 1 >= widest && (0..row).all(|above| filled(above) < filled(row))
    };
    let header = (1..block.height().min(9).saturating_sub(1)).find(|&row| filled(row) > 1 && is_header(row));
    let (mut first, mut end, mut items, mut titles) = (0, block.height(), Vec::new(), Vec::new());
    while first + 1 < end && first < 12 {
        let is_text = !block.has_numbers(first);
        let is_sparse = widest > 1 && (filled(first) == 1 || 2 * filled(first) < widest);
        let is_prose = filled(first) > 1
            && block.sheet.delimiter.is_none()
            && block.sheet.name.is_none()
            && filled(first).abs_diff(filled(first + 1)) > 1;
        if let Some(found) = parameter(&block, first).filter(|_| {
            widest > 2 && header.is_some_and(|header| first < header) || widest > 3 && filled(first + 1) != 3
        }) {
            items.push(found);
        } else if header.is_some_and(|header| first < header)
            || is_text
                && (is_sparse || is_prose || widest == 1 && !block.has_numbers(first + 1) && block.has_numbers(end - 1))
        {
            titles.extend(block.filled(first).map(|column| block.text(first, column)));
        } else if !(first == 0
            && widest > 2
            && block.sheet.lone_count(block.rows[0]) == Some(end - 1)
            && filled(1) == widest)
        {
            break;
        }
        first += 1;
    }
    let is_total = |text: &str| {
        matches!(folded(text).trim_end_matches(':'), "total" | "totals" | "sum" | "grand total" | "summe" | "toplam")
    };
    while end > first + 2 {
        let text = block.filled(end - 1).next().map(|column| block.text(end - 1, column)).unwrap_or_default();
        let is_note = filled(end - 1) == 1 && (text.contains(':') || text.split_whitespace().count() > 3);
        if is_total(&text) || is_note {
            log.note(format!(
                "{}, row {}: {} is not a node, and was left out.",
                block.sheet.place(),
                block.sheet.row_number(block.rows[end - 1]),
                quoted(&text)
            ));
        } else if let Some(found) = parameter(&block, end - 1).filter(|_| widest > 3 && filled(end - 2) > 3) {
            items.push(found);
        } else {
            break;
        }
        end -= 1;
    }
    // The nearest title that names a role, or else all of them.
    let title = titles
        .iter()
        .rev()
        .find(|title| roles::of_title(title).is_some())
        .map_or_else(|| titles.join(" "), |title| title.to_string());
    if first > 0 || end < block.height() {
        block = block.part(&block.rows[first..end], &block.columns);
    }
    // A matrix may have a column of totals or of remarks beside it.
    let is_aside =
        |text: &str| is_total(text) || matches!(&*folded(text), "note" | "notes" | "comment" | "comments" | "remarks");
    if block.width() > 2 && is_aside(&block.text(0, block.width() - 1)) {
        block.columns.pop();
    }
    (Block { title, ..block }, items)
}

fn table<'a>(block: &Block<'a>, hint: Option<Role>) -> Vec<Item<'a>> {
    let (height, width) = (block.height(), block.width());
    let is_matrix = hint.is_some_and(Role::is_matrix);
    let as_square = |square: Square<'a>| {
        vec![item(block, "", hint.filter(|role| role.is_matrix() || *role == Role::Ignore), Data::Square(square))]
    };
    let square = Square::find(block, is_matrix);
    if let Some(square) = square.clone().filter(Square::is_labelled_alike) {
        return as_square(square);
    }
    if let Some(items) = pairs(block, hint, square.is_some()) {
        return items;
    }
    let turned = (height <= MOST_COLUMNS && width > 2).then(|| block.turned());
    if let Some(items) =
        [Some(block), turned.as_ref()].into_iter().flatten().find_map(|block| headed_nodes(block, hint))
    {
        return items;
    }
    match square {
        Some(square) if is_matrix || width > 1 && hint.is_none_or(|role| role == Role::Ignore) => as_square(square),
        _ => bare_lists(block, hint).unwrap_or_else(|| vec![item(block, "", hint, Data::Broken(misshapen(block)))]),
    }
}

fn headers(block: &Block) -> Option<Vec<String>> {
    let is_header = block.height() > 1 && block.width() <= MOST_COLUMNS && !block.has_numbers(0);
    is_header.then(|| (0..block.width()).map(|column| block.text(0, column).into_owned()).collect())
}

/// A row with more fields than the first has a stray delimiter, which would shift its values.
fn overlong_row(block: &Block) -> Option<Error> {
    let sheet = block.sheet;
    let end = |row: usize| block.filled(row).last().map_or(0, |column| block.columns[column] + 1);
    let row = (1..block.height())
        .find(|&row| sheet.name.is_none() && !block.turned && end(row) > sheet.length(block.rows[0]))?;
    Some(sheet.error_in_row(
        block.rows[row],
        format!("found {} values; expected {}, as in the first row", end(row), sheet.length(block.rows[0])),
    ))
}

/// An origin, a destination and values on each row.
fn pairs<'a>(block: &Block<'a>, hint: Option<Role>, is_square: bool) -> Option<Vec<Item<'a>>> {
    let headers = headers(block);
    let first = usize::from(headers.is_some());
    let named = |end: usize| headers.as_ref()?.iter().position(|header| roles::end_of_pair(header) == Some(end));
    let ends = named(0).zip(named(1)).map(<[usize; 2]>::from).or_else(|| {
        let of_nodes = headers
            .iter()
            .flatten()
            .any(|header| matches!(roles::of_column(header), Some(Role::X | Role::Latitude | Role::Capacities)));
        let possible = (3..=5).contains(&block.width()) && !is_square && !of_nodes && hint.is_none_or(Role::is_matrix);
        (possible && Pairs::looks_like(block, first)).then_some([0, 1])
    })?;
    if let Some(error) = overlong_row(block) {
        return Some(vec![item(block, "", hint.or(Some(Role::Flows)), Data::Broken(error))]);
    }
    let header = |column: usize| {
        headers
            .as_ref()
            .map_or_else(|| format!("column {}", block.columns[column] + 1), |headers| headers[column].clone())
    };
    let has_values = |column: usize| (first..block.height().min(50)).any(|row| block.is_number(row, column));
    let columns: Vec<usize> = (0..block.width())
        .filter(|&column| {
            !ends.contains(&column) && roles::end_of_pair(&header(column)).is_none() && has_values(column)
        })
        .collect();
    let as_item = |&column: &usize| {
        let own = roles::of_title(&header(column)).filter(|role| role.is_matrix());
        // `d` may be demand as well as distance, so a single letter gives way to the table's name.
        let role = if columns.len() > 1 {
            own
        } else if header(column).len() == 1 {
            hint.or(own)
        } else {
            own.or(hint)
        };
        item(block, &header(column), role, Data::Pairs(Pairs::new(block, first, ends, column)))
    };
    Some(columns.iter().map(as_item).collect()).filter(|items: &Vec<Item>| !items.is_empty())
}

/// A table of nodes whose header names at least one column.
fn headed_nodes<'a>(block: &Block<'a>, hint: Option<Role>) -> Option<Vec<Item<'a>>> {
    let headers = headers(block)?;
    let mut roles: Vec<Option<Role>> = headers.iter().map(|header| roles::of_column(header)).collect();
    let known = roles.iter().flatten().count();
    let has_values = roles.iter().flatten().any(|&role| role != Role::Names);
    if known == 0
        || !has_values && hint != Some(Role::Names) && headers.len() > 2
        || hint.is_some_and(Role::is_matrix) && 2 * known <= headers.len()
    {
        return None;
    }
    if let Some(error) = overlong_row(block) {
        return Some(vec![item(block, "", Some(Role::Names), Data::Broken(error))]);
    }
    let lines: Vec<Line> = (0..block.width()).map(|column| block.column(column, 1)).collect();
    if roles[0].is_none() && (lines[0].is_text() || lines[0].counts_up() && headers.len() > 1) {
        roles[0] = Some(Role::Names);
    }
    let mut label_columns: Vec<usize> = (0..lines.len()).filter(|&column| roles[column] == Some(Role::Names)).collect();
    // Names come before codes, and codes before numbers. A column such as "city" may repeat itself beside "name".
    label_columns.sort_by_key(|&column| {
        (!super::nodes::is_distinct(&lines[column]), !roles::is_name(&headers[column]), !lines[column].is_text())
    });
    let shown =
        label_columns.first().copied().filter(|&column| lines[column].is_text() || roles::is_name(&headers[column]));
    let labels: Vec<Line> = label_columns.iter().map(|&column| lines[column].clone()).collect();
    let values: Vec<usize> = (0..lines.len()).filter(|column| !label_columns.contains(column)).collect();
    let as_item = |column: usize| {
        let alone = values == [column];
        let role = match roles[column].or_else(|| roles::of_parameter(&headers[column]).filter(|_| block.height() == 2))
        {
            None if alone && !lines[column].is_text() => hint
                .filter(|&role| role != Role::Names)
                .map(|role| if role == Role::Distances { Role::HubCosts } else { role }),
            None => Some(Role::Ignore),
            role => role,
        };
        item(block, &headers[column], role, Data::List(lines[column].clone(), labels.clone()))
    };
    Some(shown.into_iter().chain(values.iter().copied()).map(as_item).collect())
}

/// Values with no header that says what they are: one line of them, perhaps beside labels; or two, as x and y.
fn bare_lists<'a>(block: &Block<'a>, hint: Option<Role>) -> Option<Vec<Item<'a>>> {
    let is_list = matches!(hint, Some(Role::HubCosts | Role::Capacities));
    let lies_flat =
        block.height() <= 2 && block.width() > block.height() && (block.width() > 2 || block.is_number(0, 0));
    let block = &if lies_flat { block.turned() } else { block.clone() };
    let has_numbers = (0..block.height()).any(|row| block.has_numbers(row));
    let first = usize::from(has_numbers && block.height() > 1 && !block.has_numbers(0));
    let header = if first == 1 { block.text(0, block.width() - 1) } else { "".into() };
    let mut lines: Vec<Line> = (0..block.width().min(5)).map(|column| block.column(column, first)).collect();
    let labelled =
        lines.iter().take(lines.len() - 1).take_while(|line| line.is_text() || line.numbering().is_some()).count();
    let labels: Vec<Line> = lines.drain(..labelled).collect();
    let list = |header: &str, role: Option<Role>, line: &Line<'a>| {
        item(block, header, role, Data::List(line.clone(), labels.clone()))
    };
    match &lines[..] {
        [.., names] if !has_numbers || names.is_text() && !is_list => {
            Some(vec![list("", hint.filter(|&role| role == Role::Names).or(Some(Role::Ignore)), names)])
        }
        // A list that is only called "costs" holds those of hubs.
        [values] if hint != Some(Role::Flows) => {
            let role = roles::of_parameter(&header).or(hint.filter(|&role| role != Role::Names));
            let of_costs = role == Some(Role::Distances)
                && [block.title.as_str(), &block.sheet.place()].iter().all(|name| roles::rank_as_distances(name) == 1);
            (role != Some(Role::Distances) || of_costs)
                .then(|| vec![list(&header, if of_costs { Some(Role::HubCosts) } else { role }, values)])
        }
        [x, y] if hint.is_none_or(|role| role == Role::Names) && block.width() < 5 => {
            Some(vec![list("x", Some(Role::X), x), list("y", Some(Role::Y), y)])
        }
        // One list, broken over lines.
        _ if is_list
            && labels.is_empty()
            && block.sheet.delimiter.is_none()
            && block.sheet.name.is_none()
            && !lies_flat =>
        {
            let cells = (first..block.height())
                .flat_map(|row| block.filled(row).map(move |column| block.at(row, column)))
                .collect();
            Some(vec![list("", hint, &Line { sheet: block.sheet, cells })])
        }
        _ => None,
    }
}

/// Says why a table has no known shape.
fn misshapen(block: &Block) -> Error {
    let lengths: Vec<usize> =
        (0..block.height()).map(|row| block.filled(row).last().map_or(0, |column| column + 1)).collect();
    let mut sorted = lengths.clone();
    sorted.sort_unstable();
    let usual = sorted[sorted.len() / 2];
    if let Some(row) = lengths.iter().position(|&length| length != usual) {
        return block.sheet.error_in_row(
            block.rows[row],
            format!("found {} values; expected {usual}, as in the other rows", lengths[row]),
        );
    }
    block.sheet.error_in_row(
        block.rows[block.height() - 1],
        format!(
            "the table ends here with {} rows of {usual} values, so it may be cut off; expected a square matrix, a list of origin, \
             destination and value, or a table of nodes under a header",
            block.height()
        ),
    )
}
