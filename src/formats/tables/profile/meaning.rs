//! What a column of a list of pairs measures, by the words of its header.

use crate::formats::cells::position::Order;
use crate::formats::label::YEARS;
use crate::formats::role::Role;
use crate::formats::words::{self, COST, DISTANCE, DistanceKind, FLOW, TIME, first_that_holds, says};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    Flow,
    /// Something that adds up, such as a count or a weight. It is the flow where no column says that it is.
    Quantity,
    Distance,
    Cost,
    Duration,
    /// Money that is not called a cost, such as a fare or the value of goods.
    Money,
    /// A year, a month, a date or a time of day.
    Calendar,
    /// An id, an order's number or a row counter.
    Identifier,
    /// A fact about a row or a place that does not add up, such as an age.
    Attribute,
    Coordinate(Role),
    /// A latitude and a longitude in one cell.
    Position(Order),
    Unknown,
}

const QUANTITY: &str = "count counts cnt vol weight* kg kgs kilo* lb lbs pounds ton tonnage t teu teus pallet* \
    package* pieces units items orders boxes cartons cases containers loads truckloads trucks vehicles cars freight \
    cargo mail seats riders rides journeys departures commuters workers jobs migrants persons people visitors \
    travellers travelers freq frequency amount total sum n num value anzahl menge gewicht tonnen sendungen paletten \
    fahrten cantidad peso viajes viagens toneladas quantité quantite poids colis nombre miktar aantal ffe ffes feu \
    stück pakete fracht ladung quantidade quantità carga bultos envíos envios paquetes encomendas colli spedizioni \
    viaggi voyages trajets palettes zendingen ritten ağırlık adet ilość liczba waga antal vikt määrä";
const MONEY: &str = "fare* revenue* sales charge* fee fees spend* bill* paid payment tip toll* tax usd eur gbp \
    dollars euro* tariff rate preis umsatz precio prix \
    ingresos receita recette* erlös* ricavi omzet tarifa tarif";
const CALENDAR: &str = "year yr month mon mth day week wk quarter qtr date period hour weekday dow timestamp \
    datetime season jahr monat woche kw tag datum quartal año ano anno mes mês mese mois année annee semana semaine \
    fecha dia día jour yıl yil ay maand jaar";
/// What makes a rate of a word about the calendar, as in `boxes per week`.
const PER: &str = "per pro por par";
const IDENTIFIER: &str = "id ids ref reference code key idx index seq serial zip zipcode postcode fips geoid geocode \
    sku uuid fid objectid rowid bikeid tripid orderid unnamed carrier vendor customer product";
const NUMBER: &str = "no nr num number nummer numero número";
/// What has a number of its own: `order` and `order_no` are no quantities, while `orders` is.
const NUMBERED: &str = "order invoice shipment consignment booking ticket flight trip row line record batch auftrag \
    pedido commande leg segment stage sequence etappe tramo trecho tronçon";
const ATTRIBUTE: &str = "age gender sex birth* rating type class status mode priority flag speed delay* temp \
    temperature percent* pct share ratio rank level category group population pop gdp elevation altitude stops lanes \
    cancelled diverted edad idade alter âge età leeftijd wiek yaş ålder alder ikä věk возраст genero género gênero \
    sexo sexe sesso geschlecht geslacht płeć cinsiyet geburt* nacimiento nascimento naissance";

impl Meaning {
    pub fn of_header(header: &str) -> Self {
        // Capitals hide the start of the next word in `TEUPerWeek`, but splitting there would spoil `ZIPcode`.
        match Self::of_words(header, words::words(header)) {
            Self::Unknown | Self::Calendar if is_a_joined_rate(header) => Self::Quantity,
            Self::Unknown | Self::Calendar => Self::of_words(header, words::words(&with_acronyms_apart(header))),
            meaning => meaning,
        }
    }

