// The frames and links that each operation of a View adds to a pass.
import { REST, SKIP, type Stage } from "../shared/stages.js";
import { type Frame, link, type Source } from "./pass.js";

export function staged<A, B>(source: Source, stage: Stage<A, B>): Source {
  return (pass, next) => {
    const floor = pass.top;
    const apply = (item: A) => {
      const result = step(item);
      return result === REST ? item : result;
    };
    pass.push(source, link("step", apply, next));
    // This comes last, so that a stage which stops at once cuts the source before it is opened.
    const step = stage(() => pass.pushCut(floor));
  };
}

export function nested<A>(source: Source, f: (item: A) => Source): Source {
  return (pass, next) => {
    const descend = (item: A) => {
      pass.push(f(item), next);
      return SKIP;
    };
    pass.push(source, link("step", descend));
  };
}

export function chained(first: Source, second: Source): Source {
  return (pass, next) => {
    pass.push(second, next);
    pass.push(first, next);
  };
}

/** The frames of `rights` are parked aside, and put on top of the stack for each element that is needed. */
export function zipped<A, B>(lefts: Source, rights: Source, f: (left: A, right: B) => unknown): Source {
  return (pass, next) => {
    const floor = pass.top;
    let left: A;
    let parked: Frame | undefined;
    const park = () => {
      parked = pass.top;
      pass.top = bottom.below;
    };
    const unpark = () => {
      if (parked === undefined) return;
      bottom.below = pass.top;
      pass.top = parked;
      parked = undefined;
    };
    const onLeft = (item: A) => {
      left = item;
      unpark();
      return SKIP;
    };
    const onRight = (right: B) => {
      park();
      return f(left, right);
    };
    // When either side ends, a cut closes the other. It reaches the parked frames by closing this guard.
    pass.top = { kind: "guard", onClose: unpark, below: floor };
    pass.pushCut(floor);
    const bottom = pass.pushCut(floor);
    pass.push(rights, link("step", onRight, next));
    park();
    pass.push(lefts, link("step", onLeft));
  };
}
