import "./peer.js";

export {
  fromChunk,
  fromEffectHashMap,
  fromEffectHashSet,
  fromEffectStream,
  toChunk,
  toEffectHashMap,
  toEffectHashSet,
  toEffectStream,
} from "./collections.js";
export {
  fromEffectOption,
  fromExit,
  fromResult,
  toEffect,
  toEffectOption,
  toExit,
  toResult,
} from "./results.js";
