import { GitHub } from "../../../src/action/github/client.ts";
import { RetryBudget } from "../../../src/action/github/retry.ts";

/** A client that notes its waits, in seconds, instead of sleeping. */
export function clientOf({ apiUrl, graphqlUrl }, token = "workflow-token") {
  const waits = [];
  const retries = new RetryBudget(async (seconds) => void waits.push(seconds));
  return { github: new GitHub({ owner: "acme", repo: "shop", apiUrl, graphqlUrl }, token, retries), waits };
}
