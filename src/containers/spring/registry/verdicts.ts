/** "And" over true, false and not known. */
export function every(verdicts: readonly (boolean | undefined)[]): boolean | undefined {
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

export function is(wanted: boolean, verdict: boolean | undefined): boolean | undefined {
  return verdict === undefined ? undefined : verdict === wanted;
}
