//! A problem's program in symbols, each line with a plain sentence. [`super::notation`] reads the formulas.

use crate::model::{Allocation, Objective, Problem};
use crate::text::{counted, trimmed};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Line {
    /// What its rows or variables are called in the exported files.
    pub name: &'static str,
    pub formula: &'static str,
    /// The indexes that it holds for.
    pub range: &'static str,
    pub words: String,
}

fn line(name: &'static str, formula: &'static str, range: &'static str, words: impl Into<String>) -> Line {
    Line { name, formula, range, words: words.into() }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Statement {
    pub data: Vec<Line>,
    pub variables: Vec<Line>,
    pub objective: Line,
    pub constraints: Vec<Line>,
}

impl Statement {
    pub fn of(problem: &Problem) -> Self {
        let model = problem.model();
        let mut statement = match model.allocation {
            Allocation::Single => single(problem),
            Allocation::Multiple => multiple(model.objective),
        };
        match model.objective {
            Objective::Cost => {}
            Objective::LongestTrip => {
                statement.variables.push(line("longest", "T ≥ 0", "", "The length of the longest trip."));
                statement.objective =
                    line("objective", "T", "", "The longest trip, regardless of how much flow takes it.");
            }
        }
        statement.constraints.extend(counts(problem));
        statement.data.splice(..0, data(problem));
        if problem.has_periods() {
            statement.add_periods(problem);
        }
        statement
    }

    /// The lines so far describe one period. Its objective becomes that period's cost.
    fn add_periods(&mut self, problem: &Problem) {
        let periods = format!(
            "Any of the {}. Each has its own flows, and its own copy of the variables and of \
 the constraints of a network.",
            counted(problem.period_count(), "period")
        );
        let rate = format!(
            "The discount rate, which is {}%.",
            trimmed(100.0 * problem.specification().discount.unwrap_or(0.0))
        );
        self.data.extend([
            line("", "t", "", periods),
            line("", "ρ", "", rate),
            line(
                "",
                "β_t",
                "",
                "The discount factor of period t. It is 1 at first, and is divided by 1 + ρ in each period.",
            ),
            line("", "A_k , B_k", "", "The cost of opening a hub at k, and the cost of closing it."),
        ]);
        self.variables.extend([
            line(
                "hub",
                "h_kt ∈ { 0 , 1 }",
                "",
                "A short name for period t's copy of the variable for a hub at k. For t = 0, it is 1 if that hub is \
                 open today.",
            ),
            line("opens", "a_kt ≥ 0", "", "1 if a hub opens at k at the start of period t."),
            line("closes", "b_kt ≥ 0", "", "1 if the hub at k closes at the start of period t."),
        ]);
        let total = "Each period's cost, plus the costs of opening and closing hubs at its start, all discounted.";
        let total = line("objective", "∑_t β_t ( C_t + ∑_k ( A_k a_kt + B_k b_kt ) )", "", total);
        let own = std::mem::replace(&mut self.objective, total);
        self.data.push(Line {
            name: "",
            words: format!("This sum is C, the cost of one period. {}", own.words),
            ..own
        });
        let change = "A node's state changes only where a hub opens or closes there.";
        self.constraints.push(line("change", "h_kt − h_k,t−1 = a_kt − b_kt", "∀ k , t", change));
    }
}

fn data(problem: &Problem) -> Vec<Line> {
    let instance = problem.instance();
    let model = problem.model();
    let factors = instance.factors();
    let [collection, transfer, distribution] =
        [factors.collection, factors.transfer, factors.distribution].map(trimmed);
    let legs = format!(
        "The cost factors for collection, transfer and distribution: {collection}, {transfer} and {distribution}."
    );
    let mut lines = vec![
        line(
            "",
            "i , j , k , l",
            "",
            format!(
                "Any of the {}: i is an origin, j is a destination, and k and l are hubs.",
                counted(instance.size(), "node")
            ),
        ),
        line("", "d_ij", "", "The distance from i to j."),
        line("", "χ , α , δ", "", legs),
    ];
    let has_capacities = instance.capacities().is_some();
    if model.objective.counts_costs() {
        lines.push(line("", "W_ij , F_k", "", "The flow from i to j, and the fixed cost of a hub at k."));
    }
    if has_capacities || model.allocation.assigns_spokes() && model.objective.counts_costs() {
        lines.push(line("", "O_i , D_i", "", "The total flow that i sends, and the total flow that it receives."));
    }
    lines.extend(has_capacities.then(|| line("", "Γ_k", "", "The capacity of a hub at k.")));
    lines
}

fn single(problem: &Problem) -> Statement {
    let mut variables = vec![
        line("hub", "z_kk ∈ { 0 , 1 }", "", "1 if k is a hub, which means that it is allocated to itself."),
        line("goes", "z_ik ∈ { 0 , 1 }", "", "1 if node i is allocated to hub k."),
    ];
    let mut constraints = vec![
        line("one_hub", "∑_k z_ik = 1", "∀ i", "Each node is allocated to exactly one hub."),
        line("is_open", "z_ik ≤ z_kk", "∀ i ≠ k", "A node can be allocated only to an open hub."),
    ];
    if problem.instance().capacities().is_some() {
        let words = "The flow that a hub collects from its nodes must not exceed its capacity.";
        constraints.push(line("capacity", "∑_i O_i z_ik ≤ Γ_k z_kk", "∀ k", words));
    }
    if problem.rules().reach.is_limited() {
        let limit = problem.rules().reach.in_words();
        let words =
            format!("No node is allocated to a distant hub. N is the set of nodes that are more than {limit} from i.");
        constraints.push(line("max_spoke", "∑_k∈N z_ik = 0", "∀ i", words));
    }
    match problem.model().objective {
        Objective::LongestTrip => {
            variables.push(line("way_in", "r_k ≥ 0", "", "The longest collection leg from a node to its hub k."));
            variables.push(line(
                "way_out",
                "s_k ≥ 0",
                "",
                "The longest distribution leg from hub k to one of its nodes.",
            ));
            let trip = "T is at least the longest collection leg to k, plus the transfer to l, plus the longest \
                    distribution leg from l. The bracket is 1 if both are hubs, and otherwise removes the transfer.";
            constraints.extend([
                line(
                    "reach_in",
                    "r_k ≥ χ d_ik z_ik",
                    "∀ i , k",
                    "No collection leg to a hub is longer than its longest one.",
                ),
                line("reach_out", "s_k ≥ δ d_ki z_ik", "∀ i , k", "The same holds for the distribution legs."),
                line("trip", "T ≥ r_k + α d_kl ( z_kk + z_ll − 1 ) + s_l", "∀ k , l", trip),
            ]);
        }
        Objective::Cost => {
            variables.push(line(
                "transfer",
                "y_ikl ≥ 0",
                "",
                "The share of the flow from i that travels from hub k to hub l.",
            ));
            let arrives = "That flow arrives at the hubs of its destinations, in the right shares.";
            constraints.extend([
                line(
                    "leaves",
                    "∑_l y_ikl = z_ik",
                    "∀ i , k",
                    "All the flow that a node sends, if any, leaves from its own hub.",
                ),
                line("arrives", "∑_k y_ikl = ∑_j ( W_ij / O_i ) z_jl", "∀ i , l", arrives),
            ]);
        }
    }
    let objective = line(
        "objective",
        "∑_i,k ( χ O_i d_ik + δ D_i d_ki ) z_ik + ∑_i,k,l α O_i d_kl y_ikl + ∑_k F_k z_kk",
        "",
        "The cost of collection and distribution, plus the transfer between hubs, plus the hubs' fixed costs.",
    );
    Statement { data: Vec::new(), variables, objective, constraints }
}

fn multiple(objective: Objective) -> Statement {
    let way = "The share of the flow from i to j that is routed through k and then l. Routes that would never be used \
               are left out, for example if the route through k alone is shorter.";
    let mut constraints = vec![
        line("travels", "∑_k,l x_iklj = 1", "∀ i , j", "All the flow from i to j is routed."),
        line("is_open", "∑_l x_iklj + ∑_l≠k x_ilkj ≤ z_k", "∀ i , j , k", "A route can pass only through open hubs."),
    ];
    match objective {
        Objective::Cost => {}
        Objective::LongestTrip => {
            constraints.push(line("trip", "T ≥ ∑_k,l c_iklj x_iklj", "∀ i , j", "No trip is longer than T."));
        }
    }
    let cost = "Each flow times the length of its route, plus the hubs' fixed costs.";
    Statement {
        data: vec![line(
            "",
            "c_iklj = χ d_ik + α d_kl + δ d_lj",
            "",
            "The length of the route from i through k and l to j.",
        )],
        variables: vec![line("hub", "z_k ∈ { 0 , 1 }", "", "1 if k is a hub."), line("way", "x_iklj ≥ 0", "", way)],
        objective: line("objective", "∑_i,k,l,j W_ij c_iklj x_iklj + ∑_k F_k z_k", "", cost),
        constraints,
    }
}

/// The number of hubs, and the user's rules.
fn counts(problem: &Problem) -> Vec<Line> {
    let instance = problem.instance();
    let rules = problem.rules();
    let allocation = problem.model().allocation;
    let [count, open, closed] = match allocation {
        Allocation::Single => ["∑_k z_kk = p", "z_kk = 1", "z_kk = 0"],
        Allocation::Multiple => ["∑_k z_k = p", "z_k = 1", "z_k = 0"],
    };
    let mut lines = Vec::new();
    match problem.hub_count() {
        Some(hubs) => lines.push(line("hubs", count, "", format!("The number of hubs is exactly p, which is {hubs}."))),
        None if !allocation.assigns_spokes() => {
            lines.push(line("hubs", "∑_k z_k ≥ 1", "", "There is at least one hub."))
        }
        None => {}
    }
    if !rules.required.is_empty() {
        lines.push(line(
            "required",
            open,
            "",
            format!("There is a hub at {}.", instance.describe_all(&rules.required)),
        ));
    }
    if !rules.forbidden.is_empty() {
        lines.push(line(
            "forbidden",
            closed,
            "",
            format!("There is no hub at {}.", instance.describe_all(&rules.forbidden)),
        ));
    }
    lines
}
