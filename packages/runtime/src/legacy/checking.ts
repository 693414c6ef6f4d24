import type { Base } from "../builder/base.js";

/** What version 0.2.0 compiled calls this when it finds a field unset. */
export function refuseIfIncomplete(builder: Base): void {
  builder.$check();
}
