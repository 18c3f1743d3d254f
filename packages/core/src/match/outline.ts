// A user's function must see only values of its parameter's type, and the types count on the other parts of the
// pattern for that, wherever they stand. So those parts run first. types/inputs.ts follows the same rules.
import { ALWAYS, both, type Check } from "./check.js";

/** The items as `change` makes them, or the array itself if it changed none. */
function changed<A>(items: readonly A[], change: (item: A) => A): readonly A[] {
  const results = items.map(change);
  return results.every((result, i) => result === items[i]) ? items : results;
}

/**
 * What can be asked without an extractor, a `P.when` or a repeated name, and without a `P.is` unless `guards` is
 * set. It passes whatever `check` does. Where nothing had to be left out, it is `check` itself.
 */
function outline(check: Check, guards: boolean): Check {
  const within = <Part extends { readonly check: Check }>(part: Part): Part => {
    const inner = outline(part.check, guards);
    return inner === part.check ? part : { ...part, check: inner };
  };
  switch (check.op) {
    case "any":
    case "literal":
    case "equal":
    case "bind":
    case "unset":
      return check;
    case "same":
    case "extract":
      return ALWAYS;
    case "call":
      return check.from === "library" || (guards && check.from === "guard") ? check : ALWAYS;
    case "staged":
      if (!guards) return check.withoutGuards;
      return check.onlyGuards ? check : check.first;
    case "not":
      return outline(check.check, guards) === check.check ? check : ALWAYS;
    case "optional":
    case "exists":
      return within(check);
    case "each": {
      const columns = changed(check.columns, within);
      return within(columns === check.columns ? check : { ...check, columns });
    }
    case "fields": {
      const fields = changed(check.fields, within);
      return fields === check.fields ? check : { ...check, fields };
    }
    case "array":
    case "list":
    case "or": {
      const checks = changed(check.checks, (part) => outline(part, guards));
      if (checks === check.checks) return check;
      return check.op === "or" && checks.includes(ALWAYS) ? ALWAYS : { ...check, checks };
    }
    case "and": {
      // A guard may count on all that stands before it, so it waits if any of that is left out.
      let whole = true;
      const checks = changed(check.checks, (part) => {
        const result = outline(part, guards && whole);
        whole &&= result === part;
        return result;
      });
      return checks === check.checks ? check : { ...check, checks };
    }
  }
}

/** `check`, made to run the library's own checks first, then its guards if it has any, and then the rest. */
export function staged(check: Check, hasGuards: boolean): Check {
  if (check.op === "call" || check.op === "extract") return check;
  const withoutGuards = outline(check, false);
  const withGuards = hasGuards ? outline(check, true) : ALWAYS;
  const onlyGuards = withGuards === check;
  const first = onlyGuards ? withoutGuards : both(withoutGuards, withGuards);
  return { op: "staged", first, check, withoutGuards, onlyGuards };
}
