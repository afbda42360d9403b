//! `hublab list`.

use clap::Args;
use serde_json::json;

use super::{output, source};
use crate::catalog::{US_AIRPORTS, benchmarks};
use crate::error::Result;
use crate::report::{Table, Value};

#[derive(Args)]
pub(super) struct List {
    /// Print the benchmarks as JSON
    #[arg(long)]
    json: bool,
}

impl List {
    pub fn run(&self) -> Result<()> {
        if self.json {
            let rows = benchmarks().map(|known| {
                json!({"instance": known.instance, "cost": known.value, "proven": known.proven, "source": known.source})
            });
            return output::print(&rows.collect::<serde_json::Value>().to_string());
        }
        let rows = benchmarks().map(|known| {
            vec![
                Value::text(&known.instance),
                Value::Amount(known.value),
                Value::text(known.title()),
                Value::text(&known.source),
            ]
        });
        let table =
            Table::new(&[("instance", "Instance"), ("cost", "Cost"), ("status", "Status"), ("source", "Source")], rows);
        let folder = source::ap_folder();
        let ap = if folder.join("10.3").is_file() {
            "are in"
        } else {
            "are missing. Run scripts/fetch-ap, or set HUBLAB_AP_DIR to their folder. Hublab looked in"
        };
        output::print(&format!(
            "{}\n\
             You can use any name of these forms, where <n> is the number of nodes:\n\
             ap<n><F><C>       Australia Post, with loose (L) or tight (T) hub costs <F> and capacities <C>, as in ap25LT.\n\
             \x20                 Leave out <C> for an instance without capacities\n\
             cab<n>-a<α>-f<f>  US air passengers in 1970, with any α and hub cost f, as in cab25-a0.4-f100\n\
             us<n>             Flights in 2008 between the n busiest US airports, up to {US_AIRPORTS}, as in us50\n\
             postal<n>-s<seed> A random instance that resembles AP, with up to 3,000 nodes, as in postal300-s1\n\
             shift25           A constructed example over 8 periods, in which CAB's demand of 1970 shifts to that of 2008\n\n\
             The AP files {ap} {}.",
            table.plain(),
            folder.display()
        ))
    }
}
