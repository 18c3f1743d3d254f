// Simplifies a program that has passed the checker. Its inputs, outputs and failures stay as they were.
import { HashMap, matcher, P } from "unapply";
import { ARITHMETIC, Bind, Branch, Call, Check, Const, type Core, core, Lambda, Op, Ref } from "./core.js";

const [a, b] = [P.bind("a", P.bigint), P.bind("b", P.bigint)];
const kept = P.bind("kept");

const rules = matcher<Core, Core>()
  .strict()
  .case(
    P.of(Op, P.bind("op"), P.of(Const, a), P.of(Const, b)),
    ({ op, b }) => op !== "/" || b !== 0n,
    ({ op, a, b }) => new Const({ value: ARITHMETIC[op](a, b) }),
  )
  .case(P.of(Op, P.or("+", "-"), kept, P.of(Const, 0n)), ({ kept }) => kept)
  .case(P.of(Op, P.or("*", "/"), kept, P.of(Const, 1n)), ({ kept }) => kept)
  .case(P.of(Branch, P.of(Const, true), kept), ({ kept }) => kept)
  .case(P.of(Branch, P.of(Const, false), P._, kept), ({ kept }) => kept)
  .case(
    P.of(Call, P.of(Lambda, "_", P.bind("name"), P.bind("body")), P.bind("value")),
    ({ name, value, body }) => new Bind({ name, value, body }),
  )
  .case(P.of(Check, kept), ({ kept }) => kept)
  .partial();

/** For each name in scope: the term that takes the place of its uses, or else what its binder is now called. */
type Scope = HashMap<string, Const | Ref | string>;

const termFor = (scope: Scope, term: Const | Ref): Const | Ref => {
  const found = term._tag === "Ref" ? scope.get(term.name).getOrThrow() : term;
  return typeof found === "string" ? new Ref({ name: found, at: term.at }) : found;
};

/**
 * Drops each `let` of a constant or a name, and puts that where it was used. A binder that hides another is renamed, or
 * it would capture a name that has moved in beneath it.
 */
function substitute(program: Core, rename: (name: string) => string): Core {
  const binding = (scope: Scope, name: string): Scope =>
    scope.updated(name, name !== "_" && scope.contains(name) ? rename(name) : name);

  function enter(parent: Core, scope: Scope, index: number): Scope {
    if (parent._tag === "Lambda") return binding(binding(scope, parent.self), parent.param);
    if (parent._tag !== "Bind" || index === 0) return scope;
    const { name, value } = parent;
    const isSimple = value._tag === "Const" || value._tag === "Ref";
    return isSimple ? scope.updated(name, termFor(scope, value)) : binding(scope, name);
  }

  return core.transformWithContext(program, HashMap.empty(), enter, (term, scope, below) => {
    // A binder's body is its last child.
    const inBody = (name: string) => below.at(-1)?.get(name).orUndefined();
    if (term._tag === "Ref") return termFor(scope, term);
    if (term._tag === "Lambda")
      return term.copy({ self: `${inBody(term.self)}`, param: `${inBody(term.param)}` });
    if (term._tag !== "Bind") return term;
    const name = inBody(term.name);
    return typeof name === "string" ? term.copy({ name }) : term.body;
  });
}

/** Each pass is linear, and may give the other more to do. */
const ROUNDS = 4;

/** `rename` must make a new name of an old one and a count. The tests plant a bug through it. */
export function optimise(program: Core, rename = (name: string, count: number) => `${name}$${count}`): Core {
  let renamed = 0;
  let term = program;
  for (let round = 0; round < ROUNDS; round++)
    term = substitute(core.rewrite(term, rules, { keepMeta: true }), (name) => rename(name, ++renamed));
  return term;
}
