export type { WithContext } from "./computation/instance.js";
export {
  type Context,
  type Node as ComputationNode,
  isSingleStep,
  runSingleStep,
} from "./computation/node.js";
