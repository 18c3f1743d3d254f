export { composeApplicatives, type ComposedLambda } from "./compose.js";
export type { AnyKind, Kind, TargetOf, TypeLambda } from "./kind.js";
export type { Applicative, Functor, Monad } from "./monad.js";
export { foldMap, Monoid, Semigroup } from "./monoid.js";
export { Order, type Ordered, type Sortable } from "./order.js";
export type { Outcome } from "./outcome.js";
