import { EVERYTHING, selector, term } from "../../sets/selector.ts";
import { append, groupBy, remember } from "../../support/collections.ts";
import { NAMESPACE_NAME } from "../endpoint.ts";
import { ANYONE, anyOf, everyOf, implicit, type Match, NO_ONE, not, podSelectorsOf, podsMatching } from "../match.ts";
import { namespaceOf } from "../pod-selector.ts";
import { type Authentication, withoutMutualTls } from "./authentication.ts";
import { levelOf, type Mesh, type Scope } from "./mesh.ts";
import { couldMeet, podsIn, podsInAny } from "./pods.ts";
import { crossed, inside, outsideOf, type Part, type Region, WHOLE } from "./regions.ts";
import type { Registry } from "./registry.ts";
import { anyServiceOf, isImported, type Sidecar, serviceNamed } from "./sidecars.ts";

/** Sources, told apart by whether they arrive with an identity. */
export type Sources = { readonly identified: Match; readonly anonymous: Match };

/** How sources arrive at one part of a policy's subject. */
type Arrival = Part & Sources;

/** The pods that a Sidecar governs if they have a sidecar, and their namespace if they share one. */
type Clients = { readonly sidecar: Sidecar; readonly home: string | undefined; readonly pods: Match };

const IN_A_KNOWN_NAMESPACE = implicit(podsMatching(selector([term(NAMESPACE_NAME, "exists")]), EVERYTHING));

function importsEverything({ imports }: Sidecar): boolean {
  return imports.some(
    ({ namespace, name, port, except }) => `${namespace}/${name}` === "*/*" && !port && !except.length,
  );
}

/** The namespaces that the sources must be in, if that is evident. */
function homesOf({ identified, anonymous }: Sources): string[] | undefined {
  const homes = podSelectorsOf(identified).map(namespaceOf);
  if (anonymous.id !== NO_ONE.id || homes.includes(undefined)) return undefined;
  return [...new Set(homes as string[])].sort();
}

/**
 * A source arrives with its identity if it is in the mesh, its Sidecar imports the destination (other traffic passes
 * through in the clear), and the destination has not turned mutual TLS off.
 */
export class Arrivals {
  private readonly byHome: ReadonlyMap<string | undefined, readonly Sidecar[]>;
  private readonly anyRestricts: boolean;
  private readonly anyDisables: boolean;
  private readonly governed = new Map<Sidecar, Match>();
  private readonly known = new Map<string, readonly Arrival[]>();

  constructor(
    private readonly mesh: Mesh,
    private readonly registry: Registry,
    private readonly sidecars: readonly Sidecar[],
    private readonly authentications: readonly Authentication[],
  ) {
    this.byHome = groupBy(sidecars, ({ namespace }) => namespace);
    this.anyRestricts = !sidecars.every(importsEverything);
    this.anyDisables = authentications.some(({ settings }) => settings.some(({ mode }) => mode === "DISABLE"));
  }

  /** The peers that `sources` come to, in each part of the scope. */
  peersAt(scope: Scope, sources: Sources): (Part & { peers: Match })[] {
    if (sources.identified.id === sources.anonymous.id) return [{ ...WHOLE, peers: sources.identified }];
    const homes = this.anyRestricts ? homesOf(sources) : undefined;
    const key = `${scope.namespace} ${scope.pods.id} ${homes}`;
    return remember(this.known, key, () => this.arrivalsAt(scope, homes)).flatMap(
      ({ identified, anonymous, ...part }) => {
        const peers = anyOf([everyOf([identified, sources.identified]), everyOf([anonymous, sources.anonymous])]);
        return peers.id === NO_ONE.id ? [] : [{ ...part, peers }];
      },
    );
  }

  private arrivalsAt(scope: Scope, homes: readonly string[] | undefined): Arrival[] {
    const sent = this.sentTo(scope, homes);
    if (!this.anyDisables) return sent;
    const clear = withoutMutualTls(this.authentications, scope, this.mesh);
    const stripped = inside(clear).map((part) => ({ ...part, identified: NO_ONE, anonymous: ANYONE }));
    return [...crossed(sent, outsideOf(clear)), ...stripped];
  }

