import { type Circuit, firstGate, variableCount } from './circuit.js';
import { Gates, trivialAnd } from './gates.js';
import { type Lit, mapLiteral, TRUE } from './literal.js';

/**
 * The evidence for "holds": a formula V, written as gates that continue the numbering of the problem's circuit.
 * Under the constraints, "V and not bad" is true initially and every transition keeps it. V may read inputs.
 * The optional fields widen that argument. All of it is plain data, since it travels between processes.
 */
export interface Certificate {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly invariant: Lit;
  /** An invariant that is inductive by itself. It is proved first, and then assumed in every step. */
  readonly lemma?: Lit;
  /** Replaces plain induction, which has depth 1. */
  readonly induction?: Induction;
  /** Present exactly for justice and LTL. */
  readonly liveness?: Liveness;
}

/** The claim is true in the first `depth` steps of every path, and after any `depth` steps in which it is true. */
export interface Induction {
  readonly depth: number;
  /**
   * The positive literals of the latches that make up a state. If given, all other latches count as inputs, and only
   * paths on which no state repeats are considered.
   */
  readonly state?: Int32Array;
  /** Instead of the induction step: no such path of `depth` transitions leaves an initial state. */
  readonly forward?: boolean;
}

/**
 * The claim is about the circuit with a loop detector, whose bad state is the end of a fair loop. These variables
 * come between the circuit's and the certificate's gates, in this order (see docs/reference/certificates.md):
 * the inputs of the LTL tableau, its latches, the input `save`, the latch `saved`, a latch `seen` for each fairness
 * condition, and a latch `copy` for each recorded literal.
 */
interface Liveness {
  /** What is compared to detect a loop: literals of the circuit or the tableau. Any choice is sound. */
  readonly recorded: Int32Array;
  /** Gates for `recorded` to read. They come just before `save`, and so cannot see the detector. */
  readonly gates?: { readonly left: Int32Array; readonly right: Int32Array };
}

/** The parts of a certificate that are not gates. */
type Claim = Omit<Certificate, 'left' | 'right'>;

/** Collects a certificate's gates. They may read any literal of the circuit. */
export class CertificateBuilder extends Gates {
  private readonly left: Lit[] = [];
  private readonly right: Lit[] = [];

  /** `variables` is the circuit's `variableCount`, plus the loop detector's for liveness. */
  constructor(private readonly variables: number) {
    super();
  }

  and(a: Lit, b: Lit): Lit {
    const trivial = trivialAnd(a, b);
    if (trivial >= 0) return trivial;
    this.left.push(a);
    return 2 * (this.variables + this.right.push(b) - 1);
  }

  build(claim: Claim): Certificate {
    return { ...claim, left: Int32Array.from(this.left), right: Int32Array.from(this.right) };
  }

  /**
   * Restates a certificate about a circuit that was derived from ours. `origin` gives our literal for each of its
   * inputs and latches. The gates that the claim reads are built again, those of the derived circuit included.
   */
  carryBack(certificate: Certificate, derived: Circuit, origin: (literal: Lit) => Lit): Claim {
    const [gates, own] = [firstGate(derived), variableCount(derived)];
    const left = (gate: number): Lit => (gate < own ? derived.left[gate - gates] : certificate.left[gate - own]);
    const right = (gate: number): Lit => (gate < own ? derived.right[gate - gates] : certificate.right[gate - own]);

    const needed = new Uint8Array(own + certificate.left.length);
    for (const root of [certificate.invariant, certificate.lemma ?? TRUE]) needed[root >> 1] = 1;
    for (let gate = needed.length - 1; gate >= gates; gate--) {
      if (needed[gate]) needed[left(gate) >> 1] = needed[right(gate) >> 1] = 1;
    }
    const images = new Int32Array(needed.length);
    const image = (literal: Lit): Lit => mapLiteral(images, literal);
    for (let variable = 1; variable < needed.length; variable++) {
      if (variable < gates) images[variable] = origin(2 * variable);
      else if (needed[variable]) images[variable] = this.and(image(left(variable)), image(right(variable)));
    }
    return mapClaim(certificate, image);
  }
}

/** The same certificate under another numbering, which has to keep the order of its gates. */
export function renumberCertificate(certificate: Certificate, rename: (literal: Lit) => Lit): Certificate {
  return { ...mapClaim(certificate, rename), left: certificate.left.map(rename), right: certificate.right.map(rename) };
}

function mapClaim({ invariant, lemma, induction, liveness }: Claim, rename: (literal: Lit) => Lit): Claim {
  const gates = liveness?.gates;
  return {
    invariant: rename(invariant),
    ...(lemma !== undefined && { lemma: rename(lemma) }),
    ...(induction && { induction: induction.state ? { ...induction, state: induction.state.map(rename) } : induction }),
    ...(liveness && {
      liveness: {
        recorded: liveness.recorded.map(rename),
        ...(gates && { gates: { left: gates.left.map(rename), right: gates.right.map(rename) } }),
      },
    }),
  };
}
