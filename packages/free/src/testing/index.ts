export { answerOf } from "./answer-of.js";
export { checkInterpreters } from "./check.js";
export { arbCofree } from "./cofree.js";
export { arbProgram, type ArbArgs } from "./programs.js";
export { record, type RecordedCall, type Recorder, replay } from "./recording.js";
