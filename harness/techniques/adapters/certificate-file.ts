import { existsSync } from 'node:fs';
import type { Answer } from '../../../engines/engine.js';
import { decodeText, readBytes } from '../../../model/text.js';
import type { Exchange } from './exchange.js';

/**
 * The answer with the evidence in the file that the tool was given for it: a witness circuit after "holds". Some tools
 * put the witness for "fails" there too. If the file is missing or empty, the answer stands unchecked.
 */
export function withCertificateFile(answer: Answer, file: string, { answerIn }: Exchange): Answer {
  const wantsEvidence = answer.verdict === 'holds' || (answer.verdict === 'fails' && !answer.trace);
  const content = wantsEvidence && existsSync(file) ? readBytes(file) : null;
  if (!content || content.length === 0) return answer;
  if (answer.verdict === 'holds') return { ...answer, evidence: { kind: 'invariant', witnessCircuit: content } };
  const written = /^a[ai]g /.test(content.toString('latin1', 0, 4)) ? null : answerIn(decodeText(content));
  return written?.verdict === 'fails' ? written : answer;
}
