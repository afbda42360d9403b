//! Scripts that are wrong, or that exceed a limit.

use super::*;

#[test]
fn the_check_finds_a_mistake_that_the_picture_does_not_meet() {
    let text = "def crossover(a, b):\n    print(a.hubs)\n    choice([i for i in nodes if a.genes[i] != b.genes[i]])\n    return a";
    let [picture, check] = [Depth::Picture, Depth::Check].map(|depth| tried(&cab(), &Script::new("a", text), depth));
    assert_eq!(picture.fault, None);
    let Some(trial::Example::Breeding { parents, child: None }) = check.example else { panic!("{check:?}") };
    assert_eq!(parents[0], parents[1]);
    assert_eq!(check.output, format!("{:?}\n", parents[0].network.hubs()));
    assert_eq!(check.fault.unwrap().line, Some(3));
}

#[test]
fn the_check_does_not_pass_a_search_that_gets_stuck_after_its_first_evaluation() {
    let stuck = Script::new("a", "def search():\n    cost(random_network())\n    for i in range(1000000000): pass");
    assert!(tried(&cab(), &stuck, Depth::Check).fault.unwrap().message.contains("without calling `cost`"));
}

#[test]
fn a_later_mistake_ends_a_stepped_run_with_its_fault() {
    let mut run = Run::new(&cab(), &written("def mutate(a):\n    return 1 // 0")).unwrap();
    while run.step() {}
    assert_eq!(run.result().stopped_by, Some(Stop::ScriptFailed));
    assert_eq!(run.fault().unwrap().to_string(), "mine.star, line 2: This line divides by zero");
}

