// The manifest takes any Effect, so that a project with an older one can install us and use the rest.
import * as Effect from "effect/Effect";

if (typeof Effect.result !== "function")
  throw new Error(
    "unapply/effect: needs Effect 4, and an older one is installed. Run `npm install effect@4`",
  );
