# A small map of cells. Paint walls on it, and watch the wave spread cell by cell.
version: 1
robot: { type: point }
world: { map: yard/yard.map }
start: [3, 4]
goal: [36, 19]
options: { planner: wavefront }
