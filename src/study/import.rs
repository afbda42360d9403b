//! Runs from another program. Hublab prices each of their networks itself, and keeps only the figures.

use serde::{Deserialize, Serialize};

use super::vary::MOST_COMPARED;
use super::{Plan, Record};
use crate::catalog::{BestKnown, Named, best_known};
use crate::error::{Error, Result};
use crate::formats::runs::{OutsideRun, Row};
use crate::model::{Breach, Measure, Network, Problem, Specification, TOLERANCE, clearly_less};
use crate::order::sort_by_number;
use crate::pareto::{Archive, Point};
use crate::run::{Method, SearchKind, Settings, Strategy};
use crate::text::{amount, count, counted, listed};

/// How long the exact method may look for an optimum that has not been published, in seconds.
const TIME_FOR_A_PROOF: f64 = 5.0;
/// Another program may sum in single precision, so a claim may be off by this share.
const CLAIM_TOLERANCE: f64 = 1e-6;

/// The runs of one file. It is a part of a plan's stored form.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) struct Import {
    pub file: String,
    /// The problem for which its networks were priced.
    #[serde(rename = "question")]
    pub specification: Specification,
    pub two_objectives: bool,
    /// What the user should know about the file.
    pub notes: Vec<String>,
    pub instances: Vec<ImportedInstance>,
}

/// None of its numbers is NaN. This lets an `Arc` see at once that it equals its clone.
impl Eq for Import {}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) struct ImportedInstance {
    /// As a plan names it.
    pub name: String,
    pub nodes: usize,
    /// The published value or the proven optimum, and how exact that is.
    pub best_known: Option<(f64, f64)>,
    pub runs: Vec<ImportedRun>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) struct ImportedRun {
    #[serde(rename = "variant")]
    pub algorithm: String,
    pub seed: u64,
    /// `None` for a failed run. This and the next fields are as in a [`Record`].
    pub cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    evaluations: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seconds: Option<f64>,
    /// These two are left empty where they would only repeat the end of the run.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    by_evaluations: Vec<(usize, f64)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    by_seconds: Vec<(f64, f64)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    front: Vec<(f64, f64)>,
}

fn or_its_end<T: Copy>(trace: &[T], end: Option<T>) -> Vec<T> {
    if trace.is_empty() { end.into_iter().collect() } else { trace.to_vec() }
}

impl ImportedRun {
    pub(super) fn record(&self, job: usize, nodes: usize) -> Record {
        let cost = self.cost.filter(|_| self.front.is_empty());
        let by_seconds = or_its_end(&self.by_seconds, self.seconds.zip(cost));
        Record {
            job,
            nodes,
            imported_seed: Some(self.seed),
            cost: self.cost,
            evaluations: self.evaluations,
            seconds: self.seconds.unwrap_or(0.0),
            found_after: by_seconds.last().map_or(0.0, |&(seconds, _)| seconds),
            by_evaluations: or_its_end(&self.by_evaluations, self.evaluations.zip(cost)),
            by_seconds,
            front: self.front.clone(),
            ..Record::default()
        }
    }
}

/// Rows that have the same kind of flaw: how many, and the first by its number and in words.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
struct Flaws {
    count: usize,
    first: Option<(usize, String)>,
}

impl Flaws {
    fn add(&mut self, row: &Row, words: impl FnOnce() -> String) {
        self.count += 1;
        if self.first.as_ref().is_none_or(|(first, _)| row.number < *first) {
            self.first = Some((row.number, words()));
        }
    }

    fn join(&mut self, other: Self) {
        self.count += other.count;
        self.first = [self.first.take(), other.first].into_iter().flatten().min();
    }

    fn note(&self, file: &str, others: &str, consequence: &str) -> Option<String> {
        let (row, words) = self.first.as_ref()?;
        let more = if self.count > 1 {
            format!(" {others} in {}.", counted(self.count - 1, "other row"))
        } else {
            String::new()
        };
        Some(format!("{file}, row {row}: {words}.{more} {consequence}"))
    }
}

