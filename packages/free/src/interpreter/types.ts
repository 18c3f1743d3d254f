// What `interpreter` accepts, and what the compiler says when it does not.
import type { AsyncEither, Either, Kind, State, TypeLambda } from "@unapply/core";
import type { Handlers, SomeAlgebra } from "../operation/signatures.js";
import type { Interpreter } from "./interpreter.js";

/** `F`, except that in place of an AsyncEither, any promise of its Either will do. */
interface Lenient<F extends TypeLambda> extends TypeLambda {
  readonly type: Kind<F, this["Target"]> | PromiseFor<Kind<F, never>, this["Target"]>;
}

type PromiseFor<T, A> = [T] extends [never]
  ? never
  : T extends AsyncEither<infer E, unknown>
    ? Promise<Either<E, A>>
    : never;

/** The handlers that an interpreter with the target `F` takes. */
export type Accepted<Alg extends SomeAlgebra, F extends TypeLambda> =
  | Handlers<Alg, F>
  | Handlers<Alg, Lenient<F>>;

/** A target's name, as far as its values tell it. */
// prettier-ignore
type NameOf<T> =
  [T] extends [never] ? "Id" :
  [T] extends [AsyncEither<unknown, unknown>] ? "AsyncEither" :
  [T] extends [Promise<unknown>] ? "Async" :
  [T] extends [{ readonly _tag: "Some" | "None" }] ? "Option" :
  [T] extends [{ readonly _tag: "Left" | "Right" }] ? "Either" :
  [T] extends [{ readonly _tag: "Success" | "Failure" }] ? "Try" :
  [T] extends [{ readonly "~requires": unknown }] ? "Free" :
  [T] extends [State<infer _S, unknown>] ? "State" :
  "another";

/** In place of the interpreter `I`, why it cannot join one whose target is `F`, for the compiler to print. */
export type Mixed<F extends TypeLambda, I> = [I] extends [never]
  ? I
  : I extends Interpreter<never, infer G>
    ? `the targets differ, ${NameOf<Kind<F, never>>} and ${NameOf<Kind<G, never>>}: move one with mapK`
    : "expected an interpreter";

/** Nothing more, if the interpreter `I` handles `Alg`. If not, the reason, for the compiler to print. */
export type Handled<Alg extends SomeAlgebra, I> = I extends { readonly "~covers": (algebra: Alg) => void }
  ? unknown
  : `this interpreter does not handle ${Alg["~name"]}`;
