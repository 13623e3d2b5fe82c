/** What a plan needs to know of a model's properties. */

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isCircuitModel, isPlainCircuit } from '../../model/load.js';
import type { AnyModel, PropertyFault, PropertyOrigin } from '../../model/model.js';
import { holdsPath, READING_KEYS } from '../../model/reading-options.js';
import type { ModelSource } from '../../suites/suite.js';
import { formsOf, kindOf } from './kinds.js';
import { type AlgebraSummary, summariseAlgebra } from './multivalued/summary.js';
import { propertyTexts } from './property-text.js';

export interface PropertySummary {
  readonly name: string;
  readonly text?: string | null;
  /** Its own kind, then those of its translations. */
  readonly kinds: readonly string[];
  readonly hash: string;
  readonly sourceHash: string | null;
  readonly statistics: Readonly<Record<string, number>> | null;
  readonly fault: PropertyFault | null;
  readonly origin?: PropertyOrigin;
  readonly approximation?: string;
  readonly algebra?: AlgebraSummary;
}

export function summariseModel(model: AnyModel, source: ModelSource): PropertySummary[] {
  const ofSource = hashSource(model, source);
  const texts = propertyTexts(model, source);
  return model.properties.map((entry, index): PropertySummary => {
    const { name, origin } = entry;
    if ('fault' in entry) {
      const { fault } = entry;
      return {
        name,
        kinds: fault.kind ? [fault.kind] : [],
        hash: '',
        sourceHash: null,
        statistics: null,
        fault,
        origin,
      };
    }
    const kind = kindOf(entry.problem);
    const forms = formsOf(entry.problem).map(({ problem }) => problem);
    return {
      name,
      text: texts[index],
      kinds: [...new Set(forms.map(({ property }) => property.kind))],
      hash: kind.hash(entry.problem),
      // With the name, since a better reader may find further properties and so number them anew.
      sourceHash: ofSource && digest(JSON.stringify([ofSource, name])),
      statistics: kind.statistics(entry.problem),
      fault: null,
      origin,
      approximation: isCircuitModel(model) ? model.approximation?.limit : undefined,
      algebra: summariseAlgebra(forms),
    };
  });
}

/** `own`: each answer's display names its format, and each gets a file of its own. */
export type WitnessFormat = 'aiger' | 'btor2' | 'own';

export function witnessFormatOf(model: AnyModel): WitnessFormat {
  if (!isPlainCircuit(model)) return 'own';
  return model.btor2 ? 'btor2' : 'aiger';
}

/** Of the files' contents and of all that says how to read them. A family's source is our own code, and has none. */
function hashSource({ files }: AnyModel, source: ModelSource): string | null {
  if (source.kind !== 'file' || files === undefined) return null;
  // The paths differ between machines, and what they led to is among the files.
  const { path: _path, files: _files, includes: _includes, properties, fairness, ...settings } = source;
  const paths: readonly string[] = READING_KEYS.filter((key) => holdsPath(source, key));
  const contents = [...files, properties, fairness].map((file) => file && digest(readFileSync(file)));
  return digest(
    JSON.stringify([
      contents,
      Object.entries(settings)
        .filter(([key, value]) => value !== undefined && !paths.includes(key))
        .sort(),
    ]),
  );
}

function digest(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}
