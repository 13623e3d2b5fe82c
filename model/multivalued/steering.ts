/** What the elements of the algebra `steering` say (Vijzelaar and Fokkink 2017). */

export const STEERING = 'steering';

const SENTENCES: Readonly<Record<string, string>> = {
  Tt: 'holds however it is steered',
  Ttf: 'holds unless steered to fail',
  Ftf: 'fails unless steered to hold',
  Ff: 'fails however it is steered',
  tf: 'can be steered to hold, and to fail',
  t: 'can be steered to hold, and nothing shows that it can fail',
  f: 'can be steered to fail, and nothing shows that it can hold',
  N: 'nothing shows that it can hold, or that it can fail',
  A: 'both holds and fails without steering',
};

const LEVERS: Readonly<Record<string, string>> = {
  Ttf: 'can be turned off',
  f: 'can be turned off',
  Ftf: 'can be turned on',
  t: 'can be turned on',
  tf: 'can be turned on or off',
};

/** About a property with this value. Undefined for any other algebra. */
export function steeringSentence(algebra: string, value: string | undefined): string | undefined {
  return algebra === STEERING && value !== undefined ? SENTENCES[value] : undefined;
}

/** What a scheduler can do about a step with this value, if anything. */
export function steeringLever(value: string): string | undefined {
  return LEVERS[value];
}
