// A user's function must see only values of its parameter's type, and the types count on the other parts of the
// pattern for that, wherever they stand. So those parts run first. types/inputs.ts follows the same rules.
import { ALWAYS, both, type Test } from "./test.js";

/** The items as `change` makes them, or the array itself if it changed none. */
function changed<A>(items: readonly A[], change: (item: A) => A): readonly A[] {
  const results = items.map(change);
  return results.every((result, i) => result === items[i]) ? items : results;
}

/**
 * What can be asked without an extractor, a `P.when` or a repeated name, and without a `P.is` unless `guards` is
 * set. It passes whatever `test` does. Where nothing had to be left out, it is `test` itself.
 */
function outline(test: Test, guards: boolean): Test {
  const within = <Part extends { readonly test: Test }>(part: Part): Part => {
    const inner = outline(part.test, guards);
    return inner === part.test ? part : { ...part, test: inner };
  };
  switch (test.op) {
    case "any":
    case "literal":
    case "equal":
    case "bind":
    case "unset":
      return test;
    case "same":
    case "extract":
      return ALWAYS;
    case "call":
      return test.from === "library" || (guards && test.from === "guard") ? test : ALWAYS;
    case "staged":
      if (!guards) return test.withoutGuards;
      return test.onlyGuards ? test : test.first;
    case "not":
      return outline(test.test, guards) === test.test ? test : ALWAYS;
    case "optional":
    case "exists":
      return within(test);
    case "each": {
      const columns = changed(test.columns, within);
      return within(columns === test.columns ? test : { ...test, columns });
    }
    case "fields": {
      const fields = changed(test.fields, within);
      return fields === test.fields ? test : { ...test, fields };
    }
    case "array":
    case "list":
    case "or": {
      const tests = changed(test.tests, (part) => outline(part, guards));
      if (tests === test.tests) return test;
      return test.op === "or" && tests.includes(ALWAYS) ? ALWAYS : { ...test, tests };
    }
    case "and": {
      // A guard may count on all that stands before it, so it waits if any of that is left out.
      let whole = true;
      const tests = changed(test.tests, (part) => {
        const result = outline(part, guards && whole);
        whole &&= result === part;
        return result;
      });
      return tests === test.tests ? test : { ...test, tests };
    }
  }
}

/** `test`, made to run the library's own checks first, then its guards if it has any, and then the rest. */
export function staged(test: Test, hasGuards: boolean): Test {
  if (test.op === "call" || test.op === "extract") return test;
  const withoutGuards = outline(test, false);
  const withGuards = hasGuards ? outline(test, true) : ALWAYS;
  const onlyGuards = withGuards === test;
  const first = onlyGuards ? withoutGuards : both(withoutGuards, withGuards);
  return { op: "staged", first, test, withoutGuards, onlyGuards };
}
