import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  DEFAULT_SETTINGS
} from "./chunk-VEE4T7ZZ.js";
import {
  DIRECTIONS,
  parseIngressController,
  parseOperator
} from "./chunk-XCNM6BNB.js";
import {
  parseCidr
} from "./chunk-RYJRX4AN.js";
import {
  inNamespace,
  podSelector
} from "./chunk-QPVSDLXF.js";
import {
  EVERYTHING,
  PORT,
  PORT_PROTOCOLS,
  PROTOCOL_NUMBERS,
  namedPort,
  ports,
  protocol,
  selector,
  term,
  unionAll,
  unionAll2
} from "./chunk-LFUZRV4W.js";
import {
  UserError
} from "./chunk-RXYQL3BF.js";

// src/analysis/port-syntax.ts
function protocolNamed(text) {
  return Object.keys(PROTOCOL_NUMBERS).find((name) => name.toLowerCase() === text.toLowerCase());
}
function trafficOf(name, port) {
  if (port === void 0) return protocol(PROTOCOL_NUMBERS[name]);
  const carrier = PORT_PROTOCOLS.find((candidate) => candidate === name);
  if (name !== void 0 && !carrier) return void 0;
  if (/^(?=.*[a-z])[-a-z0-9]+$/.test(port)) return namedPort(port, carrier);
  const [, start, end = start] = /^(\d+)(?:-(\d+))?$/.exec(port) ?? [];
  const [first, last] = [Number(start), Number(end)];
  return PORT.min <= first && first <= last && last <= PORT.max ? ports(carrier ?? "TCP", first, last) : void 0;
}
function parsePort(text) {
  const parts = text.trim().split("/");
  const index = parts.findIndex(protocolNamed);
  const [port, ...extra] = parts.filter((_, position) => position !== index);
  const traffic = extra.length === 0 && trafficOf(protocolNamed(parts[index] ?? ""), port);
  if (traffic) return traffic;
  throw new UserError(
    `${JSON.stringify(text)} is not a port. Write it like tcp/80, udp/53, tcp/8000-8100 or tcp/http, with numbers from 1 to 65535.`
  );
}

