// Judges a fleet by the definitions of Stern et al. (2019). It shares no code with the library.

/** `isFree(x, y)` tells a cell. Returns the first fault, if there is one. */
export function fleetFault(isFree, agents, waypoints) {
  const placesAt = (time) => agents.map((_, i) => waypoints[time].slice(2 * i, 2 * i + 2));
  if (String(waypoints[0]) !== String(agents.map(({ start }) => start))) return "wrong start";
  if (String(waypoints.at(-1)) !== String(agents.map(({ goal }) => goal))) return "wrong goal";
  for (let time = 0, before = placesAt(0); time < waypoints.length; time++) {
    const now = placesAt(time);
    if (now.some(([x, y]) => !Number.isInteger(x) || !Number.isInteger(y) || !isFree(x, y))) return `wall at ${time}`;
    if (now.some(([x, y], i) => Math.abs(x - before[i][0]) + Math.abs(y - before[i][1]) > 1)) return `jump at ${time}`;
    if (new Set(now.map(String)).size < now.length) return `vertex conflict at ${time}`;
    const moves = new Set(now.map((to, i) => `${before[i]}>${to}`));
    if (now.some((to, i) => String(to) !== String(before[i]) && moves.has(`${to}>${before[i]}`)))
      return `swap conflict at ${time}`;
    before = now;
  }
  return undefined;
}

/** The time steps until each agent is at its goal for good, added up. */
export function sumOfCostsOf(agents, waypoints) {
  const arrival = ({ goal }, i) =>
    waypoints.findLastIndex((row) => row[2 * i] !== goal[0] || row[2 * i + 1] !== goal[1]) + 1;
  return agents.reduce((sum, agent, i) => sum + arrival(agent, i), 0);
}

/** From the texts of a Moving AI map and scenario. */
export function readInstance(map, scenario, count) {
  const rows = map.split(/\r?\n/).slice(4);
  const agents = scenario
    .split(/\r?\n/)
    .slice(1, count + 1)
    .map((line) => line.split("\t").slice(4, 8).map(Number))
    .map(([x, y, u, v]) => ({ start: [x, y], goal: [u, v] }));
  return { isFree: (x, y) => rows[y]?.[x] === ".", agents };
}
