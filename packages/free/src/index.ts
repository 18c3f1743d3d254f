export { type Algebra, algebra, op } from "./program/algebra.js";
export { Free, type FreeLambda, type Step } from "./program/free.js";
export { type Answer, type FunctionK, type Interpreter, interpreter } from "./interpreter/interpreter.js";
export type { Call, Handlers } from "./operation/signatures.js";
export { Cofree } from "./cofree.js";
export { type Machine, machine } from "./interpreter/machine.js";
export { imapK, liftK, mapK, productK } from "./tagless/tagless.js";
