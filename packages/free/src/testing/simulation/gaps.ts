// Why a search may not have covered everything. Each completes "the search is not complete: …".

export const POLLING =
  "a call was passed over so often that it had to go next, as when a branch polls and there is no end of schedules";

export const TIMING =
  "it matters at just what time a slow or late call ends, since the time is read or a sleep begins after it, and only some times are tried";

export const ERRATIC = "the trial is not deterministic, since the same choices led to other calls";

export const INTERRUPTED = "it ran out of time";

export const ONE_SCHEDULE = "only one schedule was asked for";

export const OUT_OF_RUNS =
  "schedules are left to try; raise numRuns, make the program smaller, or have touches say that fewer calls conflict";

/** Whether there is no point in going on through the schedules in order. */
export const isFinal = (gap: string | undefined): boolean => gap === POLLING || gap === ERRATIC;

/** Of two gaps, the one to tell of. */
export const worse = (earlier: string | undefined, later: string): string =>
  earlier !== undefined && !isFinal(later) ? earlier : later;