/// Some runs on one instance, priced.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Priced {
    runs: Vec<ImportedRun>,
    wrong_claims: Flaws,
    broken_rules: Flaws,
}

impl Priced {
    /// Fails at the first row whose allocation is no network of this instance.
    pub fn new(file: &str, runs: &[OutsideRun], problem: &Problem, two_objectives: bool) -> Result<Self> {
        let second = two_objectives.then(|| problem.second_criterion().measure_on(problem.instance())).transpose()?;
        let mut priced = Self::default();
        for run in runs {
            let mut valid = Vec::new();
            for row in run.rows.iter().filter(|row| !row.allocation.is_empty()) {
                let in_row = |error: Error| Error::file(format!("{file}, row {}", row.number), error.to_string());
                // Plain numbers are read much more quickly than a list that may have ids.
                let network = Network::parse(&row.allocation, Some(problem.instance().size()))
                    .or_else(|_| problem.instance().network_listed(&row.allocation))
                    .map_err(in_row)?;
                valid.extend(priced.check(row, &network, problem, two_objectives).map(|value| (row, network, value)));
            }
            priced.runs.push(summarised(run, valid, problem, second.as_ref()));
        }
        Ok(priced)
    }

    /// The network's value, unless it breaks a rule.
    fn check(&mut self, row: &Row, network: &Network, problem: &Problem, two_objectives: bool) -> Option<f64> {
        let evaluation = problem.evaluate(network);
        if let Some(claim) = row.claim {
            let matches = |value: f64| (claim.value - value).abs() <= claim.rounding + CLAIM_TOLERANCE * value;
            if !matches(evaluation.value) && !matches(evaluation.cost.total()) {
                let [claimed, own] = [claim.value, evaluation.value].map(amount);
                self.wrong_claims.add(row, || format!("the file gives a cost of {claimed}, but Hublab computes {own}"));
            }
        }
        let has_capacities = !two_objectives || problem.second_criterion().keeps_capacities();
        match problem.breach(network).filter(|&breach| has_capacities || breach != Breach::Overload) {
            Some(breach) => {
                self.broken_rules.add(row, || format!("the network {}", breach.in_words(problem.instance())));
                None
            }
            None => Some(evaluation.value),
        }
    }

    pub fn join(&mut self, other: Self) {
        self.runs.extend(other.runs);
        self.wrong_claims.join(other.wrong_claims);
        self.broken_rules.join(other.broken_rules);
    }
}

/// A run from its rows that keep the rules, each with its network and its value.
fn summarised(
    run: &OutsideRun,
    valid: Vec<(&Row, Network, f64)>,
    problem: &Problem,
    second: Option<&Measure>,
) -> ImportedRun {
    let by = |work: fn(&Row) -> Option<f64>| {
        let mut points: Vec<(f64, f64)> =
            valid.iter().filter_map(|(row, _, value)| Some((work(row)?, *value))).collect();
        sort_by_number(&mut points, |&(work, _)| work);
        points.dedup_by(|later, kept| !clearly_less(later.1, kept.1));
        if second.is_some() || run.rows.len() == 1 { Vec::new() } else { super::record::thinned(&points) }
    };
    let by_evaluations = by(|row| row.evaluations.map(|evaluations| evaluations as f64));
    let mut imported = ImportedRun {
        algorithm: run.algorithm.clone(),
        seed: run.seed,
        cost: valid.iter().map(|&(_, _, value)| value).reduce(f64::min),
        evaluations: run.rows.iter().filter_map(|row| row.evaluations).max(),
        seconds: run.rows.iter().filter_map(|row| row.seconds).reduce(f64::max),
        by_evaluations: by_evaluations.into_iter().map(|(evaluations, value)| (evaluations as usize, value)).collect(),
        by_seconds: by(|row| row.seconds),
        front: Vec::new(),
    };
    if let Some(second) = second {
        let mut archive = Archive::default();
        for (_, network, _) in valid {
            archive.insert(Point::new(problem.instance(), second.of(&network), network));
        }
        imported.front = archive.points().iter().map(|point| (point.cost, point.second())).collect();
    }
    imported
}

