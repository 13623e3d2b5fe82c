/** What each night did to each set of timelines, and whether a set as a whole has risen. */
import type { Spikes } from './disturbances.js';
import { centre, nightEffects, resetNightOf, type Track, withoutEffects } from './night-effects.js';
import { combine } from './noise.js';
import { ASSUMED_DRIFT, fitLevels, GUESS_DEGREES } from './past.js';
import { type Comparison, compareTonight, type Strictness } from './rises.js';
import { meanOf } from './robust.js';

/** Fewer timelines than this have no common movement that could be told from their own. */
export const SMALLEST_GROUP = 5;
/** Of the groups' error rates, the part for the group of all, since most commits touch all alike or few. */
const WHOLE_SHARE = 0.6;
/** A rise against others counts only if this share of it is a rise of its own, rather than their fall. */
export const OWN_SHARE = 0.5;

export interface GroupComparison {
  readonly comparison: Comparison;
  /** The night of each position that the comparison names. */
  readonly nights: readonly number[];
}

/** What the members say of a group's noise. */
export interface MemberNoise {
  readonly varianceOf: (position: number) => number;
  readonly spikes: Spikes;
}

interface Group {
  readonly positions: readonly number[];
  readonly members: readonly Track[];
  readonly effects: Float64Array;
}

/** `voters` are the timelines, by position, from which the nights' effects are read. */
export class Groups {
  /** Of those large enough to be tested. */
  readonly count: number;
  private readonly groups: readonly (Group | null)[];
  private readonly centred: readonly Track[];
  private readonly centredAt: ReadonlyMap<number, Track>;
  /** For each timeline the narrowest group that it is in. */
  private readonly nearest = new Map<number, Group>();

  constructor(
    memberships: readonly (readonly number[])[],
    voters: ReadonlyMap<number, Track>,
    private readonly nightCount: number,
  ) {
    this.centred = centre([...voters.values()], nightCount);
    this.centredAt = new Map([...voters.keys()].map((position, i) => [position, this.centred[i]]));
    this.groups = memberships.map((positions) => {
      const members = positions.flatMap((position) => this.centredAt.get(position) ?? []);
      if (members.length < SMALLEST_GROUP) return null;
      const effects = nightEffects(members, nightCount, Math.min(SMALLEST_GROUP, members.length - 2));
      return { positions, members, effects };
    });
    const tested = this.groups.filter((group) => group !== null);
    this.count = tested.length;
    for (const group of tested.sort((a, b) => b.members.length - a.members.length)) {
      for (const position of group.positions) this.nearest.set(position, group);
    }
  }

  /** What a timeline did apart from all the others. This serves where they are too few to be a group. */
  apartFromOthers(position: number, track: Track): Track {
    const others = this.centred.filter((other) => other !== this.centredAt.get(position));
    return withoutEffects(track, nightEffects(others, this.nightCount, 1));
  }

  /** What a timeline did by itself. */
  withoutEffect(position: number, track: Track): Track {
    const group = this.nearest.get(position);
    return group ? withoutEffects(track, group.effects) : track;
  }

  /** Tests every group, within one error rate for all. */
  compare(strictness: Strictness, members: MemberNoise): (GroupComparison | null)[] {
    const isWhole = (group: Group | null): boolean => group?.members.length === this.centred.length;
    const widest = this.groups.find(isWhole);
    const whole = widest?.effects ?? nightEffects(this.centred, this.nightCount, 1);
    return this.groups.map((group) => {
      if (!group) return null;
      const share = this.count === 1 ? 1 : group === widest ? WHOLE_SHARE : (1 - WHOLE_SHARE) / (this.count - 1) / 2;
      const limits = {
        ...strictness,
        alarmRate: strictness.alarmRate * share,
        suspectRate: strictness.suspectRate * share,
      };
      return compareGroup(group, isWhole(group) ? null : whole, limits, members);
    });
  }
}

/**
 * The machine's drift is most of a group's noise, and it cancels when one group is set against the whole. So a group
 * has also risen if it has clearly parted from the whole.
 */
function compareGroup(
  { positions, members, effects }: Group,
  whole: Float64Array | null,
  strictness: Strictness,
  { varianceOf, spikes }: MemberNoise,
): GroupComparison | null {
  const nights = [...effects.keys()].filter((night) => !Number.isNaN(effects[night]));
  const resetNight = resetNightOf(members);
  const reset = nights.findIndex((night) => night >= resetNight);
  if (nights.at(-1) !== effects.length - 1 || reset === nights.length - 1) return null;

  // The members' own noise does not quite average out.
  const sampling = positions.reduce((sum, position) => sum + varianceOf(position), 0) / members.length ** 2;
  const assumed = { variance: ASSUMED_DRIFT ** 2 + sampling, degrees: GUESS_DEGREES };
  const compare = (track: Track): Comparison => {
    const { levels, noise } = fitLevels(track, Math.sqrt(assumed.variance));
    return compareTonight(
      { values: track.values, past: { levels, noise: combine([noise, assumed]), spikes }, varianceFactor: 1 },
      strictness,
    );
  };
  const track = { nights, reset, values: nights.map((night) => effects[night]) };
  const own = compare(track);
  if (!whole || own.certainty === 'significant') return { nights, comparison: own };
  const apart = compare(withoutEffects(track, whole));
  const change = meanOf(track.values, apart.from) - meanOf(track.values, apart.baseline.start, apart.baseline.end);
  const hasParted = apart.certainty === 'significant' && change / apart.change >= OWN_SHARE;
  return { nights, comparison: hasParted ? { ...apart, change } : own };
}
