/** For checkers that go through many conditions, any of which ends the check. */

class Rejection extends Error {}

export function demand(condition: unknown, complaint: string): asserts condition {
  if (!condition) throw new Rejection(complaint);
}

/** Null if all that the check demands is true, else its first complaint. */
export function complaintOf(check: () => void): string | null {
  try {
    check();
    return null;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}
