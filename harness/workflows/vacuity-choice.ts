import { InputError } from '../../model/errors.js';
import type { VacuityMethod } from '../../results/records/vacuity.js';

export interface VacuityChoice {
  readonly vacuity?: boolean;
  readonly vacuityMethod?: VacuityMethod;
}

/** The two flags as the one key of a config. */
export function vacuityOf({ vacuity, vacuityMethod }: VacuityChoice): boolean | VacuityMethod | undefined {
  if (vacuityMethod && !vacuity)
    throw new InputError('--vacuity-method says how to make a vacuity report; add --vacuity');
  return vacuityMethod ?? vacuity;
}
