name: netpol-review
description: Shows what a pull request does to who can reach whom in Kubernetes, and fails when that is not what was expected.
branding:
  icon: shield
  color: blue

inputs:
  token:
    description: Fetches commits and writes the comment. It needs `contents` read and `pull-requests` write.
    default: ${{ github.token }}
  paths:
    description: Files and folders to read as one cluster, one a line. Without it, the roots are discovered.
  base:
    description: What to compare with, as a revision, a folder or a file. Without it, the event decides.
  head:
    description: What to review, as a revision, a folder or a file. Without it, the event decides.
  name:
    description: Gives this review its own comment and expectation line. In a matrix it defaults to the job's values.
    default: ${{ join(matrix.*, ', ') }}
  comment:
    description: When to post the comment, which is `on-change`, `always` or `never`.
    default: on-change
  list-clusters:
    description: Reviews nothing, and only sets the output `clusters` for a matrix.
    default: "false"

  expected-added:
    description: How many connections may be added, such as `3` or `0..5`.
  expected-removed:
    description: How many connections may be removed.
  expected-changed:
    description: How many connections may change their traffic.
  expected-exposure:
    description: How many changes of exposure there may be.
  expect-from-description:
    description: Lets a line in the pull request's description give the counts. A count given nowhere must be 0.
    default: "false"
  fail-on:
    description: Codes of findings that fail the check, separated by commas or lines.

  scheme:
    description: The path of a scheme file in the repository. Its results join the report, and mismatches fail the check.
  scheme-from:
    description: The commit to read the scheme from, `head` or `base`. With `base`, a change cannot relax its own rules.
    default: head
  scheme-allow-urls:
    description: Lets the scheme read sources on GitHub by URL.
    default: "false"
  scheme-allow-cluster:
    description: Lets the scheme read the live cluster that `kubectl` and `calicoctl` are set up for.
    default: "false"

  # The command line's analysis options. scripts/action-docs.mjs writes them from src/review/options.ts.
  exclude:
    description: Files and folders to leave out, as globs. One a line.
  cluster:
    description: Of the clusters that are discovered, review only these. One a line.
  namespace:
    description: The namespace of objects and charts that name none. Without it, `default`.
  pod-cidr:
    description: The ranges that pods get their addresses from, so that rules which cover them match pods. One a line.
  ipv6:
    description: Show IPv6 addresses even when no policy names any.
    default: "false"
  mesh:
    description: "Which pods are in the Istio mesh: all that do not opt out (`sidecar` or `ambient`), only those
      enrolled by label (`labelled`), or `none`. Without it, the manifests decide."
  mesh-root-namespace:
    description: The namespace whose Istio policies govern the whole mesh. Without it, `istio-system`.
  mesh-trust-domain:
    description: The trust domain of the Istio mesh. Without it, `cluster.local`.
  mesh-outbound:
    description: "The outbound traffic policy of the Istio mesh: `ALLOW_ANY`, the default, or `REGISTRY_ONLY`."
  ingress-controller:
    description: "An ingress controller to try beside the well-known ones: its namespace, then any of class=NAME,
      pod:KEY=VALUE and namespace:KEY=VALUE. One a line."
  operator:
    description: 'A kind that an operator makes pods for, their labels, and their named ports: "Redis.example.com
      app=redis,cluster={name} redis=6379". One a line.'
  helm-values:
    description: Values files for Helm charts. Later ones win. One a line.
  helm-set:
    description: Values for Helm charts, as in helm --set. One a line.
  helm-release:
    description: The release name for Helm charts. Without it, `release-name`.
  fetch-dependencies:
    description: Download outside charts and remote bases. Use it only on manifests that you trust.
    default: "false"
  allow-incomplete:
    description: Go on when some input cannot be read, and report the result as partial.
    default: "false"
  focus:
    description: Report only on a workload (shop/web), a namespace (shop) or a selector (app=web, shop/{app=web}). One a line.
  direction:
    description: Report only the ingress, or only the egress, of the workloads in focus.
  port:
    description: Report only on this traffic, such as tcp/80, udp/53 or tcp/8000-8100. One a line.

outputs:
  added:
    description: The number of connections added. Like the other counts, it is empty after an audit or an error.
  removed:
    description: The number of connections removed.
  changed:
    description: The number of connections whose traffic changed.
  exposure:
    description: The number of changes of exposure.
  passed:
    description: Whether the check passed, as `true` or `false`.
  report-markdown:
    description: The path of the whole report as markdown.
  report-json:
    description: The path of the report as JSON.
  report-sarif:
    description: The path of the findings as SARIF, for code scanning.
  clusters:
    description: With `list-clusters`, the names of the clusters to review, as a JSON list.
  mismatches:
    description: The number of the scheme's expectations that were not met.
  report-scheme:
    description: The path of the scheme's results as JSON.
  scheme-output:
    description: The folder that holds the files which the scheme's queries wrote.

runs:
  using: node24
  main: dist/index.js
