//! What a table can be for, and the words that say so.

use serde::{Deserialize, Serialize};

macro_rules! roles {
    ($($variant:ident $name:literal $title:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
        pub(crate) enum Role { $($variant,)* }

        impl Role {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its spelling in flags.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn title(self) -> &'static str {
                match self { $(Self::$variant => $title,)* }
            }
        }
    };
}

roles! {
    Flows "flows" "flows",
    Distances "distances" "distances",
    HubCosts "hub-costs" "hub costs",
    Capacities "capacities" "capacities",
    StartupTimes "startup-times" "start-up times",
    Names "names" "names",
    X "x" "x",
    Y "y" "y",
    Latitude "latitude" "latitude",
    Longitude "longitude" "longitude",
    Weights "weights" "sizes for the gravity model",
    Collection "collection" "collection factor χ",
    Transfer "transfer" "transfer factor α",
    Distribution "distribution" "distribution factor δ",
    StartupFactor "startup-factor" "start-up factor",
    NodeCount "node-count" "number of nodes",
    Title "title" "the instance's name",
    Version "version" "format version",
    Ignore "ignore" "nothing",
}

impl Role {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|role| role.name().eq_ignore_ascii_case(name.trim()))
    }

    pub(super) fn is_matrix(self) -> bool {
        matches!(self, Self::Flows | Self::Distances)
    }

    /// One value for the whole instance.
    pub(super) fn is_single(self) -> bool {
        use Role::*;
        matches!(self, Collection | Transfer | Distribution | StartupFactor | NodeCount | Title | Version)
    }
}

/// Lower-case words, split at punctuation, at digits and within camelCase.
pub(super) fn words(text: &str) -> Vec<String> {
    let (mut words, mut previous): (Vec<String>, char) = (Vec::new(), ' ');
    for c in text.chars().take(200) {
        if c.is_alphanumeric() {
            let breaks = !previous.is_alphanumeric()
                || previous.is_lowercase() && c.is_uppercase()
                || previous.is_numeric() != c.is_numeric();
            match words.last_mut().filter(|_| !breaks) {
                Some(word) => word.extend(c.to_lowercase()),
                None => words.push(c.to_lowercase().collect()),
            }
        }
        previous = c;
    }
    words
}

/// Whether any word is one of the keys. A key that ends in `*` need only start the word.
fn says(words: &[String], keys: &str) -> bool {
    let matches = |word: &String, key: &str| key.strip_suffix('*').map_or(word == key, |start| word.starts_with(start));
    keys.split(' ').any(|key| words.iter().any(|word| matches(word, key)))
}

const FLOW: &str = "flow* demand* traffic passenger* pax volume* trips flights shipment* quantity qty tons tonnes parcels od wij flujo* fluxo* flux fluss* akış akis nachfrage";
const DISTANCE: &str = "dist dists distanc* distanz* distância* dij km kilomet* mile* entfernung* mesafe* length";
const COST: &str = "cost* cij kosten costo* custo* coût* maliyet* price*";
const FIXED: &str = "fix* fcost* setup set opening open install* establish* hubcost* fk rent fijo* fixo* sabit";
const CAPACITY: &str = "cap caps capac* capl capt kapaz* kapas* ckmax throughput";
const TIME: &str = "time* duration* minutes hours";

fn of_list(words: &[String]) -> Option<Role> {
    let startup = says(words, "startup") || says(words, "start") && says(words, "up");
    Some(match () {
        () if startup && !says(words, COST) => {
            if says(words, "factor") {
                Role::StartupFactor
            } else {
                Role::StartupTimes
            }
        }
        () if says(words, CAPACITY) => Role::Capacities,
        () if says(words, "link* arc* edge*") => return None,
        () if says(words, FIXED) && !says(words, "set")
            || says(words, COST) && (startup || says(words, "hub* facility set f")) =>
        {
            Role::HubCosts
        }
        () => return None,
    })
}

/// The role of a cell that stands beside or under this text, as in `alpha, 0.75`.
pub(super) fn of_parameter(text: &str) -> Option<Role> {
    let words = words(text);
    Some(match () {
        () if text.eq_ignore_ascii_case("hublab-instance") => Role::Version,
        () if says(&words, "collection chi χ") => Role::Collection,
        () if says(&words, "alpha alfa α transfer discount* interhub") => Role::Transfer,
        () if says(&words, "distribution delta δ") => Role::Distribution,
        () if words == ["n"]
            || says(&words, "nodenum* numnodes")
            || says(&words, "node* cities") && says(&words, "num number count n") =>
        {
            Role::NodeCount
        }
        () => return of_list(&words),
    })
}

/// The role that the name of a file or a sheet, or a title, gives to a table. `Names` stands for a table of nodes.
pub(super) fn of_title(text: &str) -> Option<Role> {
    let words = words(text);
    let last = &words[words.len().saturating_sub(1)..];
    match (says(&words, FLOW), says(&words, DISTANCE)) {
        (true, true) => None,
        (true, false) if !says(&words, COST) && !says(&words, CAPACITY) => Some(Role::Flows),
        (_, true) => Some(Role::Distances),
        _ => of_list(&words).or(match () {
            () if says(&words, "link* arc*") && says(&words, FIXED) => Some(Role::Ignore),
            () if says(&words, COST) || says(&words, TIME) || says(last, "c d") => Some(Role::Distances),
            () if says(last, "w") => Some(Role::Flows),
            () if says(last, "f") => Some(Role::HubCosts),
            () => of_parameter(text).or(says(
                &words,
                "node* coord* cities places locations positions names sites airports",
            )
            .then_some(Role::Names)),
        }),
    }
}

/// Which of several tables of distances to prefer: true distances, then costs, then times.
pub(super) fn rank_as_distances(text: &str) -> u8 {
    let words = words(text);
    if says(&words, DISTANCE) { 0 } else { 1 + u8::from(says(&words, TIME)) }
}

/// The role of a column in a table of nodes. `Names` stands for any label.
pub(super) fn of_column(text: &str) -> Option<Role> {
    let words = words(text);
    if let Some(role) = of_list(&words) {
        return Some(role);
    }
    Some(match () {
        () if says(&words, "lat latitud* breite* enlem") => Role::Latitude,
        () if says(&words, "lon lng long longitud* länge* boylam") => Role::Longitude,
        () if says(&words, "x xcoord* easting") => Role::X,
        () if says(&words, "y ycoord* northing") => Role::Y,
        () if says(&words, COST) || words == ["f"] => Role::HubCosts,
        () if says(&words, "pop population weight size inhabitants demand") => Role::Weights,
        () if is_name(text) || says(&words, "id no nr number index code iata node* hub i") => Role::Names,
        () => return None,
    })
}

/// Whether a column of labels holds names to show, and not codes.
pub(super) fn is_name(header: &str) -> bool {
    let words = words(header);
    says(&words, "name* city town place label location airport site depot nombre nome nom stadt ciudad")
        && !says(&words, "id code no number")
}

/// 0 for a column of origins, 1 for one of destinations.
pub(super) fn end_of_pair(header: &str) -> Option<usize> {
    let words = words(header);
    let is = |keys: &str, letters: &str| {
        says(&words, keys) || words.len() <= 2 && letters.split(' ').any(|key| words.concat() == key)
    };
    match (
        is("from* orig* source src start von", "i o u node1 nodei city1"),
        is("to tonode dest* target dst end nach", "j v node2 nodej city2"),
    ) {
        (true, false) => Some(0),
        (false, true) => Some(1),
        _ => None,
    }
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
