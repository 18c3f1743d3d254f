// Refuses an older fast-check.
import "@unapply/core/testing";

export { answerOf } from "./checking/answer-of.js";
export { checkInterpreters } from "./checking/check.js";
export { arbProgram, type ArbArgs } from "./checking/programs.js";
export { arbCofree } from "./cofree.js";
export { record, type RecordedCall, type Recorder } from "./recording/record.js";
export { replay } from "./recording/replay.js";
export { simulate, type SimulatedRun } from "./simulation/simulate.js";
