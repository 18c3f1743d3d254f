export type { Kind, TypeLambda } from "./kind.js";
export type { Applicative, Functor, Monad } from "./monad.js";
export type { Monoid, Semigroup } from "./monoid.js";
export type { Order } from "./order.js";
