import "./peer.js";

export {
  arbAsyncEither,
  arbEither,
  arbEval,
  arbFunction,
  arbOption,
  arbReader,
  arbState,
  arbTry,
  arbValidated,
  arbWriter,
} from "./arbitraries.js";
export { assertEqual } from "./assert-equal.js";
export {
  arbHashMap,
  arbHashSet,
  arbHeap,
  arbList,
  arbNonEmptyList,
  arbQueue,
  arbSortedMap,
  arbSortedSet,
  arbStream,
  arbVector,
  arbView,
} from "./collections.js";
export { equalityTester } from "./equality-tester.js";
export {
  applicativeLaws,
  functorLaws,
  type KindLawOptions,
  monadLaws,
  monadMorphismLaws,
  naturalTransformationLaws,
} from "./kind-laws.js";
export { type Comparison, type Law, law } from "./law.js";
export { arbEitherT, arbOptionT, arbStateT } from "./transformers.js";
export { traversalLaws } from "./traversal-laws.js";
export {
  equalityLaws,
  extractorLaws,
  monoidLaws,
  orderLaws,
  semigroupLaws,
  type ValueLawOptions,
} from "./value-laws.js";
