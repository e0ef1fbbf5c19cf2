# Four robots reverse their order in a corridor in which none can pass another.
# After Figure 16 of Barraquand, Langlois and Latombe (1992).
version: 1
robot:
  type: team
  members:
    - { name: a, robot: &cart { type: disc, radius: 0.5 } }
    - { name: b, robot: *cart }
    - { name: c, robot: *cart }
    - { name: d, robot: *cart }
world:
  bounds: { min: [0, 0], max: [16, 10] }
  obstacles:
    - { name: lower_wall, polygon: [[3.5, 3.7], [12.5, 3.7], [12.5, 4.2], [3.5, 4.2]] }
    - { name: upper_wall, polygon: [[3.5, 5.8], [12.5, 5.8], [12.5, 6.3], [3.5, 6.3]] }
start: { a: [5, 5], b: [7, 5], c: [9, 5], d: [11, 5] }
goal: { a: [11, 5], b: [9, 5], c: [7, 5], d: [5, 5] }
options: { planner: constrained-motion }