/// Gathers the priced runs of a file, instance by instance.
pub(crate) struct Importer {
    import: Import,
    /// Only the flaws are kept here.
    flaws: Priced,
    unproven: Vec<String>,
}

impl Importer {
    /// A file's rows are fronts where the plan has two objectives or, in a plan without algorithms, where the file has.
    pub fn new(plan: &Plan, file: &str, has_second_objective: bool) -> Self {
        let two_objectives = if plan.algorithms.is_empty() { has_second_objective } else { plan.has_two_objectives() };
        let specification = plan.specification.clone();
        let import =
            Import { file: file.into(), specification, two_objectives, notes: Vec::new(), instances: Vec::new() };
        Self { import, flaws: Priced::default(), unproven: Vec::new() }
    }

    pub fn has_two_objectives(&self) -> bool {
        self.import.two_objectives
    }

    /// Fails where the problem has no meaning, as where nothing keeps every node from being a hub.
    pub fn check(&self, problem: &Problem) -> Result<()> {
        let search_kind: SearchKind =
            if self.import.two_objectives { Strategy::Pareto.into() } else { Method::Classic.into() };
        Settings::default().check_for(problem, search_kind)
    }

    /// The search that should prove the problem's optimum, where no value has been published for it.
    pub fn proof(&self, problem: &Problem) -> Option<Settings> {
        let settings = Settings { method: Method::Exact, time_limit: Some(TIME_FOR_A_PROOF), ..Settings::default() };
        (!self.import.two_objectives && best_known(problem).is_none()).then_some(settings)
    }

    /// `optimum` is what the [proof](Self::proof) has proven, if anything.
    pub fn add(&mut self, name: &str, problem: &Problem, mut priced: Priced, optimum: Option<f64>) {
        let published = best_known(problem).filter(|_| !self.import.two_objectives);
        let best_known = published.as_ref().map(|known| (known.value, BestKnown::precision(known)));
        let best_known = best_known.or(optimum.map(|optimum| (optimum, TOLERANCE * optimum)));
        if best_known.is_none() && !self.import.two_objectives {
            self.unproven.push(name.into());
        }
        let runs = std::mem::take(&mut priced.runs);
        self.flaws.join(priced);
        self.import.instances.push(ImportedInstance {
            name: name.into(),
            nodes: problem.instance().size(),
            best_known,
            runs,
        });
    }

    pub fn finish(self) -> Result<Import> {
        let Self { mut import, flaws, unproven } = self;
        if import.algorithms().len() > MOST_COMPARED {
            let cause = format!(
                "the column variant has more than {MOST_COMPARED} different names, but each should name an algorithm"
            );
            return Err(Error::file(import.file, cause));
        }
        let file = &import.file;
        let failure = "Such a network is left out, and a run that has no other counts as failed.";
        import.notes.extend(flaws.wrong_claims.note(file, "The costs also differ", "Hublab uses its own figures."));
        import.notes.extend(flaws.broken_rules.note(file, "A rule is also broken", failure));
        if !unproven.is_empty() {
            import.notes.push(format!(
                "The exact method did not prove an optimum for {} within {TIME_FOR_A_PROOF} seconds, so gaps there are \
                 measured from the best run.",
                listed(unproven, "and")
            ));
        }
        Ok(import)
    }
}

impl Import {
    pub fn runs(&self) -> impl Iterator<Item = &ImportedRun> {
        self.instances.iter().flat_map(|instance| &instance.runs)
    }