    fn of_words(header: &str, words: Vec<String>) -> Self {
        let has = |keys: &str| says(&words, keys);
        let ends_with = |keys: &str| says(&words[words.len().saturating_sub(1)..], keys);
        let is_only = |keys: &str| words.len() == 1 && has(keys) || words.len() == 2 && has("ij") && has(keys);
        // In `shipment_month` the first word only says whose month it is.
        let others: Vec<String> =
            words.iter().filter(|word| !says(std::slice::from_ref(word), NUMBERED)).cloned().collect();
        let adds_up = says(&others, FLOW) || says(&others, QUANTITY) && !ends_with(NUMBER);
        let is_rate =
            words.windows(2).skip(1).any(|two| says(&two[..1], PER) && says(&two[1..], CALENDAR)) && !has(ATTRIBUTE);
        let measures = adds_up || is_rate || has(DISTANCE) || has(COST) || has(MONEY);
        let is_numbered = ends_with(NUMBER) && !adds_up && words.len() > 1
            || is_only(NUMBERED) && !has(FLOW)
            || words.len() > 1 && others.is_empty()
            || is_only("no nr");
        let is_time_of_day = has("time") && words::side(header).is_some();
        let named = words::of_title(header).filter(|_| has(FLOW) || has(DISTANCE) || has(COST) || has(TIME));
        let kind = words::distance_kind(header);
        let meaning = first_that_holds([
            (Self::Identifier, ends_with(IDENTIFIER) || has("id unnamed") || is_numbered || header == "#"),
            (Self::Calendar, has(CALENDAR) && !measures || is_time_of_day || has("timestamp")),
            (Self::Attribute, has(ATTRIBUTE) && !measures),
            (Self::Money, has(FLOW) && has(MONEY) || has(NUMBERED) && ends_with("value worth wert valor valeur")),
            (Self::Flow, named == Some(Role::Flows) || is_only("w")),
            (Self::Distance, named == Some(Role::Distances) && kind == DistanceKind::Length || is_only("d")),
            (Self::Cost, named == Some(Role::Distances) && kind == DistanceKind::Cost || is_only("c")),
            (Self::Duration, named == Some(Role::Distances) || has("tripduration min mins seconds secs days")),
            (Self::Money, has(MONEY)),
            (Self::Quantity, has(QUANTITY) || is_rate || is_year(header)),
        ]);
        coordinate(&words).map(Self::Coordinate).or(meaning).unwrap_or(Self::Unknown)
    }
}

/// Also where a side is joined to it, as in `olat` and `startlng`.
fn coordinate(words: &[String]) -> Option<Role> {
    let sides = ["o", "d", "start", "end", "from", "to", "orig", "origin", "dest", "src", "dst"];
    let parted = words.iter().flat_map(|word| sides.iter().filter_map(move |side| word.strip_prefix(side)));
    let all: Vec<String> = words.iter().map(String::as_str).chain(parted).map(String::from).collect();
    let measures = [FLOW, DISTANCE, COST].iter().any(|keys| says(words, keys));
    words::coordinate(&all).filter(|_| !measures)
}

pub(crate) fn is_year(text: &str) -> bool {
    text.parse().is_ok_and(|year| YEARS.contains(&year))
}

/// Whether it reads like `TEUPERWEEK` or `teuper week`.
fn is_a_joined_rate(header: &str) -> bool {
    words::words(header).concat().rsplit_once("per").is_some_and(|(what, when)| {
        let [what, when] = [what, when].map(|word| [word.to_owned()]);
        (says(&what, QUANTITY) || says(&what, FLOW)) && says(&when, CALENDAR)
    })
}

/// `TEU PerWeek` for `TEUPerWeek`, while `TEUs` stays as it is.
fn with_acronyms_apart(header: &str) -> String {
    let letters: Vec<char> = header.chars().take(200).collect();
    let starts_a_word = |at: usize| {
        at >= 2
            && letters[at - 2..=at].iter().all(|c| c.is_uppercase())
            && letters.get(at + 1..at + 3).is_some_and(|next| next.iter().all(|c| c.is_lowercase()))
    };
    (0..letters.len()).flat_map(|at| starts_a_word(at).then_some(' ').into_iter().chain([letters[at]])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headers_mean_what_their_owners_meant() {
        let cases = [
            (Meaning::Flow, "flow|PASSENGERS|Number of trips|tons_month|shipment weight|demand 2030|w|passenger_count"),
            (Meaning::Quantity, "count|weight_kg|orders|2031|Anzahl|total|n_orders|order count"),
            (Meaning::Distance, "DISTANCE|trip_distance|km|d_ij"),
            (Meaning::Cost, "freight_cost|unit price|c"),
            (Meaning::Duration, "travel time|tripduration|transit_days"),
            (Meaning::Money, "fare_amount|value_usd|passenger revenue"),
            (Meaning::Calendar, "month|YEAR|shipment_date|start_time|Monat|day of week|order month"),
            (Meaning::Identifier, "order_no|shipment_id|Unnamed: 0|flight number|Order|bikeid|PULocationID|#|customer"),
            (Meaning::Attribute, "gender|origin_population|arr_delay"),
            (Meaning::Coordinate(Role::Latitude), "start_lat|olat|Lat1|dest latitude"),
            (Meaning::Unknown, "origin|to|score|"),
        ];
        for (meaning, headers) in cases {
            for header in headers.split('|') {
                assert_eq!(Meaning::of_header(header), meaning, "{header}");
            }
        }
    }
}
