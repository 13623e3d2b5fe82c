/** Checks a file of evidence from any tool against a model. */
import { printable } from '../../../../model/aiger/cursor.js';
import { InputError } from '../../../../model/errors.js';
import { decodeText, readBytes } from '../../../../model/text.js';
import { certifyCircuit } from './certify-circuit.js';
import { certifyAigerWitness, certifyBtor2Witness } from './certify-traces.js';
import type { Finding, Subject } from './finding.js';

/** The kinds are told apart by their first line that is no comment. */
export function certify(subject: Subject, file: string): Promise<Finding> {
  const bytes = readBytes(file);
  const isBinary = /^aig2? /.test(bytes.toString('latin1', 0, 5));
  const text = isBinary ? 'aig' : decodeText(bytes);
  const first = /^[ \t]*(?!;|c\b|u\d)(\S.*)/m.exec(text)?.[1].trim();
  if (first === undefined) throw new InputError('the file holds no evidence; check that the tool wrote it', { file });
  if (/^a[ai]g\b/.test(first)) return certifyCircuit(subject, bytes, file);
  if (/^[012]$/.test(first)) return certifyAigerWitness(subject, text, file);
  if (/^sat\b/.test(first)) return certifyBtor2Witness(subject, text, file);
  if (/^(unsat|unknown)\b/.test(first))
    throw new InputError(`"${printable(first)}" is an answer without evidence; ask the tool for a witness circuit`, {
      file,
    });
  if (/^\d+\s+sort\s/.test(first))
    throw new InputError(
      'a witness circuit in BTOR2 cannot be checked; give one in AIGER, for the circuit that "bmcbench convert" writes',
      { file },
    );
  const expected = 'a witness circuit ("aag" or "aig"), an AIGER witness ("1") or a BTOR2 witness ("sat")';
  throw new InputError(
    `expected ${expected} but found "${printable(first)}"; the model comes first, then the evidence`,
    { file, line: 1 },
  );
}