// src/analysis/focus-syntax.ts
var TERM = /^\s*(!?)([\w./-]+)\s*(?:(==?|!=)\s*([\w.-]*)|\s(in|notin)\s*\(([\w.,\s-]+)\))?\s*$/;
function parseTerm(text) {
  const [, bang, key, sign, value = "", word, values] = TERM.exec(text) ?? [];
  if (key === void 0 || bang && (sign || word)) return void 0;
  if (sign) return term(key, "in", [value], sign === "!=");
  const listed = values?.split(",").map((item) => item.trim());
  return listed ? term(key, "in", listed, word === "notin") : term(key, "exists", [], bang === "!");
}
function parseSelector(text) {
  if (text === "" || text === "any pod") return EVERYTHING;
  const terms = text.split(/,(?![^(]*\))/).map(parseTerm);
  return terms.every((parsed) => parsed !== void 0) ? selector(terms) : void 0;
}
function parseFocusTarget(given) {
  const text = given.trim();
  if (/^[^/\s]+\/$/.test(text)) return { text, selector: podSelector(inNamespace(text.slice(0, -1)), EVERYTHING) };
  if (text !== "" && !/[=!({,\s]/.test(text)) return { text };
  const [, namespace, labels = text] = /^(?:([^/{}]+)\/)?\{(.*)\}$/.exec(text) ?? [];
  const pods = text === "" ? void 0 : parseSelector(labels);
  if (pods) return { text, selector: podSelector(namespace === void 0 ? EVERYTHING : inNamespace(namespace), pods) };
  throw new UserError(
    `focus is ${JSON.stringify(given)}. Give a workload like shop/web, a namespace, or a selector like app=web or shop/{app=web}.`
  );
}

// src/review/option-values.ts
function parseNamespace(text, option = "namespace") {
  if (/^[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?$/.test(text)) return text;
  throw new UserError(`${option} is ${JSON.stringify(text)}. Give a name of lower-case letters, digits and hyphens.`);
}
function parseChoice(text, option, choices) {
  const choice = choices.find((candidate) => candidate === text);
  if (choice) return choice;
  throw new UserError(`${option} is ${JSON.stringify(text)}. Give one of ${choices.join(", ")}.`);
}
function parseTrustDomain(text) {
  if (/^[-\w.]+$/.test(text)) return text;
  throw new UserError(`mesh-trust-domain is ${JSON.stringify(text)}. Give a name such as cluster.local.`);
}
function parsePodRange(texts) {
  const ranges = texts.flatMap((text) => text.split(",")).map((text) => {
    const range = parseCidr(text.trim());
    if (!range) throw new UserError(`pod-cidr is ${JSON.stringify(text)}. Give a CIDR such as 10.244.0.0/16.`);
    return range;
  });
  return unionAll(ranges);
}
function parseDirection(text) {
  const found = DIRECTIONS.find((name) => name === text.toLowerCase());
  if (found) return found;
  throw new UserError(`direction is ${JSON.stringify(text)}. Give ingress or egress.`);
}
function parseNumberedPorts(texts) {
  const traffic = unionAll2(texts.flatMap((text) => text.split(",")).map(parsePort));
  if (!traffic.hasPortNames) return traffic;
  throw new UserError(`port is ${JSON.stringify(texts.join())}. Give numbers, since a name means another on each pod.`);
}

// src/review/options.ts
var CLUSTER_OPTIONS = [
  {
    name: "exclude",
    description: "Files and folders to leave out, as globs.",
    kind: "list",
    value: "glob",
    effect: (exclude) => ({ load: { exclude } })
  },
  {
    name: "cluster",
    description: "Of the clusters that are discovered, review only these.",
    kind: "list",
    value: "name",
    effect: (clusters) => ({ load: { clusters } })
  },
  {
    name: "namespace",
    description: 'The namespace of objects and charts that name none. Without it, "default".',
    kind: "text",
    value: "name",
    effect: (namespace) => ({ load: { namespace }, settings: { namespace: parseNamespace(namespace) } })
  },
  {
    name: "pod-cidr",
    description: "The ranges that pods get their addresses from, so that rules which cover them match pods.",
    kind: "list",
    value: "cidr",
    effect: (texts) => ({ settings: { podRange: parsePodRange(texts) } })
  },
  {
    name: "ipv6",
    description: "Show IPv6 addresses even when no policy names any.",
    kind: "switch",
    effect: { settings: { ipv6: true } }
  },
  {
    name: "mesh",
    description: 'Which pods are in the Istio mesh: all that do not opt out ("sidecar" or "ambient"), only those enrolled by label ("labelled"), or "none". Without it, the manifests decide.',
    kind: "text",
    value: "mode",
    effect: (text) => ({ settings: { mesh: parseChoice(text, "mesh", ["sidecar", "ambient", "labelled", "none"]) } })
  },
  {
    name: "mesh-root-namespace",
    description: 'The namespace whose Istio policies govern the whole mesh. Without it, "istio-system".',
    kind: "text",
    value: "name",
    effect: (text) => ({ settings: { meshRootNamespace: parseNamespace(text, "mesh-root-namespace") } })
  },
  {
    name: "mesh-trust-domain",
    description: 'The trust domain of the Istio mesh. Without it, "cluster.local".',
    kind: "text",
    value: "name",
    effect: (text) => ({ settings: { meshTrustDomain: parseTrustDomain(text) } })
  },
  {
    name: "mesh-outbound",
    description: 'The outbound traffic policy of the Istio mesh: "ALLOW_ANY", the default, or "REGISTRY_ONLY".',
    kind: "text",
    value: "mode",
    effect: (text) => ({
      settings: { meshOutbound: parseChoice(text, "mesh-outbound", ["ALLOW_ANY", "REGISTRY_ONLY"]) }
    })
  },
  {
    name: "ingress-controller",
    description: "An ingress controller to try beside the well-known ones: its namespace, then any of class=NAME, pod:KEY=VALUE and namespace:KEY=VALUE.",
    kind: "list",
    value: "controller",
    effect: (texts) => ({
      settings: { ingressControllers: texts.map((text) => parseIngressController(text, "ingress-controller")) }
    })
  },
  {
    name: "operator",
    description: 'A kind that an operator makes pods for, their labels, and their named ports: "Redis.example.com app=redis,cluster={name} redis=6379".',
    kind: "list",
    value: "entry",
    effect: (texts) => ({ settings: { operators: texts.map(parseOperator) } })
  },
  {
    name: "helm-values",
    description: "Values files for Helm charts. Later ones win.",
    kind: "list",
    value: "file",
    effect: (helmValues) => ({ load: { helmValues } })
  },
  {
    name: "helm-set",
    description: "Values for Helm charts, as in helm --set.",
    kind: "list",
    value: "key=value",
    effect: (helmSet) => ({ load: { helmSet } })
  },
  {
    name: "helm-release",
    description: 'The release name for Helm charts. Without it, "release-name".',
    kind: "text",
    value: "name",
    effect: (helmRelease) => ({ load: { helmRelease } })
  },
  {
    name: "fetch-dependencies",
    description: "Download outside charts and remote bases. Use it only on manifests that you trust.",
    kind: "switch",
    effect: { load: { fetchDependencies: true } }
  },
  {
    name: "allow-incomplete",
    description: "Go on when some input cannot be read, and report the result as partial.",
    kind: "switch",
    effect: { review: { allowIncomplete: true } }
  }
];
var ANALYSIS_OPTIONS = [
  ...CLUSTER_OPTIONS,
  {
    name: "focus",
    description: "Report only on a workload (shop/web), a namespace (shop) or a selector (app=web, shop/{app=web}).",
    kind: "list",
    value: "target",
    effect: (texts) => ({ focus: { targets: texts.map(parseFocusTarget) } })
  },
  {
    name: "direction",
    description: "Report only the ingress, or only the egress, of the workloads in focus.",
    kind: "text",
    value: "direction",
    effect: (text) => ({ focus: { direction: parseDirection(text) } })
  },
  {
    name: "port",
    description: "Report only on this traffic, such as tcp/80, udp/53 or tcp/8000-8100.",
    kind: "list",
    value: "port",
    effect: (texts) => ({ focus: { traffic: parseNumberedPorts(texts) } })
  }
];
function effectOf(option, given) {
  switch (option.kind) {
    case "switch":
      return given.switch(option.name) ? option.effect : {};
    case "text": {
      const text = given.text(option.name);
      return text === void 0 ? {} : option.effect(text);
    }
    case "list": {
      const texts = given.list(option.name);
      return texts.length === 0 ? {} : option.effect(texts);
    }
  }
}
function readAnalysisOptions(given, options = ANALYSIS_OPTIONS) {
  return options.map((option) => effectOf(option, given)).reduce(
    ({ load, review }, effect) => ({
      load: { ...load, ...effect.load },
      review: {
        ...review,
        ...effect.review,
        ...effect.focus && { focus: { ...review.focus, ...effect.focus } },
        settings: { ...review.settings, ...effect.settings }
      }
    }),
    { load: {}, review: { settings: DEFAULT_SETTINGS } }
  );
}

export {
  parsePort,
  CLUSTER_OPTIONS,
  ANALYSIS_OPTIONS,
  readAnalysisOptions
};
