import { NotImplementedError } from "../../engine/host";
import type { Session } from "./session";

export function runMagic(_session: Session, name: string, _line: string, _body?: string): unknown {
  throw new NotImplementedError(`%${name} is not implemented`);
}
