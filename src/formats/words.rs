//! The words in headers, titles and file names that say what a table or a column is for.

use super::role::Role;

/// Lower-case words, split at punctuation, at digits and within camelCase.
pub(super) fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for c in text.chars().take(200) {
        if c.is_alphanumeric() {
            let starts_a_word = !previous.is_alphanumeric()
                || previous.is_lowercase() && c.is_uppercase()
                || previous.is_numeric() != c.is_numeric();
            match words.last_mut() {
                Some(word) if !starts_a_word => word.extend(c.to_lowercase()),
                _ => words.push(c.to_lowercase().collect()),
            }
        }
        previous = c;
    }
    words
}

/// Whether any word is one of the keys. A key that ends in `*` need only start the word.
pub(super) fn says(words: &[String], keys: &str) -> bool {
    let matches = |word: &String, key: &str| key.strip_suffix('*').map_or(word == key, |start| word.starts_with(start));
    keys.split(' ').any(|key| words.iter().any(|word| matches(word, key)))
}

pub(super) const FLOW: &str = "flow* demand* traffic passenger* pax volume* trips flights shipment* quantity qty \
    tons tonnes parcels od wij flujo* fluxo* flux fluss* akış akis nachfrage passageiro* pasajero* passager* \
    passagier* passegger* fahrgäste fluggäste reizigers yolcu* pasażer* matkustaja* volumen aufkommen";
pub(super) const DISTANCE: &str = "dist dists distanc* distanz* distância* dij km kilomet* mile* entfernung* mesafe* \
    length afstand odległość odleglosc avstånd avstand etäisyys vzdálenost távolság";
pub(super) const COST: &str = "cost* cij kosten costo* custo custos coût* maliyet* price*";
const FIXED: &str = "fix* fcost* setup set opening open install* establish* hubcost* fk rent fijo* fixo* sabit";
const CAPACITY: &str = "cap caps capac* capl capt kapaz* kapas* ckmax throughput";
pub(super) const TIME: &str = "time* duration* minutes hours";

/// The role of a list with a value for each node, or of the start-up factor.
fn of_list(words: &[String]) -> Option<Role> {
    let is_startup = says(words, "startup") || says(words, "start") && says(words, "up");
    let is_fixed = says(words, FIXED) && !says(words, "set");
    let is_cost_of_hub = says(words, COST) && (is_startup || says(words, "hub* facility set f"));
    if is_startup && !says(words, COST) {
        Some(if says(words, "factor") { Role::StartupFactor } else { Role::StartupTimes })
    } else if says(words, CAPACITY) {
        Some(Role::Capacities)
    } else if (is_fixed || is_cost_of_hub) && !says(words, "link* arc* edge*") {
        Some(Role::HubCosts)
    } else {
        None
    }
}

/// The role of a cell that stands beside or under this text, as in `alpha, 0.75`.
pub(super) fn of_parameter(text: &str) -> Option<Role> {
    let words = words(text);
    let counts_nodes = words == ["n"]
        || says(&words, "nodenum* numnodes")
        || says(&words, "node* cities") && says(&words, "num number count n");
    let signs = [
        (Role::Version, text.eq_ignore_ascii_case("hublab-instance")),
        (Role::Collection, says(&words, "collection chi χ")),
        (Role::Transfer, says(&words, "alpha alfa α transfer discount* interhub")),
        (Role::Distribution, says(&words, "distribution delta δ")),
        (Role::NodeCount, counts_nodes),
    ];
    first_that_holds(signs).or_else(|| of_list(&words))
}

pub(super) fn first_that_holds<T>(signs: impl IntoIterator<Item = (T, bool)>) -> Option<T> {
    signs.into_iter().find_map(|(meaning, holds)| holds.then_some(meaning))
}

