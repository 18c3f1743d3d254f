import { simulate } from "unapply/testing";
import { expect } from "vitest";

/** The error of a simulation that must fail. */
export const failure = (...given) =>
  simulate(...given).then(
    () => expect.unreachable(),
    (error) => error,
  );

export const timelineOf = ({ message }) => `\n${message.split("\n\n")[1]}`;

/** What each trial gave. */
export async function collect(trial, ...rest) {
  const results = [];
  await simulate(async (run) => void results.push(await trial(run)), ...rest);
  return results;
}

/** What a simulation that must pass has reported. */
export async function coverage(trial, options, parameters) {
  const reports = [];
  await simulate(trial, { ...options, onReport: (report) => reports.push(report) }, parameters);
  expect(reports).toHaveLength(1);
  return reports[0];
}

/** Each different thing that the trials gave, in order. */
export const outcomes = async (...given) => [...new Set(await collect(...given))].toSorted();
