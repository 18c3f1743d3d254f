/**
 * Makes `initialise` a constructor of `kind`'s instances that runs no constructor of a superclass. V8 does not
 * optimise a chain of `super()` calls away, and for a List or a Stream it is a large part of a cell's cost.
 */
export function flatConstructor<Made>(
  kind: { readonly prototype: object },
  initialise: { prototype: unknown },
): Made {
  initialise.prototype = kind.prototype;
  return initialise as Made;
}
