/** Where the atoms and subformulas of a property stand in its text. */

export const POLARITIES = ['positive', 'negative', 'mixed'] as const;
export type Polarity = (typeof POLARITIES)[number];

/** Offsets of the first character and of the one after the last. */
export type Span = readonly [start: number, end: number];

/** Plain data. Every span counts from the start of `text`, and leaves out the parentheses around its part. */
export interface Outline {
  readonly text: string;
  /** Left to right. */
  readonly occurrences: readonly { readonly span: Span; readonly polarity: Polarity }[];
  /** Each after those inside it, with the occurrences from `first` up to but without `end`. None is without any. */
  readonly subformulas: readonly { readonly span: Span; readonly first: number; readonly end: number }[];
}

export function flipped(polarity: Polarity): Polarity {
  return polarity === 'mixed' ? polarity : polarity === 'positive' ? 'negative' : 'positive';
}

/** The occurrences that a vacuous set can have. */
export function unmixed({ occurrences }: Outline): number[] {
  return occurrences.flatMap(({ polarity }, index) => (polarity === 'mixed' ? [] : index));
}

/** Collects an outline during a walk from left to right. It takes spans in the whole file. */
export class OutlineBuilder {
  private readonly occurrences: Outline['occurrences'][number][] = [];
  private readonly subformulas: Outline['subformulas'][number][] = [];

  constructor(
    private readonly source: string,
    private readonly whole: Span,
  ) {}

  get count(): number {
    return this.occurrences.length;
  }

  /** Returns its index. */
  occurrence(span: Span, polarity: Polarity): number {
    const index = this.occurrences.push({ span: this.inside(span), polarity }) - 1;
    this.subformula(span, index);
    return index;
  }

  /** It has the occurrences from `first` to the latest. */
  subformula(span: Span, first: number): void {
    if (this.count > first) this.subformulas.push({ span: this.inside(span), first, end: this.count });
  }

  build(): Outline {
    return { text: this.source.slice(...this.whole), occurrences: this.occurrences, subformulas: this.subformulas };
  }

  private inside([start, end]: Span): Span {
    return [start - this.whole[0], end - this.whole[0]];
  }
}
