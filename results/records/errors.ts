/** A request that the results cannot serve, in words for the user. It ends in exit status 2. */
export class ResultsError extends Error {
  override readonly name: string = 'ResultsError';
}

/** There are no results to show or compare. It ends in exit status 3. */
export class NoResults extends ResultsError {
  override readonly name: string = 'NoResults';
}
