export { Predicate } from "../typeclass/predicate.js";
export { match, matcher, MatchError, matches } from "./matcher.js";
export type { PartialFunction } from "./partial.js";
export { extractor, P } from "./patterns.js";
export type { Match, MatchEnding, Matcher, MatcherEnding } from "./types/builders.js";
export type { Matches, MatchesOf } from "./types/guards.js";
export type { Extractor, Patterns } from "./types/constructors.js";
export type { BigIntPattern, NumberPattern, StringPattern } from "./types/refinements.js";