/// The role that the name of a file or a sheet, or a title, gives to a table. `Names` stands for a table of nodes.
pub(super) fn of_title(text: &str) -> Option<Role> {
    let words = words(text);
    let last = &words[words.len().saturating_sub(1)..];
    match (says(&words, FLOW), says(&words, DISTANCE)) {
        (true, true) => None,
        (true, false) if !says(&words, COST) && !says(&words, CAPACITY) => Some(Role::Flows),
        (_, true) => Some(Role::Distances),
        _ => {
            let signs = [
                (Role::Ignore, says(&words, "link* arc*") && says(&words, FIXED)),
                (Role::Distances, says(&words, COST) || says(&words, TIME) || says(last, "c d")),
                (Role::Flows, says(last, "w")),
                (Role::HubCosts, says(last, "f")),
            ];
            let lists_nodes = says(&words, "node* coord* cities places locations positions names sites airports");
            let role = of_list(&words).or(first_that_holds(signs)).or_else(|| of_parameter(text));
            role.or(lists_nodes.then_some(Role::Names))
        }
    }
}

/// Whether a name or a title speaks of one value for each node.
pub(super) fn names_a_list(text: &str) -> bool {
    of_title(text).is_some_and(|role| !role.is_matrix())
}

pub(super) fn names_a_matrix(text: &str) -> bool {
    of_title(text).is_some_and(Role::is_matrix)
}

/// What may serve as distances. Of several tables, an earlier kind is preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum DistanceKind {
    Length,
    /// Also whatever is called neither a distance nor a time.
    Cost,
    Time,
}

pub(super) fn distance_kind(text: &str) -> DistanceKind {
    let words = words(text);
    if says(&words, DISTANCE) {
        DistanceKind::Length
    } else if says(&words, TIME) {
        DistanceKind::Time
    } else {
        DistanceKind::Cost
    }
}

/// The role of a column in a table of places. `Names` stands for any label.
pub(super) fn of_column(text: &str) -> Option<Role> {
    let words = words(text);
    let signs = [
        (Role::HubCosts, says(&words, COST) || words == ["f"]),
        (Role::Weights, says(&words, "pop population weight size inhabitants demand")),
        (Role::Names, is_name(text) || says(&words, "id no nr number index code iata node* hub i")),
    ];
    of_list(&words).or(coordinate(&words)).or(first_that_holds(signs))
}

pub(super) fn coordinate(words: &[String]) -> Option<Role> {
    first_that_holds([
        (Role::Latitude, says(words, "lat latitud* breite* enlem intptlat")),
        (Role::Longitude, says(words, "lon lng long longitud* länge* boylam intptlon intptlong")),
        (Role::X, says(words, "x xcoord* easting")),
        (Role::Y, says(words, "y ycoord* northing")),
    ])
}

/// Whether two headers differ only in the letter of an axis, as `CX` and `CY` do, or `GPS E` and `GPS N`.
pub(super) fn are_axes(across: &str, upward: &str) -> bool {
    let across = across.to_lowercase();
    let upward = upward.to_lowercase();
    let differences: Vec<(char, char)> = across.chars().zip(upward.chars()).filter(|(a, b)| a != b).collect();
    across.len() == upward.len() && matches!(differences[..], [('x', 'y') | ('e', 'n')])
}

/// Whether a header speaks of something that tells places apart, such as `TAZ` or `stop_id`.
pub(super) fn is_id(header: &str) -> bool {
    const IDS: &str = "id ids code key taz zone zona zon station stop fips geoid geocode zip zipcode postcode plz \
        tract iata icao locode iso node* codigo código";
    says(&words(header), IDS)
}

pub(super) fn is_postcode(header: &str) -> bool {
    says(&words(header), "zip zipcode postcode postal post plz")
}

/// Whether a header is one that programs give to the numbers of their rows.
pub(super) fn is_row_counter(header: &str) -> bool {
    let words = words(header);
    words.is_empty() || says(&words[..1], "fid oid gid objectid object ogc index idx row rowid unnamed")
}

/// Whether a column holds what places lie in, which tells apart two of one name.
pub(super) fn is_region(header: &str) -> bool {
    says(&words(header), "state st province prov region country county canton land bundesland estado pais país pays")
}

/// Whether a column says which country or part of one a place lies in, for the gazetteer.
pub(super) fn is_country_or_state(header: &str) -> bool {
    is_region(header) || says(&words(header), "ctry cntry nation iso staat paese kraj ülke provinc* provinz région uf")
}

/// Whether a column holds what the gazetteer knows a place by, where its name may be that of a depot.
pub(super) fn is_town_or_airport(header: &str) -> bool {
    says(&words(header), "city town stadt ort ville ciudad cidade città plaats miasto şehir iata icao")
}

