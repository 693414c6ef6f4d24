import type { FileHooks, Native, Server } from "./api.js";
import { OrchestratorError } from "./engines.js";

/** A running compiler. */
export class Session {
  readonly server: Server;
  /** The files as the current compilation shows them to the compiler. */
  hooks: FileHooks | undefined;

  /** @param mayOrchestrate whether to use the orchestrator, which is not a public API */
  constructor(
    readonly native: Native,
    readonly mayOrchestrate = true,
  ) {
    this.server = native.start(() => this.hooks);
  }

  /**
   * Does the work in this session. If the orchestrator fails, the compiler's process may be gone,
   * so the work is done again in a new one, through the public API alone.
   */
  withFallback<Result>(work: (session: Session) => Result): Result {
    try {
      return work(this);
    } catch (error) {
      if (!(error instanceof OrchestratorError)) throw error;
      console.error(
        `buildwright: The build API of TypeScript ${this.native.version} failed (${error.message}), so its public API is tried.`,
      );
      const plain = new Session(this.native, false);
      try {
        return work(plain);
      } finally {
        plain.server.close();
      }
    }
  }
}