    /// Their names, in the order in which they first occur. It stops at one more than a study can compare.
    pub fn algorithms(&self) -> Vec<&String> {
        let mut names = Vec::new();
        for run in self.runs() {
            if !names.contains(&&run.algorithm) && names.len() <= MOST_COMPARED {
                names.push(&run.algorithm);
            }
        }
        names
    }

    /// The most runs that one algorithm has on one instance.
    fn most_seeds(&self) -> usize {
        let algorithms = self.algorithms();
        let seeds = |instance: &ImportedInstance| {
            algorithms.iter().map(|&name| instance.runs.iter().filter(|run| run.algorithm == *name).count()).max()
        };
        self.instances.iter().filter_map(seeds).max().unwrap_or(1)
    }
}

impl Plan {
    /// A plan that takes its number of seeds from imported runs has no more than this.
    const MOST_SEEDS_TAKEN: usize = 100;

    /// The name under which it lists the instance that a file of runs calls so, or else the catalogue's name. The
    /// user's own may go by their file's name, with or without its folder and its ending.
    pub fn instance_called(&self, word: &str) -> Option<String> {
        let bare = |name: &str| {
            let name = name.strip_prefix("my:").unwrap_or(name).rsplit(['/', '\\']).next().unwrap_or_default();
            let ending = name.rsplit_once('.').filter(|(_, ending)| ending.chars().all(char::is_alphabetic));
            ending.map_or(name, |(stem, _)| stem).to_lowercase()
        };
        let exactly = self.instances.iter().find(|name| *name == word).cloned();
        let in_catalogue = Named::parse(word).ok().map(|named| named.to_string());
        exactly.or(in_catalogue).or_else(|| self.instances.iter().find(|name| bare(name) == bare(word)).cloned())
    }

    /// Adds the runs of a file, in place of any that came from a file of the same name.
    pub fn add_import(&mut self, import: Import) {
        self.imports.retain(|other| other.file != import.file);
        self.imports.push(import.into());
    }

    /// Runs its own algorithms on the instances that its imports have.
    pub fn take_instances_of_imports(&mut self) {
        self.instances.clear();
        for instance in self.imports.iter().flat_map(|import| &import.instances) {
            if !self.instances.contains(&instance.name) {
                self.instances.push(instance.name.clone());
            }
        }
    }

    /// Runs its own algorithms as often as the imported ones have run.
    pub fn take_seeds_of_imports(&mut self) {
        let most = self.imports.iter().map(|import| import.most_seeds()).max();
        self.runs = most.map_or(self.runs, |most| most.min(Self::MOST_SEEDS_TAKEN));
    }

    /// Whether the import was priced for the problem that the plan now poses.
    pub fn suits(&self, import: &Import) -> bool {
        import.specification == self.specification && import.two_objectives == self.has_two_objectives()
    }

    /// Hublab cannot hold another program to the budget of its own algorithms, but it can say where that is in doubt.
    fn note_on_fairness(&self, import: &Import) -> Option<String> {
        let file = &import.file;
        let budget = self.valid_algorithms().map(|own| own.settings.budget(own.search_kind())).max()?;
        let most = import.runs().filter_map(|run| run.evaluations).max();
        match (most, budget) {
            (None, _) if import.runs().all(|run| run.seconds.is_none()) => Some(format!(
                "{file} does not say how much work its runs did, so check that they had the same budget as the others."
            )),
            (Some(most), Some(budget)) if most > budget => Some(format!(
                "The runs of {file} made up to {}, but the others may make only {}.",
                counted(most, "evaluation"),
                count(budget)
            )),
            _ => None,
        }
    }

    pub fn notes_on_imports(&self) -> Vec<String> {
        let notes = |import: &Import| match self.suits(import) {
            true => import.notes.iter().cloned().chain(self.note_on_fairness(import)).collect(),
            false => vec![format!(
                "The runs of {} were priced for a different problem, so they are left out. Import the file again.",
                import.file
            )],
        };
        self.imports.iter().flat_map(|import| notes(import)).collect()
    }
}
