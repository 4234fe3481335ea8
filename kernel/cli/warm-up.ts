import { Session } from "../session/session";

/** Runs a typical first cell. V8 compiles a function when it is first called, and caches only what it has compiled. */
export function warmUp(): void {
  const session = new Session({ write: () => undefined, display: () => undefined, input: () => "" });
  session.execute({ name: "", text: "A.<x,y> = AffineSpace(QQ, 2)\n1 + 1, Curve(y^2 - x^3/2)" }, "cell");
}
