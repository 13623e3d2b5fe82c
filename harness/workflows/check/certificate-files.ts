/** What `check` makes of its proofs: one witness circuit for the whole model if it can, else one for each property. */
import { basename } from 'node:path';
import type { Answer } from '../../../engines/engine.js';
import type { Proof } from '../../../model/evidence.js';
import type { Job } from '../../../results/records/records.js';
import type { PlannedEngine, PlannedInstance } from '../../job/job.js';
import type { Slot } from '../../job/slot.js';
import { evidenceOf } from '../../judge/check.js';
import type { Inspection } from '../../plan/instances.js';
import type { Exported } from '../../problems/circuit/certificates/export.js';
import { labelAmong } from '../../problems/circuit/display.js';
import type { Question } from '../../problems/question.js';
import { numbered, writeOutput } from '../output-files.js';
import type { Say } from '../say.js';

interface Proved {
  readonly question: Question;
  readonly proof: Proof;
}

interface Order {
  readonly file: string;
  /** As the user named it. */
  readonly model: string;
  readonly engine: PlannedEngine;
  readonly seconds: number;
}

export class CertificateFiles {
  private readonly proved: Proved[] = [];

  constructor(
    private readonly slot: Slot,
    private readonly order: Order,
    private readonly inspection: Inspection,
    private readonly say: Say,
  ) {}

  /** A proof that was too slow to check here is written all the same: another checker may have more time. */
  add({ question }: PlannedInstance, job: Job, answer: Answer): void {
    const proof = evidenceOf(answer);
    if (job.verdict !== 'holds') this.refuse(question, 'only a property that holds has a witness circuit');
    else if (job.wrong) this.refuse(question, 'the answer is wrong');
    else if (proof?.kind !== 'invariant') this.refuse(question, `${this.order.engine.setting.label} gave no invariant`);
    else this.proved.push({ question, proof });
  }

  async finish(): Promise<void> {
    const { kinds } = this.inspection;
    const isSafety = ({ question }: Proved): boolean => kinds[question.index] === 'invariant';
    const safety = this.proved.filter(isSafety);
    const isWhole = safety.length > 0 && safety.length === kinds.filter((kind) => kind !== 'justice').length;
    const joint = isWhole && kinds.length > 1 ? await this.export(safety) : null;
    const isJoined = joint !== null && 'content' in joint;
    if (isJoined) this.write(this.order.file, joint);
    for (const one of this.proved.filter((each) => !isJoined || !isSafety(each))) {
      const { index } = one.question;
      const exported = await this.export([one]);
      if ('why' in exported) this.refuse(one.question, exported.why);
      else this.write(this.fileOf(one.question), exported);
      if ('content' in exported && kinds.length > 1)
        this.say(
          `${this.fileOf(one.question)} proves property ${index} alone; give --property ${index} to "bmcbench certify", or to "bmcbench convert" for another checker`,
        );
    }
  }

  private async export(proofs: readonly Proved[]): Promise<Exported> {
    const { file, model, engine, seconds } = this.order;
    const label = labelAmong(this.inspection.kinds, proofs[0].question.index);
    const settings = {
      format: /\.aag$/i.test(file) ? 'ascii' : 'binary',
      comment: `WITNESS ${label} ${basename(model).replace(/\s/g, '_')}`,
      // Whoever asks for `induction` wants to see what induction can do.
      maySearch: engine.setting.technique !== 'induction',
    } as const;
    const reply = await this.slot.untimedWorker.call(
      'exportProofs',
      { proofs, settings },
      { cpuSeconds: seconds, memoryMb: null },
    );
    if ('value' in reply) return reply.value;
    const { reason, message = reason } = reply.failure;
    return { why: reason === 'timeout' ? `making it took more than ${seconds} s; raise --check-timeout` : message };
  }

  private write(file: string, { content, searched }: Extract<Exported, { content: unknown }>): void {
    writeOutput(file, content);
    if (searched) this.say(`${file} has a proof that ic3 found afterwards: ${searched}`);
  }

  private refuse(question: Question, why: string): void {
    this.say(`${this.fileOf(question)} was not written: ${why}`);
  }

  private fileOf({ index }: Question): string {
    return this.inspection.instances.length > 1 ? numbered(this.order.file, String(index)) : this.order.file;
  }
}
