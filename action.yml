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

  exclude:
    description: Files and folders to leave out, as globs, one a line.
  namespace:
    description: The namespace of objects and charts that name none. Without it, `default`.
  pod-cidr:
    description: The ranges that pods get their addresses from, one a line, so that rules which cover them match pods.
  ipv6:
    description: Shows IPv6 addresses even when no policy names any.
    default: "false"
  helm-values:
    description: Values files for Helm charts, one a line. Later ones win.
  helm-set:
    description: Values for Helm charts as `key=value`, one a line.
  helm-release:
    description: The release name for Helm charts. Without it, `release-name`.
  fetch-dependencies:
    description: Downloads outside charts and remote bases. Use it only on manifests that you trust.
    default: "false"
  allow-incomplete:
    description: Goes on when some input cannot be read, and reports the result as partial.
    default: "false"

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

runs:
  using: node24
  main: dist/index.js
