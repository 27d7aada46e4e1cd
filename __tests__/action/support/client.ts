import { GitHub } from "../../../src/action/github/client.ts";
import { Patience } from "../../../src/action/github/patience.ts";

/** A client that notes its waits, in seconds, instead of sleeping. */
export function clientOf({ apiUrl, graphqlUrl }, token = "workflow-token") {
  const waits = [];
  const patience = new Patience(async (seconds) => void waits.push(seconds));
  return { github: new GitHub({ owner: "acme", repo: "shop", apiUrl, graphqlUrl }, token, patience), waits };
}