/// The role of a column of yes and no in a table of places.
pub(super) fn of_marks(header: &str) -> Option<Role> {
    const POSSIBLE: &str = "possible posible possível possibile candidat* kandida* potential* potenti* potenzi* allow* \
        eligible permit* can may möglich* mogelijk* erlaubt* aday";
    const TODAY: &str = "today current* existing exists present now heute heutig* aktuell* bestehend* actual* actuel* \
        atual attuale hoy hoje oggi aujourd existant* existente huidig* bestaand* mevcut";
    let words = words(header);
    let is_about_hubs = says(&words, "hub* depot* site* location* facility terminal* dc standort* warehouse");
    let is_plain = ["ishub", "hub", "hubopen", "openhub"].contains(&words.concat().as_str());
    let is_denied = says(&words, "not no non nicht kein*");
    let role = first_that_holds([
        (Role::PossibleHubs, says(&words, POSSIBLE)),
        (Role::TodaysHubs, says(&words, TODAY) || is_plain),
    ]);
    let stands_alone = words.iter().filter(|word| !["is", "a"].contains(&word.as_str())).count() == 1
        && !says(&words, "current* aktuell* actual*");
    role.filter(|_| !is_denied && (is_about_hubs || stands_alone))
}

/// Whether a column of labels holds names to show, and not codes.
pub(super) fn is_name(header: &str) -> bool {
    let words = words(header);
    says(&words, "name* city town place label location airport site depot nombre nome nom stadt ciudad")
        && !says(&words, "id code no number")
}

const ORIGIN: &str = "from* orig* source src start starting startstation von pickup pick home dep depart* départ* \
    shipper sender consignor quell* abgang* versand* desde salida residence retiro partida partenza herkomst vertrek \
    kalkış çıkış skąd nadawca från lähtö expéditeur absender mittente remitente";
const DESTINATION: &str = "to tonode dest* target dst end ending endstation nach dropoff drop work workplace arr \
    arriv* consignee receiver recipient delivery ziel* empfang* vers hasta llegada arribo chegada bestemming \
    aankomst varış dokąd odbiorca till ankunft";

/// 0 for a column that speaks of origins, 1 for one that speaks of destinations.
pub(super) fn side(header: &str) -> Option<usize> {
    let words = words(header);
    let is_whole = |spellings: &str| words.len() <= 2 && spellings.split(' ').any(|key| words.concat() == key);
    // As in `o_id` and `zone_d`. Alone, a d may as well be a distance or a demand.
    let is_tagged = |tags: &str| match &words[..] {
        [first, .., last] => tags.split(' ').any(|tag| first == tag || last == tag) && !says(&words, "ij"),
        _ => false,
    };
    let is_origin = says(&words, ORIGIN) || is_whole("i o u node1 nodei city1 hgeocode") || is_tagged("o pu");
    let is_destination = says(&words, DESTINATION) || is_whole("j v node2 nodej city2 wgeocode") || is_tagged("d do");
    match (is_origin, is_destination) {
        (true, false) => Some(0),
        (false, true) => Some(1),
        _ => None,
    }
}

/// A header's words apart from those that tell its side: `city` for both `from_city` and `to_city`.
pub(super) fn without_side(header: &str) -> Vec<String> {
    let tells_side =
        |word: &[String]| says(word, ORIGIN) || says(word, DESTINATION) || says(word, "o d pu do i j u v h w 1 2");
    words(header).into_iter().filter(|word| !tells_side(std::slice::from_ref(word))).collect()
}

/// Whether a cell is a word that heads a column of places or of pairs.
pub(super) fn is_keyword(text: &str) -> bool {
    of_column(text).is_some() || side(text).is_some()
}

/// The words of a name that do not speak of a role, and so may tell one network from another.
pub(super) fn network_words(text: &str) -> Vec<String> {
    let known = [
        FLOW,
        DISTANCE,
        COST,
        FIXED,
        CAPACITY,
        TIME,
        "matrix sheet table data node* hub* unit transport* var of the w c d f csv tsv txt xlsx xls ods",
    ];
    words(text).into_iter().filter(|word| !known.iter().any(|keys| says(std::slice::from_ref(word), keys))).collect()
}
