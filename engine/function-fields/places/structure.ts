import { MathObject } from "../../core/object";
import { phrase, type PrintNode } from "../../core/printing/tree";
import { Parent } from "../../rings/structure/parent";
import type { FunctionField } from "../fields/field";

/** A set that a function field has one of: its places, its divisors, its differentials. */
export abstract class FieldStructure extends Parent {
  constructor(
    readonly field: FunctionField,
    private readonly title: string,
  ) {
    super();
  }

  print(): PrintNode {
    return phrase(`${this.title} of `, this.field.print());
  }

  contains(x: unknown): boolean {
    return x instanceof MathObject && "parent" in x && typeof x.parent === "function" && x.parent() === this;
  }

  /**
   * The function field.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); K.place_set().function_field() is K
   * True
   */
  functionField(): FunctionField {
    return this.field;
  }
}
