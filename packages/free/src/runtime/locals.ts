// The values that `local`s have at one point of a run. They follow the run, and not the translations, so the handler
// of a `translate` sees those of the call that it replaces.

/** The innermost `within` that is in force. */
export interface Locals {
  readonly binding: Binding;
  readonly outer: Locals | undefined;
  /** The value of each local that is bound here or further out. A look-up costs the same at any depth. */
  readonly values: ReadonlyMap<object, unknown>;
}

export interface Binding {
  readonly local: object;
  readonly value: unknown;
}

export const bind = (binding: Binding, outer: Locals | undefined): Locals => ({
  binding,
  outer,
  values: new Map(outer?.values).set(binding.local, binding.value),
});

/** The bindings of `locals`, placed inside those of `base`. */
export function rebind(locals: Locals, base: Locals | undefined): Locals {
  if (!base) return locals;
  const bindings = [];
  for (let at: Locals | undefined = locals; at; at = at.outer) bindings.push(at.binding);
  return bindings.reduceRight((outer, binding) => bind(binding, outer), base);
}
