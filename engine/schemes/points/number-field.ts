import { NotImplementedError } from "../../core/errors";
import type { RingParent } from "../../rings/structure/parent";
import type { Scheme } from "../scheme";

export function numberFieldPoints(_scheme: Scheme, field: RingParent, _bound: number): unknown[][] {
  throw new NotImplementedError(`listing points of bounded height over ${field}`);
}
