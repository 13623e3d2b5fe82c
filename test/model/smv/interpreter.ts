/** The meaning of a random program, by trying every pair of states against the relations that its text describes. */

function valuations(variables) {
  return variables.reduce(
    (all, { name, type }) => all.flatMap((partial) => type.values.map((value) => ({ ...partial, [name]: value }))),
    [{}],
  );
}

export function interpret(program) {
  const { variables, inputs, processes, init, invar, trans, justice, compassion, ctl, goal } = program;
  const everyState = valuations(variables);
  const labels = valuations([...inputs, { name: 'process', type: { values: processes } }]);
  const allows = (choices, { name }, s, t, target) => !choices || choices.at(s, t).includes(target[name]);
  const states = everyState.filter(
    (s) => invar.every(({ at }) => at(s)) && variables.every((v) => allows(v.always, v, s, s, s)),
  );
  const initial = states.filter(
    (s) => init.every(({ at }) => at(s)) && variables.every((v) => allows(v.init, v, s, s, s)),
  );
  const isMove = (step, t) =>
    trans.every(({ at }) => at(step, t)) &&
    variables.every((v) => {
      if (v.next.has(step.process)) return allows(v.next.get(step.process), v, step, t, t);
      return (v.next.size === 0 && !v.isFrozen) || step[v.name] === t[v.name];
    });

  const depth = new Map(initial.map((s) => [s, 0]));
  const edges = [];
  for (const [from, distance] of depth) {
    for (const step of labels.map((label) => ({ ...from, ...label }))) {
      for (const to of states.filter((t) => isMove(step, t))) {
        edges.push({ from, to, step });
        if (!depth.has(to)) depth.set(to, distance + 1);
      }
    }
  }
  const reachable = [...depth.keys()];

  const reaching = (targets, along) => {
    const found = new Set(targets);
    for (let size = -1; size !== found.size; ) {
      size = found.size;
      for (const { from, to } of along) if (found.has(to)) found.add(from);
    }
    return found;
  };
  /** The states that start an infinite path along these edges which meets each condition infinitely often. */
  const cycling = (along, conditions) => {
    const starts = [{ at: () => true }, ...conditions].map(({ at }) =>
      reaching(
        along.filter(({ step }) => at(step)).map(({ from }) => from),
        along,
      ),
    );
    const kept = along.filter(({ to }) => starts.every((set) => set.has(to)));
    return kept.length === along.length ? new Set(along.map(({ from }) => from)) : cycling(kept, conditions);
  };
  const from = (holds) => edges.filter((edge) => holds(edge.from));
  const fair = cycling(edges, justice);
  const where = (holds) => new Set(reachable.filter(holds));
  const outside = (set) => where((s) => !set.has(s));
  const EX = (set) => new Set(edges.filter(({ to }) => set.has(to) && fair.has(to)).map((edge) => edge.from));
  const EU = (way, set) =>
    reaching(
      where((s) => set.has(s) && fair.has(s)),
      from((s) => way.has(s)),
    );
  const EF = (set) => EU(new Set(reachable), set);
  const EG = (set) =>
    cycling(
      from((s) => set.has(s)),
      justice,
    );
  const satisfying = ({ op, at, a, b }) => {
    if (op === 'atom') return where((s) => at(s));
    const [x, y] = [satisfying(a), satisfying(b)];
    if (op === '&') return where((s) => x.has(s) && y.has(s));
    if (op === 'EU') return EU(x, y);
    return op[0] === 'E' ? { EX, EF, EG }[op](x) : outside({ AX: EX, AF: EG, AG: EF }[op](outside(x)));
  };

  /** A compassionate path ends either without requests, or with responses for ever. */
  const compassionate = (holds) => {
    if (compassion.length === 0) return [...cycling(from(holds), justice)];
    const [[request, response]] = compassion;
    return [
      ...cycling(
        from((s) => holds(s) && !request.at(s)),
        justice,
      ),
      ...cycling(from(holds), [...justice, response]),
    ];
  };
  const bad = reachable.filter((s) => !goal.at(s));
  const continues = reaching(
    compassionate(() => true),
    edges,
  );
  const good = satisfying(ctl);
  const holds = [
    initial.every((s) => !fair.has(s) || good.has(s)),
    !bad.some((s) => continues.has(s)),
    compassionate((s) => !goal.at(s)).length === 0,
    bad.length === 0,
  ];

  const leavesType = (choices, { type }, s, t) => choices?.at(s, t).some((value) => !type.values.includes(value));
  const isFaulty = (step, t) => variables.some((v) => leavesType(v.next.get(step.process), v, step, t));
  return {
    reachable,
    verdicts: holds.map((isTrue) => (isTrue ? 'holds' : 'fails')),
    firstBadDepth: bad.length > 0 ? depth.get(bad[0]) : null,
    hasDeadEnd: reachable.some((s) => !edges.some((edge) => edge.from === s)),
    meetsFault: edges.some(({ step, to }) => isFaulty(step, to)),
    hasFault: () =>
      everyState.some(
        (s) =>
          variables.some((v) => leavesType(v.init ?? v.always, v, s)) ||
          labels.some((label) => everyState.some((t) => isFaulty({ ...s, ...label }, t))),
      ),
  };
}
