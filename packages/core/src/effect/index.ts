export { fromChunk, fromEffectStream, toChunk, toEffectStream } from "./collections.js";
export {
  fromEffectOption,
  fromExit,
  fromResult,
  toEffect,
  toEffectOption,
  toExit,
  toResult,
} from "./results.js";