#[test]
fn mistakes_are_explained_on_their_lines() {
    let cases = [
        ("while True:\n        pass", "no `while`"),
        ("import random", "no `import`"),
        ("class A:\n        pass", "no classes"),
        ("x = 2 ** 3", "pow(x, 2)"),
        ("x = a is None", "x == None"),
        ("x = sum(i for i in nodes)", "square brackets"),
        ("x = {1, 2}", "set([1, 2])"),
        ("x = 1 < 2 < 3", "cannot be chained"),
        ("if a\n        pass", "needs a colon"),
        ("if a = b:\n        pass", "write `==`"),
        ("x = [1, (2", "`[` on this line is never closed"),
        ("x = 'open", "closing quotation mark"),
        ("print(f'{a:.2f}')", "round(x, 2)"),
        ("print 'a'", "needs brackets"),
        ("  x = 1", "indented further"),
        ("x = math.sqrt(2)", "no `math`"),
        ("x = random.choice(nodes)", "not `random.choice(items)`"),
        ("x = nodez", "Did you mean `nodes`?"),
        ("a.hubs.sort()", "sorted(items)"),
        ("x = a[0]", "Use its `.genes`"),
        ("x = a.gene", "only `.genes`"),
        ("x = a.genes[10]", "no item at index 10"),
        ("x = a.genes[4 / 2]", "use `//`"),
        ("x = range(4 / 2)", "use `//`"),
        ("x = [i for i in 5]", "range(n)"),
        ("nodes.append(1)", "cannot be changed"),
        ("x = set([[1]])", "tuple(items)"),
        ("else:\n        pass", "same column as its `if`"),
        ("x = sample(nodes, p)", "`p` is `None`"),
        ("x = random_network().cost < 1", "use `cost(a.genes)`"),
        ("x = 1.5 ^ 2", "pow(x, 2)"),
        ("x = 'hubs: ' + 2", "str(x)"),
        ("cost = cost(a.genes)", "hides Hublab's own"),
        ("x = choice([])", "empty list"),
        ("x = distance(0, 10)", "from 0 to 9"),
        ("x = cost([0])", "`cost` was given 1 gene, but"),
        ("fail('why')", "`fail`: why"),
        ("x = crossover(a, b)", "call itself"),
        ("load('other.star', 'x')", "no `import`"),
        ("a.genes = [0]", "Return the new list"),
        ("x = randint(-2000000000, 2000000000)", "too far apart"),
        ("fail(log(8, 2), round(123456.0, -5))", "`fail`: 3.0 100000.0"),
        ("x = open('file')", "no files"),
    ];
    let mut wrong = Vec::new();
    for (line, advice) in cases {
        let fault = fault_of(&format!("def crossover(a, b):\n    y = 1\n    {line}\n    return a.genes\n"));
        if fault.line != Some(3) || !fault.message.contains(advice) {
            wrong.push(format!("{line} → {fault}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn wrong_definitions_and_results_name_the_function() {
    let cases = [
        ("def crossover(a):\n    return a", Some(1), "`def crossover(a, b):`"),
        (
            "def mutate(a):\n    pass",
            Some(1),
            "`mutate` returned `None`, but a list with each node's hub is needed. Is a `return`",
        ),
        ("def mutate(a):\n\treturn a", Some(2), "not with tabs"),
        ("def mutate(a):\n    for i in range(1000000000): pass", Some(1), "10,000,000 steps"),
        ("def mutate(a):\n    x = 1\n\n    # Why.\n  y = 2", Some(5), "not indented like"),
        ("def mutate(a):\n    for i in nodes:\n    counts = {}", Some(3), "an indented line"),
        ("def mutate(a):\n    for i in nodes:\n    print(f'node: {i}')", Some(3), "an indented line"),
        ("def mutate(a):\n    for i in nodes:\n    if max(nodes, key=abs) > 1: pass", Some(3), "an indented line"),
        ("def mutate(a):\n    x = sum(i\n        for i in nodes)", Some(3), "no generators"),
        ("mutate = 5", Some(1), "must be a function"),
        ("def select(fitness):\n    return 20", Some(2), "from 0 to 19"),
        ("def score(x, y):\n    return float('nan')", Some(2), "a finite number"),
        ("def fitness(points):\n    return [1]", Some(2), "each of the 20 points"),
        ("def score(x, y):\n    return cost(random_network())", Some(2), "in a fitness strategy"),
        ("def search():\n    pass", Some(1), "without pricing"),
        ("cost([0] * 10)\ndef search():\n    pass", Some(1), "outside a function"),
        ("def other():\n    def mutate(a): pass", None, "must define a function"),
        ("def score(x, y): pass\ndef fitness(points): pass", None, "not both"),
        ("# hublab-script 2\ndef search(): pass", Some(1), "version"),
    ];
    let mut wrong = Vec::new();
    for (text, line, advice) in cases {
        let fault = fault_of(text);
        if fault.line != line || !fault.message.contains(advice) {
            wrong.push(format!("{text} → {fault}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn an_invalid_child_names_its_faulty_node() {
    let fault = fault_of("def crossover(a, b):\n    return [0] * 8 + [7, 0]");
    assert_eq!(fault.genes.as_ref().map(|genes| genes.node), Some(8));
    assert_eq!(
        fault.to_string(),
        "mine.star, line 2: `crossover` returned genes that are not a network: the gene of node 8 (Detroit) names node 7 \
         (Denver), which is not a hub. A hub's gene must name the hub itself, but gene 7 is 0. `nearest(i, hubs)` finds an open \
         hub for such a node"
    );
    assert_eq!(fault_of("def mutate(a):\n    return [0, -1] + [0] * 8").genes.unwrap().genes[..2], [Some(0), None]);
}

#[test]
fn size_nesting_memory_and_output_are_limited() {
    let with = |line: String| format!("def search():\n    {line}\n");
    assert!(fault_of(&with("#".repeat(limits::CHARACTERS))).message.contains("at most 20,000 characters"));
    assert!(fault_of(&with("[".repeat(9000) + &"]".repeat(9000))).message.contains("nested at most 50"));
    let hoard = fault_of(&with("x = [[i] * 200000 for i in range(1000)]".into()));
    assert!(hoard.message.contains("MB of memory"), "{hoard}");
    let output = printed(&cab(), "for i in range(100000): print('\\x1b' + 'a' * 50)");
    assert!(
        output.chars().count() < limits::PRINTED_CHARACTERS + 100
            && output.ends_with("are shown.)")
            && !output.contains('\x1b')
    );
}

#[test]
fn the_limit_on_steps_starts_anew_at_each_evaluation_of_a_search() {
    let search = |steps: usize| {
        format!(
            "def search():\n    for _ in range(2):\n        for i in range({steps}): pass\n        cost(random_network())"
        )
    };
    assert_eq!(cab().solve(&written(&search(limits::STEPS - 5000))).unwrap().evaluations, Some(2));
    assert!(fault_of(&search(limits::STEPS + 5000)).message.contains("without calling `cost`"));
}
