/** Powers of ten, with round numbers between them where the axis spans few. */
export function logarithmicTicks(min: number, max: number): number[] {
  const decades = Math.log10(max / min);
  const multiples = decades > 3.5 ? [1] : decades > 1.1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9];
  const ticks = [];
  for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max) + 1e-9; power++) {
    ticks.push(...multiples.map((multiple) => Number(`${multiple}e${power}`)));
  }
  const inside = ticks.filter((tick) => tick >= min && tick <= max);
  return inside.length > 1 ? inside : [...new Set([min, max])];
}
