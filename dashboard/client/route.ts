/** All of a view's state lives after the URL's "#", as in `#/compare?run=tonight&scale=log`. */

export type Changes = Readonly<Record<string, string | number | readonly string[] | null | undefined>>;

export function currentPage(): string {
  return location.hash.replace(/^#\/?/, '').split('?')[0] || 'overview';
}

export function parameters(): URLSearchParams {
  return new URLSearchParams(location.hash.replace(/^[^?]*/, ''));
}

/** The parameter if it is one of these, else the first of them. */
export function choice<Value extends string>(name: string, values: readonly Value[]): Value {
  const wanted = parameters().get(name);
  return values.find((value) => value === wanted) ?? values[0];
}

export function addressOf(page: string, changes: Changes = {}, start = new URLSearchParams()): string {
  for (const [name, value] of Object.entries(changes)) {
    start.delete(name);
    for (const one of [value ?? []].flat()) start.append(name, String(one));
  }
  const query = start.toString();
  return `#/${page}${query === '' ? '' : `?${query}`}`;
}

/** Changes some parameters and draws the page again. */
export function navigate(changes: Changes): void {
  location.hash = addressOf(currentPage(), changes, parameters());
}

/** Records what a component has already drawn, such as a table's order. */
export function remember(changes: Changes): void {
  history.replaceState(null, '', addressOf(currentPage(), changes, parameters()));
}
