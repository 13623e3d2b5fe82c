import { type Circuit, firstGate, firstLatch, latchLiteral, variableCount } from '../../model/circuit.js';
import { type Lit, variableOf } from '../../model/literal.js';

/**
 * A first order for the inputs and latches, from the circuit's structure. Each function is searched depth first, deeper
 * operand first (Malik et al. 1988), and a variable that is new goes just after the last one met, so that the bits of
 * words that are read together interleave (Fujii, Ootomo and Hori 1993). Inputs that nothing reads are left out.
 */
export function structuralOrder(circuit: Circuit, roots: readonly Lit[]): number[] {
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const depths = gateDepths(circuit);
  // A linked list that starts and ends at the constant.
  const following = new Int32Array(gateStart);
  /** By variable, once it is placed: the input or latch at which its search ended. */
  const ends = new Int32Array(variableCount(circuit));
  const pendingLatches: number[] = [];

  const place = (root: number, after: number): number => {
    let last = after;
    const stack = [root];
    for (let variable = stack.pop(); variable !== undefined; variable = stack.pop()) {
      if (variable < 0) ends[-variable] = last;
      else if (ends[variable] !== 0) last = ends[variable];
      else if (variable >= gateStart) {
        const [a, b] = [circuit.left[variable - gateStart] >> 1, circuit.right[variable - gateStart] >> 1];
        stack.push(-variable, ...(depths[a] > depths[b] ? [b, a] : [a, b]));
      } else if (variable > 0) {
        following[variable] = following[last];
        following[last] = variable;
        last = ends[variable] = variable;
        if (variable >= latchStart) pendingLatches.push(variable);
      }
    }
    return last;
  };

  let last = 0;
  let done = 0;
  const latches = Array.from(circuit.next, (_, latch) => latchLiteral(circuit, latch));
  for (const group of [roots, ...latches.map((latch) => [latch])]) {
    for (const root of group) if (ends[variableOf(root)] === 0) last = place(variableOf(root), last);
    for (; done < pendingLatches.length; done++) {
      place(variableOf(circuit.next[pendingLatches[done] - latchStart]), pendingLatches[done]);
    }
  }
  const order: number[] = [];
  for (let variable = following[0]; variable !== 0; variable = following[variable]) order.push(variable);
  return order;
}

function gateDepths(circuit: Circuit): Int32Array {
  const depths = new Int32Array(variableCount(circuit));
  for (let gate = 0, variable = firstGate(circuit); gate < circuit.gateCount; gate++, variable++) {
    depths[variable] = 1 + Math.max(depths[circuit.left[gate] >> 1], depths[circuit.right[gate] >> 1]);
  }
  return depths;
}
