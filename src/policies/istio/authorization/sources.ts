import type { Field } from "../../../manifests/field.ts";
import { type Addresses, IPV4, parseAddress, parseCidr } from "../../../sets/addresses.ts";
import { unionAll } from "../../../sets/intervals.ts";
import { selector } from "../../../sets/selector.ts";
import { ANYONE, addressed, anyOf, everyOf, type Match, NO_ONE, not, podsMatching } from "../../match.ts";
import type { Sources } from "../arrivals.ts";
import type { Mesh } from "../mesh.ts";
import type { Check } from "./checks.ts";
import {
  ANY_IDENTITY,
  type Identities,
  matchesText,
  namespacesMatching,
  principalsMatching,
  serviceAccountNamed,
} from "./identities.ts";

type SourceContext = {
  readonly mesh: Mesh;
  /** The policy's namespace. */
  readonly home: string;
  /** Is told of each value that names another trust domain, and so matches no pod. */
  foreign(value: Field): undefined;
};

export function isAboutSource({ key }: Check): boolean {
  return key.startsWith("source.");
}

export function readAddresses(values: readonly Field[]): Addresses {
  return unionAll(
    values.map((value) => {
      const text = value.string();
      const addresses = parseCidr(text) ?? parseAddress(text);
      return addresses ?? value.fail(`is ${value.quoted()}`, "Write an address, or a CIDR like 10.0.0.0/8");
    }),
  );
}

export function podsWith({ namespace, account }: Identities): Match {
  return podsMatching(selector(namespace), selector(account));
}

function principals(value: Field, { mesh, foreign }: SourceContext): Identities | undefined {
  const text = value.string();
  // In a principal, Istio takes "cluster.local" for the mesh's own trust domain, whatever that is.
  const domains = [...mesh.trustDomains, ...(text.startsWith("cluster.local/") ? ["cluster.local"] : [])];
  const own = domains.map((domain) => principalsMatching(text, domain)).find(Boolean);
  if (own) return own;
  if (principalsMatching(text, text.replaceAll("*", "").split("/")[0] ?? "")) return foreign(value);
  const remedy = 'Write it like "cluster.local/ns/shop/sa/web", with "*" only at the start or the end';
  value.warn("unmatchable-principal", `is ${value.quoted()}, which no identity matches`, remedy);
  return undefined;
}

function identitiesIn(key: string, value: Field, context: SourceContext): Identities | undefined {
  const { mesh, home, foreign } = context;
  if (key === "source.principal") return principals(value, context);
  if (key === "source.namespace") return namespacesMatching(value.string(), mesh.namespaces);
  if (key === "source.serviceAccount") return serviceAccountNamed(value.string(), home);
  return mesh.trustDomains.some((domain) => matchesText(value.string(), domain)) ? ANY_IDENTITY : foreign(value);
}

/** The sources that pass every check. One with no identity fails each positive test of it, and passes each negative. */
export function sourcesPassing(checks: readonly Check[], context: SourceContext): Sources {
  const each = checks.map(({ key, negated, values }): Sources => {
    if (key === "source.ip") {
      const listed = addressed(readAddresses(values), context.mesh.reading.settings.podRange ?? IPV4);
      const match = negated ? not(listed) : listed;
      return { identified: match, anonymous: match };
    }
    const listed = anyOf(values.flatMap((value) => identitiesIn(key, value, context) ?? []).map(podsWith));
    return negated ? { identified: not(listed), anonymous: ANYONE } : { identified: listed, anonymous: NO_ONE };
  });
  return {
    identified: everyOf(each.map(({ identified }) => identified)),
    anonymous: everyOf(each.map(({ anonymous }) => anonymous)),
  };
}