  private sentTo({ namespace, pods }: Scope, homes: readonly string[] | undefined): Arrival[] {
    const { meshed, namespaces } = this.mesh;
    const plain = { ...WHOLE, identified: meshed, anonymous: not(meshed) };
    if (!this.anyRestricts) return [plain];
    if (namespace !== undefined) return this.sentInto(namespace, pods, homes);
    const inEach = namespaces.flatMap((name) =>
      crossed(this.sentInto(name, pods, homes), [{ ...WHOLE, subject: podsIn(name) }]),
    );
    return [...inEach, { ...plain, subject: implicit(not(podsInAny(namespaces))) }];
  }

  private sentInto(namespace: string, pods: Scope["pods"], homes: readonly string[] | undefined): Arrival[] {
    const near = homes ? [...homes, undefined].flatMap((home) => this.byHome.get(home) ?? []) : this.sidecars;
    const limited = near
      .flatMap((sidecar) => this.clientsOf(sidecar, namespace))
      .flatMap((clients) => {
        const region = this.importedBy(clients, namespace, pods);
        return region ? [{ ...clients, region, reached: inside(region) }] : [];
      });
    const blind = limited.filter(({ reached }) => reached.length === 0);
    const among = (all: readonly Clients[]): Match => everyOf([this.mesh.sidecars, anyOf(all.map((own) => own.pods))]);
    const unlimited = {
      ...WHOLE,
      identified: everyOf([this.mesh.meshed, not(among(limited))]),
      anonymous: anyOf([not(this.mesh.meshed), among(blind)]),
      dependsOn: near.map(({ manifest }) => manifest),
    };
    const partial = limited
      .filter(({ reached }) => reached.length > 0)
      .flatMap((clients) => [
        ...clients.reached.map((part) => ({ ...part, identified: among([clients]), anonymous: NO_ONE })),
        ...outsideOf(clients.region).map((part) => ({ ...part, identified: NO_ONE, anonymous: among([clients]) })),
      ]);
    return [unlimited, ...partial];
  }

  /** The root Sidecar means one thing to pods in the destination's namespace, and another to the rest. */
  private clientsOf(sidecar: Sidecar, destination: string): Clients[] {
    const pods = remember(this.governed, sidecar, () => {
      const rivals = sidecar.namespace === undefined ? this.sidecars : (this.byHome.get(sidecar.namespace) ?? []);
      const winners = rivals.slice(0, rivals.indexOf(sidecar)).filter((rival) => couldMeet(rival.pods, sidecar.pods));
      const overridden = anyOf(winners.map((winner) => podsIn(winner.namespace, winner.pods)));
      return everyOf([
        sidecar.namespace === undefined ? IN_A_KNOWN_NAMESPACE : podsIn(sidecar.namespace, sidecar.pods),
        levelOf(sidecar) === 0 ? implicit(not(overridden)) : not(overridden),
      ]);
    });
    if (sidecar.namespace !== undefined) return [{ sidecar, home: sidecar.namespace, pods }];
    return [
      { sidecar, home: destination, pods: everyOf([pods, podsIn(destination)]) },
      { sidecar, home: undefined, pods: everyOf([pods, not(podsIn(destination))]) },
    ];
  }

  /** What the clients import of these pods. Nothing if it is all of them, or a Service whose pods are not known. */
  private importedBy({ sidecar, home }: Clients, namespace: string, pods: Scope["pods"]): Region | undefined {
    const whole: Match[] = [];
    const byPort = new Map<number, Match[]>();
    const dependsOn = [sidecar.manifest];
    for (const entry of sidecar.imports) {
      if (!["*", ".", namespace].includes(entry.namespace)) continue;
      const services = this.registry.find(namespace, entry.name);
      const isUnknown = services.length === 0 && serviceNamed(entry.name)?.namespace === namespace;
      if (isUnknown && isImported(entry, home, { namespace, host: entry.name })) return undefined;
      if (isImported(entry, home, anyServiceOf(namespace)) && entry.port === undefined) {
        if (services.every((service) => entry.except.length === 0 || isImported(entry, home, service)))
          return undefined;
      }
      for (const service of services) {
        if (!service.pods || !couldMeet(service.pods, pods) || !isImported(entry, home, service)) continue;
        dependsOn.push(service.manifest);
        if (entry.port === undefined) whole.push(service.peers);
        const listed = service.ports.filter(({ port }) => port === entry.port);
        for (const port of listed.flatMap((own) => this.registry.podPorts(service, own)))
          append(byPort, port, service.peers);
      }
    }
    const onPorts = Array.from(byPort, ([port, own]) => [port, anyOf([...whole, ...own])] as const);
    return { rest: anyOf(whole), byPort: new Map(onPorts), dependsOn };
  }
}
