// Judges a fleet by the definitions of Stern et al. (2019). It shares no code with the library.

/** One number for the x and y at a place in a row. No map is this wide. */
const cellOf = (row, at) => row[at] + 2 ** 16 * row[at + 1];

/** `isFree(x, y)` tells a cell. Returns the first fault, if there is one. */
export function fleetFault(isFree, agents, waypoints) {
  if (String(waypoints[0]) !== String(agents.map(({ start }) => start))) return "wrong start";
  if (String(waypoints.at(-1)) !== String(agents.map(({ goal }) => goal))) return "wrong goal";
  for (const [time, now] of waypoints.entries()) {
    const before = waypoints[time - 1] ?? now;
    const holders = new Map();
    for (let i = 0; i < 2 * agents.length; i += 2) {
      const [x, y] = [now[i], now[i + 1]];
      if (!Number.isInteger(x) || !Number.isInteger(y) || !isFree(x, y)) return `wall at ${time}`;
      if (Math.abs(x - before[i]) + Math.abs(y - before[i + 1]) > 1) return `jump at ${time}`;
      if (holders.has(cellOf(now, i))) return `vertex conflict at ${time}`;
      holders.set(cellOf(now, i), i);
    }
    for (let i = 0; i < 2 * agents.length; i += 2) {
      const heir = holders.get(cellOf(before, i)) ?? i;
      if (heir !== i && cellOf(before, heir) === cellOf(now, i)) return `swap conflict at ${time}`;
    }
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
