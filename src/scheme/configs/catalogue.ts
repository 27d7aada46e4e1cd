import type { Snapshot } from "../../discovery/snapshot.ts";
import { noticesOfBothSides } from "../../review/grading.ts";
import { remember } from "../../support/collections.ts";
import { InputError, type Notice, type Place } from "../../support/notice.ts";
import type { ConfigEntry } from "../definition.ts";
import { CONVENTIONS } from "../dialects.ts";
import type { SchemeRequest } from "../request.ts";
import { type Config, complete, type Ingredients, sketch } from "./config.ts";
import { hasOwnPods, hasTopology, type Lists, listsOf, SIMULATED, simulatedFor, topologyOf } from "./lists.ts";
import { ORDINAL_LABELS, type PodCounting } from "./pods.ts";

export const PREDEFINED = ["base", "head"] as const;
type Predefined = (typeof PREDEFINED)[number];

/** A config of the scheme, with its sources read. */
export type Declared = {
  readonly entry: ConfigEntry;
  readonly place: Place;
  readonly lists: Lists;
  placeOf(key: string): Place;
};

type Loaded = Config | { readonly errors: readonly Notice[] };

function isError({ level }: Notice): boolean {
  return level === "error";
}

function attempt(load: () => Config): Loaded {
  try {
    return load();
  } catch (error) {
    if (error instanceof InputError) return { errors: error.notices };
    throw error;
  }
}

function listsOfSide(snapshot: Snapshot | undefined, cluster: string | undefined): Lists {
  return listsOf(snapshot?.clusters.find(({ name }) => name === cluster) ?? { manifests: [], notices: [] });
}

/** The configs that a scheme can name, for one cluster of the change under review. Each is loaded once. */
export class Catalogue {
  private readonly loaded = new Map<Declared | Predefined, Loaded>();
  private readonly declared: ReadonlyMap<string, Declared>;
  private readonly sides: Readonly<Record<Predefined, Lists>>;
  private readonly everyOrdinal: boolean;

  constructor(
    declared: readonly Declared[],
    private readonly global: Lists,
    private readonly request: SchemeRequest,
    readonly cluster: string | undefined,
  ) {
    this.declared = new Map(declared.map((config) => [config.entry.name, config]));
    this.sides = { base: listsOfSide(request.base, cluster), head: listsOfSide(request.head, cluster) };
    const all = [...declared.map(({ lists }) => lists), ...Object.values(this.sides)];
    const documents = new Set(
      all
        .flatMap(({ policies }) => policies.filter(({ kind }) => kind.endsWith("Policy")))
        .map(({ document }) => document),
    );
    this.everyOrdinal = [...documents].some(({ text }) => ORDINAL_LABELS.test(text));
  }

  get names(): string[] {
    return [...new Set([...this.declared.keys(), ...PREDEFINED.filter((side) => this.request[side])])];
  }

  get isAtHead(): boolean {
    const { pods = [], policies, notices } = this.sides.head;
    return pods.length + policies.length + notices.length > 0;
  }

  /** Whether the config is one thing in one cluster and another in the next. */
  variesByCluster(name: string): boolean {
    const declared = this.declared.get(name);
    return !declared || this.borrowsHead(declared);
  }

  /** `name` must be among `names`. */
  load(name: string): Loaded {
    const declared = this.declared.get(name);
    const side = name as Predefined;
    return declared ? this.loadDeclared(declared) : remember(this.loaded, side, () => attempt(() => this.side(side)));
  }

  loadDeclared(declared: Declared): Loaded {
    return remember(this.loaded, declared, () => attempt(() => this.fromLists(declared)));
  }

  /** What was left out of these configs or misread in them. An error that did not stop the run is a warning. */
  noticesOf(names: ReadonlySet<string>): Notice[] {
    return [...this.loaded]
      .flatMap(([key, loaded]) =>
        names.has(typeof key === "string" ? key : key.entry.name) && "notices" in loaded ? loaded.notices : [],
      )
      .map((notice) => (isError(notice) ? { ...notice, level: "warning" } : notice));
  }

  private borrowsHead({ lists }: Declared): boolean {
    return this.request.head !== undefined && !hasOwnPods(lists) && !hasTopology(this.global);
  }

  private ingredients(
    topology: Ingredients["topology"],
    policies: Ingredients["policies"],
    isChange: boolean,
  ): Ingredients {
    const counting: PodCounting = { everyOrdinal: this.everyOrdinal, atLeastOne: isChange };
    return {
      topology,
      policies,
      counting,
      settings: this.request.analysis.review.settings,
      leniency: isChange ? "topology" : "none",
    };
  }

  private fromLists(declared: Declared): Config {
    const { lists } = declared;
    const borrows = this.borrowsHead(declared);
    const notices = [...lists.notices, ...(hasOwnPods(lists) ? [] : this.global.notices)];
    if (notices.some(isError)) throw new InputError(notices.filter(isError));
    const ingredients = this.ingredients(
      topologyOf(lists, borrows ? this.sides.head : this.global),
      lists.policies,
      borrows,
    );
    const first = sketch(ingredients);
    const simulated = simulatedFor(
      lists,
      CONVENTIONS.flatMap((conventions) => conventions.simulate?.(first) ?? []),
    );
    const config = complete(
      simulated.length > 0 ? sketch({ ...ingredients, topology: [...ingredients.topology, ...simulated] }) : first,
    );
    const names = simulated.filter(({ kind }) => kind === "Pod").map(({ namespace, name }) => `${namespace}/${name}`);
    const message = `The policies of "${declared.entry.name}" look for pods that it lacks, so these are simulated: ${names.join(", ")}.`;
    const told: Notice[] = names.length > 0 ? [{ level: "info", code: "simulated", message, ...declared.place }] : [];
    return { ...config, notices: [...notices, ...told, ...config.notices.filter(({ file }) => file !== SIMULATED)] };
  }

  /** As in a review, only an error that the change brings in stops it. */
  private side(name: Predefined): Config {
    const lists = this.sides[name];
    const topology = [...(lists.namespaces ?? []), ...(lists.pods ?? [])];
    const opposite = name === "head" ? "base" : "head";
    const { namespaces = [], pods = [], policies } = this.sides[opposite];
    const reviewed = { other: this.request[opposite] && [...new Set([...namespaces, ...pods, ...policies])] };
    const config = complete(sketch({ ...this.ingredients(topology, lists.policies, true), leniency: "all", reviewed }));
    const notices = [...lists.notices, ...config.notices];
    if (name === "head" && !this.request.analysis.review.allowIncomplete && notices.some(isError)) {
      const base = this.request.base && attempt(() => this.side("base"));
      const graded = noticesOfBothSides(base && "notices" in base ? base.notices : [], notices);
      const fatal = graded.filter((notice) => isError(notice) && notice.side === "head");
      if (fatal.length > 0) throw new InputError(fatal);
    }
    return { ...config, notices };
  }
}
