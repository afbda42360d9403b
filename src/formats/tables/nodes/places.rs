//! Every place that could be a node, and which of them each label in a table means. Labels match by their values.

use std::collections::HashMap;

use super::labels::{Index, Labels};
use crate::error::Error;
use crate::formats::cells::{Cell, Line, Sheet};
use crate::formats::label::folded;
use crate::formats::label::{LEAST_LIKENESS, LONGEST_SLIP};
use crate::formats::preview::Basis;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::Role;
use crate::formats::saved_csv::unguarded;
use crate::formats::tables::find::Table;
use crate::formats::words;
use crate::model::Parts;
use crate::order::sort_by_number;
use crate::text::{count, quoted};

const MOST_ALIKE: usize = 3;

/// The place of each label; `None` for a label that is no place's.
pub(crate) type Found = Vec<Option<usize>>;

pub(crate) struct Places<'a> {
    pub count: usize,
    /// Two may be the same.
    names: Option<Vec<String>>,
    /// The table that settled them, for messages.
    pub source: String,
    /// That table, where it is one of places.
    pub table: Option<&'a Table<'a>>,
    /// The place of each of its rows.
    pub of_row: Vec<usize>,
    /// Its columns of values. Two rows with one label are one place where these agree.
    values: Vec<Line<'a>>,
    kinds: Vec<KindOfLabel<'a>>,
}

/// One way to call the places: by their names, their codes or their numbers.
struct KindOfLabel<'a> {
    labels: Labels<'a>,
    index: Index,
}

impl<'a> Places<'a> {
    pub fn unlabelled(count: usize, source: String) -> Self {
        let of_row = (0..count).collect();
        Self { count, names: None, source, table: None, of_row, values: Vec::new(), kinds: Vec::new() }
    }

    /// The nodes of a network that was read whole.
    pub fn of_network(parts: &Parts, source: &str) -> Self {
        let kind = |labels: &Vec<String>| KindOfLabel {
            labels: Labels::plain(Line::default()),
            index: Index::new(labels.iter().cloned().zip(0..)),
        };
        let kinds = parts.node_names.iter().chain(&parts.node_ids).map(kind).collect();
        Self { names: parts.node_names.clone(), kinds, ..Self::unlabelled(parts.flow.size(), source.into()) }
    }

    /// From lines of labels for the same places, the best for showing first. Places that a column numbers from 0 or
    /// from 1 come in the order of their numbers.
    pub fn labelled(count: usize, all: Vec<Labels<'a>>, sheet: &Sheet) -> Self {
        let mut places = Self::unlabelled(count, sheet.place());
        places.of_row = all.iter().rev().find_map(Labels::order).unwrap_or(places.of_row);
        let says_more_than_the_order =
            |labels: &&Labels| labels.line.numbering().is_none_or(|own| own != places.of_row);
        let is_worth_showing =
            |labels: &&Labels| labels.is_sure() && (labels.are_names || says_more_than_the_order(labels));
        if let Some(shown) = all.iter().find(is_worth_showing) {
            let mut names = vec![String::new(); count];
            for (cell, &place) in shown.line.iter().zip(&places.of_row) {
                names[place] = unguarded(cell.text()).into();
            }
            places.names = Some(names);
        }
        for labels in all {
            let index =
                Index::new(labels.line.iter().map(|cell| cell.label().into()).zip(places.of_row.iter().copied()));
            places.kinds.push(KindOfLabel { labels, index });
        }
        places
    }

    pub fn in_table(self, table: &'a Table<'a>, values: Vec<Line<'a>>) -> Self {
        Self { table: Some(table), values, ..self }
    }

    /// Where several rows have one label, it comes to mean those that the user has chosen.
    pub fn prefer(&mut self, is_chosen: &[bool]) {
        self.kinds.iter_mut().for_each(|kind| kind.index.prefer(|place| is_chosen[place]));
    }

    pub fn name(&mut self, place: usize, name: &str) {
        let count = self.count;
        self.names.get_or_insert_with(|| (1..=count).map(|number| number.to_string()).collect())[place] =
            unguarded(name).into();
    }

    pub fn name_of(&self, place: usize) -> Option<&str> {
        Some(&self.names.as_ref()?[place])
    }

