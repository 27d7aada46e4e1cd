// What GitHub tells a runner about each event: its name, GITHUB_SHA and the payload.

const tip = (hub, branch = "main") => hub.origin.git("rev-parse", branch);

export function pullRequest(pull, extra = {}) {
  return { name: "pull_request", sha: pull.merge, payload: structuredClone({ pull_request: pull, ...extra }) };
}

export function pullRequestTarget(hub, pull) {
  return { ...pullRequest(pull), name: "pull_request_target", sha: tip(hub) };
}

export function mergeGroup(hub, pull, head_ref = `refs/heads/gh-readonly-queue/main/pr-${pull.number}-${tip(hub)}`) {
  hub.testMerge(pull);
  const merge_group = { base_sha: tip(hub), head_sha: pull.merge, base_ref: "refs/heads/main", head_ref };
  return { name: "merge_group", sha: pull.merge, payload: { merge_group } };
}

export function push(hub, branch, before, extra = {}) {
  const after = tip(hub, branch);
  const payload = { ref: `refs/heads/${branch}`, before, after, repository: { default_branch: "main" }, ...extra };
  return { name: "push", sha: after, payload };
}

export function manual(hub, name = "workflow_dispatch") {
  return { name, sha: tip(hub), payload: name === "schedule" ? { schedule: "0 6 * * 1" } : { inputs: null } };
}

export function workflowRun(hub, { head }) {
  const run = { event: "pull_request", head_sha: head.sha, head_branch: head.ref, head_repository: head.repo };
  return { name: "workflow_run", sha: tip(hub), payload: { workflow_run: { ...run, pull_requests: [] } } };
}

export function issueComment(hub, pull, body, user = { login: "maintainer", type: "User" }) {
  const issue = { number: pull.number, pull_request: {} };
  const comment = hub.comment(body, user, pull.number);
  return { name: "issue_comment", sha: tip(hub), payload: { action: "created", issue, comment } };
}
