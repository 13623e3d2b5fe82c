import { compareGroup, type GroupComparison } from './group-shift.js';
import { centre, nightEffects, type Track } from './nights.js';

/** Fewer series than this have no common movement that could be told from their own. */
export const SMALLEST_GROUP = 5;
/** A group of this size gives a steadier night effect than a wider one that may hide its movement. */
const STEADY_GROUP = 8;
/** Of the groups' false-alarm rate, the part for the group of all, since most commits touch all alike or few. */
const WHOLE_SHARE = 0.6;
const SUSPECT_RATE = 0.025;

interface Group {
  readonly positions: readonly number[];
  readonly members: readonly Track[];
  readonly effects: Float64Array;
}

/** What each night did to each set of series. `voters` are the series, by position, from which that is read. */
export class Groups {
  /** Of those large enough to be tested. */
  readonly count: number;
  private readonly groups: readonly (Group | null)[];
  private readonly centred: readonly Track[];
  /** For each series the narrowest steady group that it is in, or failing that the widest. */
  private readonly nearest = new Map<number, Group>();

  constructor(
    memberships: readonly (readonly number[])[],
    voters: ReadonlyMap<number, Track>,
    private readonly nightCount: number,
  ) {
    this.centred = centre([...voters.values()], nightCount);
    const centredAt = new Map([...voters.keys()].map((position, i) => [position, this.centred[i]]));
    this.groups = memberships.map((positions) => {
      const members = positions.flatMap((position) => centredAt.get(position) ?? []);
      if (members.length < SMALLEST_GROUP) return null;
      return {
        positions,
        members,
        effects: nightEffects(members, nightCount, Math.min(SMALLEST_GROUP, members.length - 2)),
      };
    });
    const widestFirst = this.groups
      .filter((group) => group !== null)
      .sort((a, b) => b.members.length - a.members.length);
    this.count = widestFirst.length;
    for (const group of widestFirst) {
      for (const position of group.positions) {
        if (!this.nearest.has(position) || group.members.length >= STEADY_GROUP) this.nearest.set(position, group);
      }
    }
  }

  /** What a series did by itself. */
  withoutEffect(position: number, track: Track): Track {
    const effects = this.nearest.get(position)?.effects;
    if (!effects) return track;
    // On nights when few of the group were measured, the nearest later night stands in, lest the gap look like a step.
    const values = [...track.values];
    for (let i = values.length - 1, effect = 0; i >= 0; i--) {
      if (!Number.isNaN(effects[track.nights[i]])) effect = effects[track.nights[i]];
      values[i] -= effect;
    }
    return { ...track, values };
  }

  /** Tests every group, within one false-alarm rate for all. */
  compare(falseAlarmRate: number, minChange: number): (GroupComparison | null)[] {
    const whole = nightEffects(this.centred, this.nightCount, 1);
    const isWhole = (group: Group | null): boolean => group?.members.length === this.centred.length;
    const widest = this.groups.find(isWhole);
    return this.groups.map((group) => {
      if (!group) return null;
      const share = this.count === 1 ? 1 : group === widest ? WHOLE_SHARE : (1 - WHOLE_SHARE) / (this.count - 1);
      const strictness = { alarmRate: falseAlarmRate * share, suspectRate: SUSPECT_RATE * share, minChange };
      return compareGroup(group.members, group.effects, isWhole(group) ? null : whole, strictness);
    });
  }
}