    /// A place's cell in one of the lines of labels.
    pub(super) fn label_of<'l>(&self, labels: &'l Labels<'a>, place: usize) -> &'l Cell<'a> {
        &labels.line[self.row_of(place)]
    }

    /// Whether one of the lines of labels, given by its place among them, leads from these labels to these places.
    pub(super) fn leads_to(&self, kind: usize, line: &Line, found: &Found) -> bool {
        let index = &self.kinds[kind].index;
        line.iter().zip(found).all(|(cell, place)| place.is_none_or(|place| index.find(cell).contains(&place)))
    }

    pub(super) fn all_labels(&self) -> impl Iterator<Item = &Labels<'a>> {
        self.kinds.iter().map(|kind| &kind.labels)
    }

    /// Whether they have names that could be looked up, and not just numbers.
    pub fn has_names(&self) -> bool {
        self.names.iter().flatten().any(|name| name.contains(char::is_alphabetic))
    }

    pub fn has_labels(&self) -> bool {
        self.all_labels().any(Labels::is_sure)
    }

    pub fn describe(&self, place: usize) -> String {
        self.names.as_ref().map_or_else(|| format!("node {}", place + 1), |names| quoted(&names[place]))
    }

    pub fn expected(&self) -> String {
        format!("one of the {} nodes of {}", count(self.count), self.source)
    }

    pub(super) fn row_of(&self, place: usize) -> usize {
        if self.of_row[place] == place {
            place
        } else {
            self.of_row.iter().position(|&own| own == place).unwrap_or(place)
        }
    }

    /// The names of some of the places, no two alike: where two share one, each has its id or its number added.
    pub fn names_of(&self, places: &[usize]) -> Option<Vec<String>> {
        let ids =
            self.all_labels().find(|labels| !labels.are_names && !labels.line.is_empty() && labels.line.is_distinct());
        let id = |place: usize| {
            ids.map_or_else(|| (place + 1).to_string(), |ids| ids.line[self.row_of(place)].text().into())
        };
        let Some(names) = &self.names else {
            // Numbers would mislead where some of the places are left out.
            return (places.len() < self.count).then(|| places.iter().map(|&place| id(place)).collect());
        };
        let mut bearers: HashMap<&str, usize> = HashMap::new();
        places.iter().for_each(|&place| *bearers.entry(&names[place]).or_default() += 1);
        let unique = |&place: &usize| match (names[place].as_str(), id(place)) {
            ("", id) => id,
            (name, id) if bearers[name] > 1 && id.starts_with(name) => id,
            (name, id) if bearers[name] > 1 => format!("{name} ({id})"),
            (name, _) => name.into(),
        };
        Some(places.iter().map(unique).collect())
    }

    pub fn knows(&self, cell: &Cell) -> bool {
        self.kinds.iter().any(|kind| kind.labels.is_sure() && !kind.index.find(cell).is_empty())
    }

    /// The most of these labels that one kind of label knows.
    pub fn known(&self, line: &Line) -> usize {
        self.kinds.iter().map(|kind| kind.index.known(line)).max().unwrap_or(0)
    }

    /// The labels that an unknown one may be a slip for, the likeliest first. They are of the kind that `others` are of.
    pub fn spelt_like(&self, unknown: &str, others: &Line) -> Vec<String> {
        let kind = self.kinds.iter().max_by_key(|kind| kind.index.known(others));
        let Some(kind) = kind.filter(|kind| kind.labels.line.is_text()) else { return Vec::new() };

        if unknown.len() > LONGEST_SLIP {
            return Vec::new();
        }
        let unknown = folded(unknown);
        let likeness = |label: &str| strsim::normalized_damerau_levenshtein(&unknown, &folded(label));
        let mut alike: Vec<&str> =
            kind.labels.line.iter().map(Cell::text).filter(|label| likeness(label) >= LEAST_LIKENESS).collect();
        sort_by_number(&mut alike, |label| -likeness(label));
        alike.dedup();
        alike.into_iter().take(MOST_ALIKE).map(String::from).collect()
    }

    fn have_the_same_values(&self, a: usize, b: usize) -> bool {
        let [a, b] = [a, b].map(|place| self.row_of(place));
        self.values.iter().all(|line| {
            line[a].text() == line[b].text() || line[a].number().is_some() && line[a].number() == line[b].number()
        })
    }

    /// Whether an earlier row of the table is the same place.
    pub fn is_repeated(&self, place: usize) -> bool {
        /// Only so many earlier rows with its label are compared with it.
        const MOST_COMPARED: usize = 10;
        let Some(kind) = self.kinds.first().filter(|kind| !kind.labels.line.is_empty()) else { return false };
        let namesakes = kind.index.find(&kind.labels.line[self.row_of(place)]);
        let earlier = namesakes.iter().take_while(|&&other| other != place);
        earlier.take(MOST_COMPARED).any(|&other| self.have_the_same_values(other, place))
    }

    /// The place of each label, and the name of the column that told. `headers` are those of the labels.
    pub fn find_all(&self, line: &Line<'a>, headers: &[&str], log: &mut Log) -> Result<(Found, Option<String>), Halt> {
        let known: Vec<usize> = self.kinds.iter().map(|kind| kind.index.known(line)).collect();
        let is_eligible = |&kind: &usize| self.kinds[kind].labels.is_sure() || 2 * known[kind] > line.len();
        let most = (0..known.len()).filter(is_eligible).map(|kind| known[kind]).max().unwrap_or(0);
        let candidates: Vec<usize> =
            (0..known.len()).filter(is_eligible).filter(|&kind| known[kind] == most && most > 0).collect();
        // The same numbering, but from 0 in one table and from 1 in the other.
        let is_off_by_one = most < line.len()
            && line.len() == self.count
            && line.numbering().is_some()
            && candidates.iter().all(|&kind| self.kinds[kind].labels.order().is_some());
        if (most == 0 || is_off_by_one)
            && let Some(numbers) = line.iter().map(Cell::whole).collect::<Option<Vec<usize>>>()
        {
            return Ok((self.counted_off(&numbers, line, !headers.is_empty(), log)?, None));
        }
        let Some(kind) = self.choose(&candidates, line, headers, log)? else {
            return Ok((vec![None; line.len()], None));
        };
        let KindOfLabel { labels, index } = &self.kinds[kind];
        let find = |cell: &Cell| match index.find(cell) {
            [] => Ok(None),
            [first, others @ ..] => match others.iter().find(|&&other| !self.have_the_same_values(*first, other)) {
                Some(&other) => Err(self.given_twice(labels, *first, other)),
                None => Ok(Some(*first)),
            },
        };
        Ok((line.iter().map(find).collect::<Result<_, Error>>()?, labels.name.clone()))
    }

    fn given_twice(&self, labels: &Labels, first: usize, second: usize) -> Error {
        let [first, second] = [first, second].map(|place| &labels.line[self.row_of(place)]);
        let row = first.sheet.row_number(first.row);
        Error::file(
            second.place(),
            format!(
                "found {} a second time, with different values from row {row}. List each place once, \
                 or filter the rows by a column that tells the two apart",
                quoted(second.text())
            ),
        )
    }

    /// Among kinds of labels that all know as many of these.
    fn choose(
        &self,
        candidates: &[usize],
        line: &Line,
        headers: &[&str],
        log: &mut Log,
    ) -> Result<Option<usize>, Halt> {
        let merit = |&kind: &usize| {
            let KindOfLabel { labels, index } = &self.kinds[kind];
            let own_words = words::words(&labels.header);
            let is_called_alike =
                headers.iter().any(|header| !own_words.is_empty() && words::without_side(header) == own_words)
                    || labels.header == "id" && line.first().is_some_and(|cell| cell.sheet.is_saved_instance());
            let is_clear = line.iter().all(|cell| index.find(cell).len() < 2);
            (labels.basis == Some(Basis::Given), is_called_alike, !labels.is_row_counter(), labels.is_sure(), is_clear)
        };
        let Some(&best) = candidates.iter().rev().max_by_key(|kind| merit(kind)) else { return Ok(None) };
        let place_by = |kind: usize, cell: &Cell| self.kinds[kind].index.find(cell).first();
        let differs = |&kind: &usize| line.iter().any(|cell| place_by(kind, cell) != place_by(best, cell));
        let others: Vec<usize> = candidates.iter().copied().filter(differs).collect();
        let as_ids = |kind: usize| self.kinds[kind].labels.name.clone().map(|name| Answer::Role(name, Role::Ids));
        let labels = &self.kinds[best].labels;
        let sheet = line[0].sheet;
        if others.iter().any(|other| merit(other) == merit(&best)) {
            let text = format!(
                "Several columns match the labels in {}, but they point to different places. Which column holds the \
                 ids?",
                sheet.place()
            );
            return Err(Halt::ask(&self.source, text, [best].into_iter().chain(others).filter_map(as_ids)));
        }
        let is_doubtful = !labels.is_sure() || !others.is_empty() && labels.basis != Some(Basis::Given);
        if let Some(name) = labels.name.as_ref().filter(|_| is_doubtful) {
            let text =
                format!("The labels in {} were matched to “{name}”, because it holds the same values.", sheet.place());
            log.offer(text, others.first().and_then(|&other| as_ids(other)));
        }
        Ok(Some(best))
    }

    /// Numbers that are no place's label can only count the places, from 0 where there is a 0.
    fn counted_off(&self, numbers: &[usize], line: &Line, is_list: bool, log: &mut Log) -> Result<Found, Halt> {
        let base = usize::from(!numbers.contains(&0));
        let found: Found =
            numbers.iter().map(|number| Some(number - base).filter(|&place| place < self.count)).collect();
        let Some(first) = line.first().filter(|_| self.has_labels() && !found.contains(&None)) else {
            return Ok(found);
        };
        let has_other_ids =
            |labels: &&Labels| labels.is_sure() && !labels.line.is_text() && labels.line.numbering().is_none();
        let ids = self.all_labels().find(has_other_ids).and_then(|labels| labels.name.clone());
        if let Some(ids) = ids.filter(|_| is_list || !line.counts_up()) {
            let text = format!(
                "Numbers such as {} are not among the ids in “{ids}”. If you leave the ids out, the numbers will be \
                 read as row numbers of that table.",
                quoted(first.text())
            );
            return Err(Halt::ask(&first.place(), text, [Answer::Role(ids, Role::Ignore)]));
        }
        log.note(format!(
            "{}: the numbers here are not labels in {}, so they were read as positions in that list, counted from \
             {base}.",
            first.sheet.place(),
            self.source
        ));
        Ok(found)
    }

    /// The place of each of a table's `count` entries: by its best line of labels, or by position where it has none
    /// that could tell. Also gives that line.
    pub fn locate(
        &self,
        all: &[Labels<'a>],
        count: usize,
        sheet: &Sheet,
        log: &mut Log,
    ) -> Result<(Found, Option<Line<'a>>), Halt> {
        let is_usable = |labels: &&Labels| {
            let known = self.known(&labels.line);
            let can_tell = known > 0
                || labels.line.numbering().is_some()
                || self.has_labels() && (labels.line.is_text() || count == self.count);
            if labels.is_sure() { can_tell } else { 2 * known > count }
        };
        let merit = |labels: &&Labels| {
            let known = self.known(&labels.line);
            let is_numbering = labels.line.numbering().is_some();
            let can_be_matched = is_numbering || self.has_labels();
            let has_known_names = labels.line.is_text() && known > 0;
            (known, can_be_matched, !labels.is_row_counter(), has_known_names, is_numbering)
        };
        // Reversed, since `max_by_key` takes the last of equals.
        let Some(labels) = all.iter().rev().filter(is_usable).max_by_key(merit) else {
            return if count == self.count {
                Ok(((0..count).map(Some).collect(), None))
            } else {
                Err(self.wrong_size(count, sheet).into())
            };
        };
        let (found, _) = self.find_all(&labels.line, &[], log)?;
        let mut is_taken = vec![false; self.count];
        for (cell, place) in labels.line.iter().zip(&found) {
            if place.is_some_and(|place| std::mem::replace(&mut is_taken[place], true)) {
                let cause =
                    format!("found {} a second time, but each node should be listed only once", quoted(cell.text()));
                return Err(Error::file(cell.place(), cause).into());
            }
        }
        if let Some(name) = labels.name.as_ref().filter(|_| !labels.is_sure()) {
            log.note(format!("“{name}” was read as the ids of the places, because its values match."));
        }
        Ok((found, Some(labels.line.clone())))
    }

    pub fn wrong_size(&self, found: usize, sheet: &Sheet) -> Error {
        sheet.error(format!("found {found} nodes, but expected {}, as in {}", self.count, self.source))
    }
}
