/** What parses, but would be compiled to something that vl2mv may not mean. */
import { InputError } from '../errors.js';
import { isChoice } from './rewrites/choices.js';
import { type Expression, GATE_PRIMITIVES, type Instance, type Module } from './syntax/tree.js';
import { bodiesOf, piecesOf, rewriteStatements, statementsIn, variableOf, variablesWritten } from './syntax/walk.js';

export function checkModule(module: Module, modules: ReadonlyMap<string, Module>): void {
  refuseProceduralChoices(module);
  refuseUninitialisedLevelBlocks(module);
  refuseSecondDrivers(module, modules);
}

/** Yosys unrolls a loop, so an author's attempt to leave it early has no effect. */
export function countersAssignedInLoops(module: Module): string[] {
  return statementsIn(bodiesOf(module)).flatMap((loop) => {
    const counter = loop.kind === 'for' && variableOf(loop.start.target)?.name;
    if (!counter || !variablesWritten([loop.body], module).has(counter)) return [];
    return `${module.name}: the loop on line ${loop.at.line} is unrolled, so its assignment to ${counter} does not end it`;
  });
}

function refuseProceduralChoices(module: Module): void {
  const bodies = [...module.always, ...module.routines].map(({ body }) => body);
  rewriteStatements(bodies, (expression) => {
    if (!isChoice(expression)) return expression;
    throw new InputError(
      '$ND is read only in "assign" and "initial"; assign it to a wire and read that',
      expression.at,
    );
  });
}

/** With `initial`, such a block is known to be a register. Without, its author may well have meant logic. */
function refuseUninitialisedLevelBlocks(module: Module): void {
  const initialised = variablesWritten(module.initials, module);
  for (const { levelSensitive, body, at } of module.always) {
    const written = levelSensitive ? [...variablesWritten([body], module)] : [];
    if (written.length === 0 || written.some((name) => initialised.has(name))) continue;
    throw new InputError(
      `a level-sensitive block is a register in the VIS dialect, but "${written[0]}" has no initial value; ` +
        'give it one, or use --dialect standard to read the block as logic',
      at,
    );
  }
}

/** Yosys would join the drivers into one net, and two constants would leave no trace. Single bits are checked later. */
function refuseSecondDrivers(module: Module, modules: ReadonlyMap<string, Module>): void {
  const targets = [
    ...module.assigns.map(({ target }) => target),
    ...module.instances.flatMap((each) => outputsOf(each, modules)),
  ];
  const inBlocks = variablesWritten([...module.always.map(({ body }) => body), ...module.initials], module);
  const inputs = module.declarations.filter(({ direction }) => direction === 'input').map(({ name }) => name);
  const whollyDriven = new Set(inputs);
  const partlyDriven = new Set(inBlocks);
  for (const piece of targets.flatMap(piecesOf)) {
    const name = variableOf(piece)?.name;
    if (name === undefined) continue;
    if (whollyDriven.has(name) || (piece.kind === 'name' && partlyDriven.has(name))) {
      throw new InputError(
        `"${name}" has several drivers, and this is one of them; keep one, or choose with ?:`,
        piece.at,
      );
    }
    (piece.kind === 'name' ? whollyDriven : partlyDriven).add(name);
  }
}

function outputsOf({ type, connections }: Instance, modules: ReadonlyMap<string, Module>): Expression[] {
  const callee = modules.get(type);
  return connections.flatMap(({ name, value }, position) => {
    const port = callee?.declarations.find((each) => each.name === (name ?? callee.ports[position]));
    const isOutput = GATE_PRIMITIVES.has(type) ? position === 0 : port?.direction === 'output';
    return isOutput && value ? value : [];
  });
}
