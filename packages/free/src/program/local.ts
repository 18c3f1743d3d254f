import { anyCaller, outsideHandler } from "../runtime/caller.js";
import type { Locals } from "../runtime/locals.js";
import { checked, pure, Tag } from "../runtime/node.js";
import { type Free, toProgram } from "./free.js";
import type { AnyFree, Gives, Needs } from "./types.js";

/**
 * A value that is scoped to a part of a program. Make one with `local`.
 *
 * @example
 * const Tenant: Local<string> = local("public");
 * Tenant.within("acme", Tenant.get()).step() // => { _tag: "Done", value: "acme" }
 */
export interface Local<in out T> {
  /**
   * Runs `program` with `value`. Its branches inherit it, and a release sees the value where its bracket stands.
   *
   * @example
   * const Tenant = local("public");
   * const both = Free.all([Tenant.within("acme", Tenant.get()), Tenant.get()]);
   * both.step() // => { _tag: "Done", value: ["acme", "public"] }
   */
  within<P extends AnyFree>(value: T, program: P): Free<Needs<P>, Gives<P>>;
  /**
   * The program that gives the value.
   *
   * @example
   * local("public").get().step() // => { _tag: "Done", value: "public" }
   */
  get(): Free<never, T>;
  /**
   * For a handler: the value where its operation was called. Call it before the handler's first `await`.
   *
   * @example
   * const Tenant = local("public");
   * const Db = algebra("Db", { table: op<(name: string) => string>() });
   * const db = interpreter(Db, Id.monad, { table: (name) => `${Tenant.current()}.${name}` });
   * Tenant.within("acme", Db.table("users")).foldMap(db) // => "acme.users"
   */
  current(): T;
}

/**
 * A value that handlers can read without its being passed to each operation, such as a tenant, a trace or a
 * transaction. It is `initial` outside every `within`.
 *
 * @example
 * const Tenant = local("public");
 * const Db = algebra("Db", { table: op<(name: string) => string>() });
 * const db = interpreter(Db, Id.monad, { table: (name) => `${Tenant.current()}.${name}` });
 * const tables = Free.all([Tenant.within("acme", Db.table("users")), Db.table("plans")]);
 * tables.foldMap(db) // => ["acme.users", "public.plans"]
 */
export function local<T>(initial: T): Local<T> {
  const key = {};
  const valueIn = (locals: Locals | undefined): T =>
    locals?.values.has(key) ? (locals.values.get(key) as T) : initial;
  return {
    within: (value, program) =>
      toProgram({ op: Tag.Within, a: checked("Local.within", program), b: { local: key, value } }),
    get: () => toProgram({ op: Tag.Inspect, a: (run) => pure(valueIn(run.locals)) }),
    current() {
      const caller = anyCaller();
      if (!caller) throw outsideHandler("Local.current");
      return valueIn(caller.locals);
    },
  };
}
