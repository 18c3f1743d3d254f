import { CaseClass } from "unapply";
import { exact } from "./exact.js";

export class Num extends CaseClass("Num")<{ value: number }> {}
export class Add extends CaseClass("Add")<{ left: Expr; right: Expr }> {
  swapped(): Add {
    return this.copy({ left: this.right, right: this.left });
  }
  same() {
    return this.copy({ left: this.left });
  }
}
export class Hole extends CaseClass("Hole") {}
export class Note extends CaseClass("Note")<{ text?: string }> {}
export type Expr = Num | Add | Hole;

export class Leaf<A> extends CaseClass("Leaf")<{ value: A }> {}
export class Fork<A> extends CaseClass("Fork")<{ left: Bush<A>; right: Bush<A> }> {}
export type Bush<A> = Leaf<A> | Fork<A>;

const one = new Num({ value: 1 });
exact<Num>()(one.copy({ value: 2 }));
exact<"Num">()(one._tag);
exact<"Num">()(Num.tag);
exact<Add>()(new Add({ left: one, right: new Hole() }).same());
exact<Leaf<string>>()(new Leaf({ value: "a" }));
exact<string | undefined>()(new Note().text);
export const wider: Bush<string | number> = new Fork({
  left: new Leaf({ value: 1 }),
  right: new Leaf({ value: 2 }),
});
export const leaf = <A>(value: A): Bush<A> => new Leaf({ value }).copy({ value });
export const anyCase: CaseClass = one;

// @ts-expect-error a field is missing
new Add({ left: one });
// @ts-expect-error the fields are missing
new Num();
// @ts-expect-error no such field
one.copy({ valeu: 2 });
// @ts-expect-error wrong type
one.copy({ value: "2" });
// @ts-expect-error fields are read-only
one.value = 2;
// @ts-expect-error a field may not hide a method
export class Bad extends CaseClass("Bad")<{ copy: number }> {}
