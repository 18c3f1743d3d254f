export { CaseClass, type CaseClassConstructor, caseFamily, type FamilyConstructor } from "./case-class.js";
export { Either, type EitherLambda, Left, Right } from "./either.js";
export { None, Option, type OptionLambda, Some } from "./option.js";
export type { Pattern } from "./pattern.js";
export { Failure, Success, Try, type TryLambda } from "./try.js";
