/** Beyond this many degrees of freedom the quantiles hardly move, while the series below grows longer. */
const MOST_DEGREES = 1000;

/** The gate asks for the same few quantiles once a timeline. By probability, then by degrees of freedom. */
const known = new Map<number, number[]>();

/** The value that Student's t exceeds with this probability. Degrees of freedom are rounded down, to the safe side. */
export function criticalT(probability: number, degreesOfFreedom: number): number {
  const degrees = Math.min(MOST_DEGREES, Math.max(1, Math.floor(degreesOfFreedom)));
  const values = known.get(probability) ?? [];
  known.set(probability, values);
  values[degrees] ??= halfWidth(1 - 2 * probability, degrees);
  return values[degrees];
}

/** The t for which the distribution has this much of its mass between -t and t. */
function halfWidth(mass: number, degreesOfFreedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-12) {
    const angle = (low + high) / 2;
    if (massWithin(angle, degreesOfFreedom) < mass) low = angle;
    else high = angle;
  }
  return Math.sqrt(degreesOfFreedom) * Math.tan(low);
}

/** For whole degrees of freedom this is a finite series in the angle atan(t / sqrt(degrees)). */
function massWithin(angle: number, degreesOfFreedom: number): number {
  const isOdd = degreesOfFreedom % 2 === 1;
  const cosine = Math.cos(angle);
  let series = 0;
  for (let power = isOdd ? 1 : 0, term = cosine ** power; power <= degreesOfFreedom - 2; power += 2) {
    series += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
}
