import type { Dialect } from "../dialect.ts";
import { Backends } from "./backends.ts";
import { Entrances } from "./entrances.ts";
import { readGatewayRoutes } from "./gateway-routes.ts";
import { readIngresses } from "./ingress.ts";
import { readOpenShiftRoutes } from "./openshift-route.ts";

export const ingress: Dialect = {
  translate(topology, reading) {
    const entrances = new Entrances(topology, reading.settings);
    const backends = new Backends(topology.services);
    const routes = [
      ...readIngresses(reading, entrances, backends),
      ...readOpenShiftRoutes(reading, entrances, backends),
      ...readGatewayRoutes(reading, topology, entrances, backends),
    ];
    return { policies: [], routes };
  },
};
