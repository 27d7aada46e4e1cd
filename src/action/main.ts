import { readContext } from "./context.ts";
import { describeError } from "./outcome.ts";
import { fail } from "./publish.ts";
import { run } from "./run.ts";

try {
  await run(readContext());
} catch (error) {
  fail(describeError(error));
}
