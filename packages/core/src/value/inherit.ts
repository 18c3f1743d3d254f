/**
 * Gives `subclass` the members of `base`, as `extends` would, but its constructor calls no other. V8 does not
 * optimise a chain of `super()` calls away. Without one, it inlines a chain of Options and allocates nothing.
 */
export function inherit<C extends { readonly prototype: object }>(
  subclass: C,
  base: { readonly prototype: object },
): C {
  Object.setPrototypeOf(subclass.prototype, base.prototype);
  return subclass;
}
