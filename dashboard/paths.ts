/** A resource's path names the records that it is about, as `runs/:run/instances/:instance` does. */

export type Ids = Readonly<Record<'run' | 'instance' | 'job', number>>;

/** The ids that this path names. */
export type IdsIn<Path extends string> = {
  readonly [Name in keyof Ids as Path extends `${string}:${Name}${string}` ? Name : never]: number;
};

const ID = /:(\w+)/g;

export function idNamesOf(path: string): string[] {
  return [...path.matchAll(ID)].map(([, name]) => name);
}

/** Relative, so that a published site works from any folder. */
export function fileOf(path: string, ids: Partial<Ids>): string {
  return `api/${path.replace(ID, (_, name: keyof Ids) => String(ids[name]))}.json`;
}
