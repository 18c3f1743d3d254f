export { checkInterpreters, type InterpreterCheck } from "./check.js";
export { arbProgram, type Arguments } from "./programs.js";
export { record, type RecordedCall, type Recorder, replay, type ReplayOptions } from "./recording.js";
