export { type Algebra, algebra, op } from "./algebra.js";
export { Free, type FreeLambda, type Step } from "./free.js";
export { type Answer, type FunctionK, type Interpreter, interpreter } from "./interpreter.js";
export type { Call, Handlers } from "./signatures.js";
export { Cofree } from "./cofree.js";
export { type Machine, machine } from "./machine.js";
export { imapK, liftK, mapK, productK } from "./tagless.js";
