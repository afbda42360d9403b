//! The command line.

// `println!` and `eprintln!` panic on a closed pipe; `output` has what does not.
#![deny(clippy::print_stdout, clippy::print_stderr)]

mod convert;
mod evaluate;
mod fallback;
mod files;
mod flags;
mod front;
mod guard;
mod import;
mod interrupt;
mod landscape;
mod list;
mod messages;
mod output;
mod outputs;
mod plan;
mod project;
mod scripts;
mod search;
mod solve;
mod source;
mod specification;
mod study;
mod study_folder;
mod watchdog;
mod what_if;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::Error;

const AFTER_HELP: &str = "\
Examples:
  hublab solve cab25-a0.4-f100
  hublab solve ap25TT --method classic --crossover dcec --seed 7 --svg network.svg
  hublab solve flows.csv nodes.csv --transfer 0.6 --fixed-cost 5000
  hublab solve cab25-a0.4-f100 --multiple --forbid-hubs Atlanta --savings --xlsx plan.xlsx
  hublab solve shipments.csv --locate --hubs 3 --today depots.csv --checks --brief brief.html
  hublab solve cab25-a0.4-f100 --script mine.star --evaluations 5000
  hublab front us25 --strategy pareto
  hublab front cab25-a0.4-f100 --against longest-spoke --strategy exact
  hublab landscape cab25-a0.4-f100 --moves hubs --svg landscape.svg
  hublab study --preset class-crossovers --out results

Exit status:
  0    The command succeeded
  1    No network was found: none keeps to the capacities and the limit on spokes, or the time ran out first
  2    The input was not valid, a script failed, or a file could not be read or written
  130  You pressed Ctrl-C; a search then reports its best result so far";

/// Solves hub location problems: it chooses which nodes become hubs, and allocates the other nodes to them
#[derive(Parser)]
#[command(name = "hublab", version = env!("HUBLAB_VERSION"), after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List the built-in instances and their best known costs
    List(list::List),
    /// Search for the best hub network
    #[command(allow_negative_numbers = true, mut_arg("against", |flag| flag.hide(true)))]
    Solve(solve::Solve),
    /// Compute the cost of a network that you give
    #[command(allow_negative_numbers = true, mut_arg("against", |flag| flag.hide(true)))]
    Evaluate(evaluate::Evaluate),
    /// Find the Pareto front of cost and a second objective: processing time, the longest spoke or the longest trip
    #[command(allow_negative_numbers = true)]
    Front(front::Front),
    /// Explore the fitness landscape: find the local optima of a neighbourhood
    #[command(allow_negative_numbers = true, mut_arg("against", |flag| flag.hide(true)))]
    Landscape(landscape::Landscape),
    /// Compare algorithms on many instances and seeds, with statistical tests
    #[command(allow_negative_numbers = true)]
    Study(study::Study),
    /// Save an instance as JSON or CSV, a whole project, or the mixed-integer model as LP or MPS
    #[command(allow_negative_numbers = true, mut_arg("against", |flag| flag.hide(true)))]
    Convert(convert::Convert),
}

/// Runs the command that the process's arguments give.
pub fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::List(list) => list.run(),
        Command::Solve(solve) => solve.run(),
        Command::Evaluate(evaluate) => evaluate.run(),
        Command::Front(front) => front.run(),
        Command::Landscape(landscape) => landscape.run(),
        Command::Study(study) => study.run(),
        Command::Convert(convert) => convert.run(),
    };
    if let Err(error) = &result {
        output::tell(&format!("error: {}", messages::with_remedy(error)));
    }
    match result {
        _ if interrupt::has_come() => ExitCode::from(interrupt::STATUS),
        Ok(()) => ExitCode::SUCCESS,
        Err(Error::Infeasible(_)) => ExitCode::from(1),
        Err(_) => ExitCode::from(2),
    }
}
