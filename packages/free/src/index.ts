export { type Algebra, algebra, op } from "./program/algebra.js";
export { Free } from "./program/free.js";
export type { FreeLambda, Step } from "./program/types.js";
export { currentSignal } from "./runtime/caller.js";
export { type Answer, type FunctionK, type Interpreter, interpreter } from "./interpreter/interpreter.js";
export type { Call, Handlers } from "./operation/signatures.js";
export { Cofree } from "./cofree.js";
export { type Machine, machine } from "./interpreter/machine.js";
export { imapK, liftK, mapK, productK } from "./tagless/tagless.js";
