// Runs in Node's thread for module hooks, in front of Playwright's hooks there.
import { expandNextRead } from "./reads.js";

export async function load(
  url: string,
  context: unknown,
  next: (url: string, context: unknown) => Promise<unknown>,
): Promise<unknown> {
  const done = expandNextRead(url);
  try {
    return await next(url, context);
  } finally {
    done();
  }
}
